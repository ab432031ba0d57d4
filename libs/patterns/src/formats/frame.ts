import { sum } from '@portweave/numerics';
import type { PatternFacts, Vector } from '../pattern.ts';

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function unit(vector: Vector, fallback: Vector): Vector {
  const size = Math.hypot(...vector);
  return size > 0 ? [vector[0] / size, vector[1] / size, vector[2] / size] : fallback;
}

/** A pattern's frame, from its origin and axes in the model's coordinates. */
export function frameOf(origin: Vector, xAxis: Vector, zAxis: Vector): Pick<PatternFacts, 'origin' | 'axes'> {
  const [x, z] = [unit(xAxis, [1, 0, 0]), unit(zAxis, [0, 0, 1])];
  const along = (axis: Vector): number => sum(axis.map((part, at) => part * origin[at]));
  return { origin: [along(x), along(cross(z, x)), along(z)], axes: [x, z] };
}
