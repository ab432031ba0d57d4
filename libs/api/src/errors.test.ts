import { InputError } from '@portweave/input';
import { GraphQLError } from 'graphql';
import { expect, it, vi } from 'vitest';
import { maskError } from './errors.ts';

const inResolver = (cause: Error) => new GraphQLError(cause.message, { originalError: cause, path: ['campaign'] });

it('keeps the cause of an unexpected error from the client, and reports it', () => {
  const [report, cause] = [vi.fn(), new Error('postgresql://user:secret@db')];
  const masked = maskError(inResolver(cause), report);
  expect(JSON.stringify(masked)).not.toContain('secret');
  expect(masked).toMatchObject({ path: ['campaign'], extensions: { code: 'INTERNAL_SERVER_ERROR' } });
  expect(report).toHaveBeenCalledExactlyOnceWith(cause);
});

it('passes on bad input with its place', () => {
  const report = vi.fn();
  const { extensions } = maskError(inResolver(new InputError('Too wide.', { file: 'a.yaml', line: 3 })), report);
  expect(extensions).toEqual({ code: 'BAD_INPUT', problems: [{ message: 'Too wide.', file: 'a.yaml', line: 3 }] });
  expect(report).not.toHaveBeenCalled();
});
