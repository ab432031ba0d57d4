import { clamp, sum } from '@portweave/numerics';
import clipping, { type MultiPolygon } from 'polygon-clipping';
import { boxAround, cross, distance, dot, edgesOf, minus, moved, rectangle, ringsOf } from './points.ts';
import type { Box, Edge, Point, Polygon, Region } from './points.ts';

export const solid = (points: Polygon): Region => ({ points, holes: [] });

const ringArea = (ring: Polygon): number => Math.abs(sum(edgesOf(ring).map(([a, b]) => cross(a, b)))) / 2;
export const areaOf = (regions: readonly Region[]): number =>
  sum(regions.map(({ points, holes }) => ringArea(points) - sum(holes.map(ringArea))));

const toClipping = (regions: readonly Region[]): MultiPolygon =>
  regions.map((region) => ringsOf(region).map((ring) => ring.map(([x, y]) => [x, y])));
const fromClipping = (polygons: MultiPolygon): Region[] =>
  polygons.map((rings) => {
    const [points, ...holes] = rings.map((ring) => ring.slice(0, -1));
    return { points, holes };
  });

export const unite = (regions: readonly Region[]): Region[] => fromClipping(clipping.union(toClipping(regions)));
export const without = (regions: readonly Region[], cut: readonly Region[]): Region[] =>
  fromClipping(clipping.difference(toClipping(regions), toClipping(cut)));
export const overlapOf = (a: readonly Region[], b: readonly Region[]): Region[] =>
  fromClipping(clipping.intersection(toClipping(a), toClipping(b)));

export function encloses(region: Region, [x, y]: Point): boolean {
  const crossings = ringsOf(region)
    .flatMap(edgesOf)
    .filter(([[x1, y1], [x2, y2]]) => y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1));
  return crossings.length % 2 === 1;
}

/** A lower bound on the distance between whatever two boxes hold. */
export const boxGap = (a: Box, b: Box): number =>
  Math.max(a.left - b.right, b.left - a.right, a.bottom - b.top, b.bottom - a.top);

export interface Approach {
  readonly distance: number;
  readonly at: Point;
}

function toEdge(point: Point, [from, to]: Edge): Approach {
  const along = minus(to, from);
  const share = clamp(dot(minus(point, from), along) / (dot(along, along) || 1), 0, 1);
  return { distance: distance(point, moved(from, along, share)), at: point };
}

function crossingOf([a, b]: Edge, [c, d]: Edge): Point | undefined {
  const [first, second] = [minus(b, a), minus(d, c)];
  const [s, t] = [second, first].map((along) => cross(minus(c, a), along) / cross(first, second));
  return s > 0 && s < 1 && t > 0 && t < 1 ? moved(a, first, s) : undefined;
}

/** Where the edges of two polygons come closest. */
export function closestApproach(a: Polygon, b: Polygon): Approach {
  let closest: Approach = { distance: Infinity, at: a[0] };
  const others = edgesOf(b);
  for (const edge of edgesOf(a)) {
    for (const other of others) {
      const at = crossingOf(edge, other);
      if (at) return { distance: 0, at };
      for (const approach of [toEdge(edge[0], other), toEdge(other[0], edge)])
        if (approach.distance < closest.distance) closest = approach;
    }
  }
  return closest;
}

/** The part of an edge inside a box, whose sides may be infinite. */
export function clipEdge([from, to]: Edge, { left, right, bottom, top }: Box): Edge | undefined {
  const along = minus(to, from);
  let [enter, leave] = [0, 1];
  for (const [axis, low, high] of [
    [0, left, right],
    [1, bottom, top],
  ]) {
    const shares = [(low - from[axis]) / along[axis], (high - from[axis]) / along[axis]];
    [enter, leave] = [Math.max(enter, Math.min(...shares)), Math.min(leave, Math.max(...shares))];
  }
  return enter <= leave ? [moved(from, along, enter), moved(from, along, leave)] : undefined;
}

/** The same copper as polygons, cut through each hole. */
export function withoutHoles(region: Region): Polygon[] {
  if (region.holes.length === 0) return [region.points];
  const hole = boxAround(region.holes[0]);
  const half = [solid(rectangle({ ...boxAround(region.points), right: (hole.left + hole.right) / 2 }))];
  return [...overlapOf([region], half), ...without([region], half)].flatMap(withoutHoles);
}
