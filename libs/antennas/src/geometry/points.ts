/** Rounds to nanometres, so that edges reached by different arithmetic coincide exactly. */
export const snap = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;

/** In any number of dimensions. */
export const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(...a.map((value, axis) => value - b[axis]));
