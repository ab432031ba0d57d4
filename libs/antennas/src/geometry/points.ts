import { clamp, sum } from '@portweave/numerics';
import type { Point3 } from '@portweave/solver';

type Point = readonly number[];

/** Points closer than this, in metres, are one point. */
export const TOUCHING = 1e-7;

/** Rounds to nanometres, so that edges reached by different arithmetic coincide exactly. */
export const snap = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;

export const minus = (a: Point, b: Point): number[] => a.map((value, axis) => value - b[axis]);
export const dot = (a: Point, b: Point): number => sum(a.map((value, axis) => value * b[axis]));
export const distance = (a: Point, b: Point): number => Math.hypot(...minus(a, b));

export const cross = (a: Point, b: Point): Point3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [along, offset] = [minus(to, from), minus(point, from)];
  const share = clamp(dot(offset, along) / dot(along, along), 0, 1);
  return distance(
    offset,
    along.map((value) => value * share),
  );
}
