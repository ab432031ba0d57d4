import { times } from '@portweave/numerics';
import type { Point2, Shape } from '@portweave/solver';
import { distanceToSide, type Ring } from '@portweave/solver/geometry/polygons';
import { along2, TOLERANCE } from '@portweave/solver/geometry/vectors';
import clipping, { type MultiPolygon, type Polygon } from 'polygon-clipping';
import { distance, snap } from './points.ts';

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
  const runs = sides.map((side, index): Ring => [
    along2(points[index], side, 1),
    points[index],
    along2(points[index], side, -1),
    along2(points[index + 1], side, -1),
    points[index + 1],
    along2(points[index + 1], side, 1),
  ]);
  const bends = sides.slice(1).flatMap((after, index): Ring[] => {
    const [before, corner] = [sides[index], points[index + 1]];
    const outward = -Math.sign(before[0] * after[1] - before[1] * after[0]);
    const cosine = (before[0] * after[0] + before[1] * after[1]) / (width / 2) ** 2;
    const tip = cosine > -1e-6 ? [along2(corner, along2(before, after, 1), outward / (1 + cosine))] : [];
    return outward === 0 ? [] : [[corner, along2(corner, before, outward), ...tip, along2(corner, after, outward)]];
  });
  return [...runs, ...bends];
}

const toPolygon = ({ outline, holes = [] }: Shape): Polygon =>
  [outline, ...holes].map((ring) => ring.map(([x, y]) => [snap(x), snap(y)]));

/** Drops the repeated last point, and corners that lie on a straight edge. */
function corners(closed: Ring): Ring {
  const ring = closed.slice(1);
  for (let index = ring.length - 1; index >= 0 && ring.length > 2; index--) {
    const [before, after] = [ring[(index + ring.length - 1) % ring.length], ring[(index + 1) % ring.length]];
    if (!(distanceToSide(ring[index], [before, after]) > TOLERANCE / 10)) ring.splice(index, 1);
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
