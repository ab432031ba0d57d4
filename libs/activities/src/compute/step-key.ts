import type { StepName } from '@portweave/pipeline';
import { hashOf } from '@portweave/store/blob';

/** The build sets this to a hash of all code that can change a figure. */
const CODE_VERSION = process.env.PORTWEAVE_SCIENCE_HASH ?? 'unbuilt';

const digests = new WeakMap<object, string>();

/** A stored result is known by its key, so a large antenna is never hashed. */
export function knownAs<Value extends object>(key: string, value: Value): Value {
  digests.set(value, key);
  return value;
}

function digest(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const known = digests.get(value) ?? hashOf(value);
  digests.set(value, known);
  return known;
}

const digestEach = (record: object): object =>
  Object.fromEntries(
    Object.entries(record).map(([name, value]: [string, unknown]) => [
      name,
      // Every step gets a new record of files, but the same bytes.
      name === 'files' && !(value instanceof Uint8Array) ? digestEach(value as object) : digest(value),
    ]),
  );

export const stepKey = (step: StepName, input: object): string =>
  hashOf({ code: CODE_VERSION, step, input: digestEach(input) });
