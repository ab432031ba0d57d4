import { sum, times } from '@portweave/numerics';
import type { Point2, Shape } from '@portweave/solver';
import clipping, { type MultiPolygon, type Polygon } from 'polygon-clipping';
import { distance, distanceToSegment, snap, TOUCHING } from './points.ts';
import { refuse, showPoint, type Path } from './refusal.ts';

export type Ring = readonly Point2[];

const CIRCLE_SIDES = 24;

export function rectangle([left, low]: Point2, [right, high]: Point2): Ring {
  return [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
}

/** A regular polygon with the circle's area. */
export function circle([x, y]: Point2, diameter: number): Ring {
  const step = (2 * Math.PI) / CIRCLE_SIDES;
  const radius = (diameter / 2) * Math.sqrt(step / Math.sin(step));
  return times(CIRCLE_SIDES, (side) => [x + radius * Math.cos(side * step), y + radius * Math.sin(side * step)]);
}

/** The pieces of a strip along a centre line, with square ends. Bends up to a right angle are mitred, sharper ones bevelled. */
export function trace(points: Ring, width: number): Ring[] {
  const sides = points.slice(1).map((to, index): Point2 => {
    const from = points[index];
    const scale = width / 2 / distance(from, to);
    return [(from[1] - to[1]) * scale, (to[0] - from[0]) * scale];
  });
  const beside = ([x, y]: Point2, [dx, dy]: Point2, times: number): Point2 => [x + times * dx, y + times * dy];
  const runs = sides.map((side, index): Ring => [
    beside(points[index], side, 1),
    points[index],
    beside(points[index], side, -1),
    beside(points[index + 1], side, -1),
    points[index + 1],
    beside(points[index + 1], side, 1),
  ]);
  const bends = sides.slice(1).flatMap((after, index): Ring[] => {
    const [before, corner] = [sides[index], points[index + 1]];
    const outward = -Math.sign(before[0] * after[1] - before[1] * after[0]);
    const cosine = (before[0] * after[0] + before[1] * after[1]) / (width / 2) ** 2;
    const tip = cosine > -1e-6 ? [beside(corner, beside(before, after, 1), outward / (1 + cosine))] : [];
    return outward === 0 ? [] : [[corner, beside(corner, before, outward), ...tip, beside(corner, after, outward)]];
  });
  return [...runs, ...bends];
}

const edgesOf = (ring: Ring): [Point2, Point2][] => ring.map((from, index) => [from, ring[(index + 1) % ring.length]]);
const turn = (a: Point2, b: Point2, c: Point2): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

export const area = (ring: Ring): number => Math.abs(sum(edgesOf(ring).map(([a, b]) => turn(ring[0], a, b)))) / 2;

/** Refuses an outline that crosses itself or encloses nothing. `shown` is each corner as the user wrote it. */
export function checkSimple(ring: Ring, path: Path, shown: readonly (readonly number[])[] = ring): void {
  const edges = edgesOf(ring);
  const straddles = ([a, b]: Ring, [c, d]: Ring): boolean => turn(a, b, c) * turn(a, b, d) < -(TOUCHING ** 4);
  edges.forEach((edge, index) => {
    const other = edges.findIndex((each, later) => later > index && straddles(edge, each) && straddles(each, edge));
    if (other >= 0)
      refuse(
        path,
        `crosses itself: its edges from ${showPoint(shown[index])} and from ${showPoint(shown[other])} meet. List the corners in order around it.`,
      );
  });
  if (area(ring) <= TOUCHING * sum(edges.map(([from, to]) => distance(from, to))))
    refuse(path, `encloses no area near ${showPoint(shown[0])}. Give it both a length and a width.`);
}

const toPolygon = ({ outline, holes = [] }: Shape): Polygon =>
  [outline, ...holes].map((ring) => ring.map(([x, y]) => [snap(x), snap(y)]));

/** Drops the repeated last point, and corners that lie on a straight edge. */
function corners(closed: Ring): Ring {
  const ring = closed.slice(1);
  for (let index = ring.length - 1; index >= 0 && ring.length > 2; index--) {
    const [before, after] = [ring[(index + ring.length - 1) % ring.length], ring[(index + 1) % ring.length]];
    if (!(distanceToSegment(ring[index], before, after) > TOUCHING / 10)) ring.splice(index, 1);
  }
  return ring;
}

function toShapes(polygons: MultiPolygon): Shape[] {
  return polygons
    .map(([outline, ...holes]) => ({
      outline: corners(outline),
      holes: holes.map(corners).filter((hole) => hole.length > 2),
    }))
    .filter(({ outline }) => outline.length > 2);
}

export const shapesOf = (rings: readonly Ring[]): Shape[] => rings.map((outline) => ({ outline }));

export const unite = (shapes: readonly Shape[]): Shape[] => toShapes(clipping.union(shapes.map(toPolygon)));

export const cutAway = (shapes: readonly Shape[], cuts: readonly Shape[]): Shape[] =>
  toShapes(clipping.difference(shapes.map(toPolygon), cuts.map(toPolygon)));

/** Whether a point lies in any of the shapes, or on an edge. */
export function covers(shapes: readonly Shape[], point: Point2): boolean {
  return shapes.some(({ outline, holes = [] }) => {
    const edges = [outline, ...holes].flatMap(edgesOf);
    const passed = edges.filter(
      ([a, b]) => a[1] > point[1] !== b[1] > point[1] && turn(a, b, point) > 0 === b[1] > a[1],
    );
    return passed.length % 2 === 1 || edges.some(([a, b]) => distanceToSegment(point, a, b) < TOUCHING);
  });
}
