import { InputError } from '@portweave/input';

/** Keys from the antenna's settings to the one at fault. */
export type Path = readonly (string | number)[];

const inMm = (metres: number): number => Number((metres * 1e3).toPrecision(6));

export const mm = (metres: number): string => `${inMm(metres)} mm`;
export const showPoint = (point: readonly number[]): string => `(${point.map(inMm).join(', ')}) mm`;

/** Throws an `InputError` whose message is the setting's name followed by `predicate`. */
export function refuse(path: Path, predicate: string): never {
  const name = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  throw new InputError(`antenna${name} ${predicate}`, { path: ['antenna', ...path] });
}
