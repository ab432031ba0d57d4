export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export const mean = (values: readonly number[] | Float64Array): number => sum(values) / values.length;

/** Evenly spaced values with both ends; a single value lies in the middle. */
export const linspace = (from: number, to: number, count: number): number[] =>
  times(count, (index) => (count === 1 ? (from + to) / 2 : from + ((to - from) * index) / (count - 1)));

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));
