import type { Point2, Point3, Shape } from '../structure.ts';
import {
  along,
  along2,
  atHeight,
  between2,
  cross,
  cross2,
  direction2,
  distance2,
  distanceToSegment,
  dot2,
  minus,
  minus2,
  ORIGIN,
  TOLERANCE,
  turned,
} from './vectors.ts';

export type Ring = readonly Point2[];
export type Segment = readonly [from: Point2, to: Point2];

/** The points p with `normal` · p = `offset`. */
export interface Line {
  readonly normal: Point2;
  readonly offset: number;
}

export const sidesOf = <T>(ring: readonly T[]): [T, T][] =>
  ring.map((point, at) => [point, ring[(at + 1) % ring.length]]);
export const ringsOf = <T>(shape: { readonly outline: T; readonly holes?: readonly T[] }): T[] => [
  shape.outline,
  ...(shape.holes ?? []),
];
export const heightAbove = (line: Line, point: Point2): number => dot2(line.normal, point) - line.offset;

export function lineThrough([from, to]: Segment): Line {
  const normal = turned(direction2(from, to));
  return { normal, offset: dot2(normal, from) };
}

/** Positive for a ring that runs anticlockwise. */
export const signedArea = (ring: Ring): number =>
  sidesOf(ring).reduce((area, [a, b]) => area + cross2(minus2(a, ring[0]), minus2(b, ring[0])) / 2, 0);

/** The normal of a flat ring in space, as long as its area. */
export const vectorArea = (ring: readonly Point3[]): Point3 =>
  sidesOf(ring).reduce((area, [a, b]) => along(area, cross(minus(a, ring[0]), minus(b, ring[0])), 0.5), ORIGIN);

export function centroid(ring: Ring): Point2 {
  let [area, x, y] = [0, 0, 0];
  for (let at = 2; at < ring.length; at++) {
    const [a, b] = [minus2(ring[at - 1], ring[0]), minus2(ring[at], ring[0])];
    const part = cross2(a, b);
    area += part;
    x += part * (a[0] + b[0]);
    y += part * (a[1] + b[1]);
  }
  return along2(ring[0], [x, y], 1 / (3 * area));
}

/** The least and the greatest of `axis` · p. */
export function rangeAlong(points: readonly Point2[], axis: Point2): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const point of points) {
    low = Math.min(low, dot2(point, axis));
    high = Math.max(high, dot2(point, axis));
  }
  return [low, high];
}

export function ringContains(ring: Ring, point: Point2): boolean {
  let inside = false;
  for (let at = 0, a = ring[ring.length - 1]; at < ring.length; a = ring[at++]) {
    const b = ring[at];
    if (a[1] > point[1] === b[1] > point[1]) continue;
    if (point[0] < a[0] + ((point[1] - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export const shapesContain = (shapes: readonly Shape[], point: Point2): boolean =>
  shapes.some(
    ({ outline, holes }) => ringContains(outline, point) && !holes?.some((hole) => ringContains(hole, point)),
  );

export const distanceToSide = (point: Point2, [from, to]: Segment): number =>
  distanceToSegment(atHeight(point, 0), atHeight(from, 0), atHeight(to, 0));

/** Like `shapesContain`, with the edges included. */
export const shapesTouch = (shapes: readonly Shape[], point: Point2): boolean =>
  shapesContain(shapes, point) ||
  shapes.some((shape) =>
    ringsOf(shape).some((ring) => sidesOf(ring).some((side) => distanceToSide(point, side) < TOLERANCE)),
  );

/** The rectangle around a segment. */
export function stripAround([from, to]: Segment, width: number): Point2[] {
  const side = turned(direction2(from, to));
  const half = width / 2;
  return [along2(from, side, -half), along2(to, side, -half), along2(to, side, half), along2(from, side, half)];
}

/** Anticlockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Point2[]): Point2[] {
  const chain = (sorted: readonly Point2[]): Point2[] => {
    const kept: Point2[] = [];
    const turnsLeft = (next: Point2): boolean =>
      cross2(minus2(kept[kept.length - 1], kept[kept.length - 2]), minus2(next, kept[kept.length - 2])) > 0;
    for (const point of sorted) {
      while (kept.length > 1 && !turnsLeft(point)) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return withoutFlatCorners([...chain(sorted), ...chain(sorted.toReversed())]);
}

function withoutFlatCorners(ring: Ring): Point2[] {
  const kept = [...ring];
  for (let at = kept.length - 1; at >= 0 && kept.length > 3; at--) {
    const chord: Segment = [kept[(at + kept.length - 1) % kept.length], kept[(at + 1) % kept.length]];
    if (distanceToSide(kept[at], chord) < TOLERANCE) kept.splice(at, 1);
  }
  return kept;
}

/** The parts of a convex ring below and above a line; nothing when the line misses it. */
export function cutConvex(ring: Ring, line: Line): [below: Ring, above: Ring] | undefined {
  const heights = ring.map((point) => heightAbove(line, point)).map((h) => (Math.abs(h) < TOLERANCE ? 0 : h));
  if (!heights.some((h) => h < 0) || !heights.some((h) => h > 0)) return undefined;
  const below: Point2[] = [];
  const above: Point2[] = [];
  ring.forEach((point, at) => {
    const next = (at + 1) % ring.length;
    if (heights[at] <= 0) below.push(point);
    if (heights[at] >= 0) above.push(point);
    if (heights[at] * heights[next] >= 0) return;
    const crossing = between2(point, ring[next], heights[at] / (heights[at] - heights[next]));
    below.push(crossing);
    above.push(crossing);
  });
  return [below, above];
}

/** The part of a convex ring below a line. */
export function convexBelow(ring: Ring, line: Line): Ring | undefined {
  return cutConvex(ring, line)?.[0] ?? (heightAbove(line, centroid(ring)) < 0 ? ring : undefined);
}

/** The part of a segment below a line; nothing of a segment that lies on the line. */
export function segmentBelow(segment: Segment, line: Line): Segment | undefined {
  const [from, to] = segment;
  const first = heightAbove(line, from);
  const second = heightAbove(line, to);
  if (Math.min(first, second) > -TOLERANCE) return undefined;
  if (Math.max(first, second) < TOLERANCE) return segment;
  const crossing = between2(from, to, first / (first - second));
  const part: Segment = first < 0 ? [from, crossing] : [crossing, to];
  return distance2(...part) > TOLERANCE ? part : undefined;
}

export const flipped = ({ normal, offset }: Line): Line => ({ normal: [-normal[0], -normal[1]], offset: -offset });

/** Where a line meets a segment: nowhere, at one point, or at both its ends. */
export function meetings(line: Line, [from, to]: Segment): Point2[] {
  const first = heightAbove(line, from);
  const second = heightAbove(line, to);
  if (Math.abs(first) < TOLERANCE) return Math.abs(second) < TOLERANCE ? [from, to] : [from];
  if (Math.abs(second) < TOLERANCE) return [to];
  return first * second < 0 ? [between2(from, to, first / (first - second))] : [];
}
