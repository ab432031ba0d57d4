import { InputError } from '@portweave/input';
import { expect, it } from 'vitest';
import { readSettings } from './settings.ts';

it.each([
  ['PORTWEAVE_THREADS', '0'],
  ['PORTWEAVE_THREADS', '1.5'],
  ['PORTWEAVE_MEMORY_MB', '4 GB'],
  ['PORTWEAVE_TEMPORAL_SOURCES', 'npm'],
  ['PORTWEAVE_DATABASE_URL', 'mysql://me:secret@db/x'],
])('refuses %s=%s by name, and repeats no password', (name, value) => {
  const read = () => readSettings({ [name]: value });
  expect(read).toThrow(InputError);
  expect(read).toThrow(new RegExp(`^${name}(?!.*secret)`));
});

it('takes an empty setting as unset', () => {
  const settings = readSettings({ TEMPORAL_ADDRESS: '', PORTWEAVE_DATABASE_URL: '', PORTWEAVE_THREADS: '' });
  expect(settings).toMatchObject({ temporalAddress: undefined, databaseUrl: undefined });
});
