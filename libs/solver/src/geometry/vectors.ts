import type { Point2, Point3 } from '../structure.ts';

/** Points closer than this are one point, m. */
export const TOLERANCE = 1e-7;

export const ORIGIN: Point3 = [0, 0, 0];
export const X_AXIS: Point3 = [1, 0, 0];
export const Y_AXIS: Point3 = [0, 1, 0];
export const Z_AXIS: Point3 = [0, 0, 1];

export const dot2 = (a: Point2, b: Point2): number => a[0] * b[0] + a[1] * b[1];
export const cross2 = (a: Point2, b: Point2): number => a[0] * b[1] - a[1] * b[0];
export const minus2 = (a: Point2, b: Point2): Point2 => [a[0] - b[0], a[1] - b[1]];
export const along2 = (a: Point2, step: Point2, t: number): Point2 => [a[0] + t * step[0], a[1] + t * step[1]];
export const between2 = (a: Point2, b: Point2, t = 0.5): Point2 => along2(a, minus2(b, a), t);
export const distance2 = (a: Point2, b: Point2): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
/** A quarter turn to the left. */
export const turned = (a: Point2): Point2 => [-a[1], a[0]];

export function direction2(from: Point2, to: Point2): Point2 {
  const length = distance2(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export const dot = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a: Point3, b: Point3): Point3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scaled = (a: Point3, factor: number): Point3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const norm = (a: Point3): number => Math.sqrt(dot(a, a));
export const distance = (a: Point3, b: Point3): number => norm(minus(a, b));
export const unit = (a: Point3): Point3 => scaled(a, 1 / norm(a));
export const between = (a: Point3, b: Point3, t = 0.5): Point3 => along(a, minus(b, a), t);
export const atHeight = (point: Point2, z: number): Point3 => [point[0], point[1], z];

export function along(a: Point3, step: Point3, t: number): Point3 {
  return [a[0] + t * step[0], a[1] + t * step[1], a[2] + t * step[2]];
}

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The distance from a point to the segment between `from` and `to`. */
export function distanceToSegment(point: Point3, from: Point3, to: Point3): number {
  const step = minus(to, from);
  const t = dot(minus(point, from), step) / (dot(step, step) || 1);
  return distance(point, along(from, step, Math.min(1, Math.max(0, t))));
}

/** Three unit vectors at right angles, with `normal` = `u` × `v`. */
export interface Frame {
  readonly u: Point3;
  readonly v: Point3;
  readonly normal: Point3;
}

export const LEVEL_FRAME: Frame = { u: X_AXIS, v: Y_AXIS, normal: Z_AXIS };

/** A frame about a unit vector, along the coordinate axes where it can be. */
export function frameAbout(normal: Point3): Frame {
  const seed = Math.abs(normal[0]) < 0.9 ? X_AXIS : Y_AXIS;
  const u = unit(along(seed, normal, -dot(seed, normal)));
  return { u, v: cross(normal, u), normal };
}

export const flatten = (frame: Frame, point: Point3): Point2 => [dot(point, frame.u), dot(point, frame.v)];

export const lift = (frame: Frame, point: Point2, offset = 0): Point3 =>
  along(along(scaled(frame.normal, offset), frame.u, point[0]), frame.v, point[1]);

/** The corners of the box around some points. */
export function boundingBox(points: readonly Point3[]): { low: Point3; high: Point3 } {
  const corner = (pick: (a: number, b: number) => number): Point3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return { low: corner(Math.min), high: corner(Math.max) };
}

/** Rising values, without those that repeat the one before within the tolerance. */
export function distinct(values: readonly number[]): number[] {
  const kept: number[] = [];
  for (const value of values.toSorted((a, b) => a - b))
    if (kept.length === 0 || value - kept[kept.length - 1] > TOLERANCE) kept.push(value);
  return kept;
}

/** Each item with the next one. */
export const consecutive = <T>(items: readonly T[]): [T, T][] => items.slice(1).map((item, at) => [items[at], item]);

/** For messages. */
export const millimetres = (metres: number): string => `${Number((metres * 1e3).toPrecision(4))} mm`;
export const placeName = (point: Point2 | Point3): string =>
  `(${point.map((value) => Number((value * 1e3).toFixed(3))).join(', ')}) mm`;
