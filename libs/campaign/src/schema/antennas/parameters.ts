import { InputError } from '@portweave/input';
import { closest } from 'fastest-levenshtein';
import * as z from 'zod';
import { isList, isMapping, showPath, type SettingPath } from '../../settings.ts';
import { MM } from '../../units.ts';
import { quantity, rangeOf } from '../quantities.ts';
import { MOST_EXPRESSION_CHARACTERS, parseExpression, RESERVED_NAMES } from './expression.ts';

const MOST_PARAMETERS = 200;
/** A kilometre, in mm. */
const LARGEST_LENGTH = 1e6;

/** Text that needs no parameter becomes its value. */
function simplify(text: string): number | string {
  const named: string[] = [];
  const value = parseExpression(text)((name) => named.push(name));
  return named.length > 0 || !Number.isFinite(value) ? text : value;
}

const expression = z
  .string()
  .max(MOST_EXPRESSION_CHARACTERS)
  .transform((text, context) => {
    try {
      return simplify(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.message, params: { unreadable: true } });
      return z.NEVER;
    }
  });

/** A length, arithmetic on the parameters, or `{ min, max }`. */
export const term = z.union([z.number(), expression, rangeOf(quantity('length'))]).meta({ 'x-unit': 'mm' });

const name = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'is not a name. Start with a letter, and go on with letters, digits and _.')
  .refine(
    (written) => !RESERVED_NAMES.includes(written),
    'already means something in arithmetic. Choose another name.',
  );

export const parametersSchema = z
  .record(name, term)
  .refine((all) => Object.keys(all).length <= MOST_PARAMETERS, `has more than ${MOST_PARAMETERS} entries. Use fewer.`)
  .default({})
  .describe('Named values for the geometry: a length, arithmetic on other parameters, or { min, max } to tune one.');

type Term = number | string;

/** The same settings with metres in place of every term. */
export type Evaluated<T> = T extends string
  ? string extends T
    ? number
    : T
  : T extends object
    ? { [Key in keyof T]: Evaluated<T[Key]> }
    : T;

function refuse(path: SettingPath, predicate: string): never {
  throw new InputError(`${showPath(['antenna', ...path])} ${predicate}`, { path: ['antenna', ...path] });
}

/** A function that turns all terms in some of the antenna's settings into metres. */
export function evaluatorOf(
  parameters: Readonly<Record<string, Term>>,
): <T>(settings: T, path: SettingPath) => Evaluated<T> {
  const names = Object.keys(parameters);
  const known = new Map<string, number>();

  function valueOf(written: Term, path: SettingPath, chain: readonly string[]): number {
    if (typeof written === 'number') return written;
    const value = parseExpression(written)((used) => {
      if (!names.includes(used))
        refuse(
          path,
          `uses ${used}, which is not a parameter. ${names.length > 0 ? `Did you mean ${closest(used, names)}?` : 'Add it to antenna.parameters.'}`,
        );
      if (chain.includes(used))
        refuse(path, `depends on itself: ${[...chain, used].join(' → ')}. Give one of them a value.`);
      return parameter(used, chain);
    });
    return Number.isFinite(value)
      ? value
      : refuse(
          path,
          `is "${written}", which has no finite value. Check for a division by 0 or the root of a negative value.`,
        );
  }

  function parameter(key: string, chain: readonly string[]): number {
    const value = known.get(key) ?? valueOf(parameters[key], ['parameters', key], [...chain, key]);
    known.set(key, value);
    return value;
  }

  function evaluate(settings: unknown, path: SettingPath): unknown {
    if (isList(settings)) return settings.map((item, index) => evaluate(item, [...path, index]));
    if (isMapping(settings))
      return Object.fromEntries(
        Object.entries(settings).map(([key, inner]) => [
          key,
          key === 'layer' ? inner : evaluate(inner, [...path, key]),
        ]),
      );
    if (typeof settings !== 'number' && typeof settings !== 'string') return settings;
    const mm = valueOf(settings, path, []);
    return Math.abs(mm) <= LARGEST_LENGTH ? mm * MM : refuse(path, `is ${mm} mm. Use at most ${LARGEST_LENGTH} mm.`);
  }

  for (const key of names) parameter(key, []);
  return <T>(settings: T, path: SettingPath) => evaluate(settings, path) as Evaluated<T>;
}
