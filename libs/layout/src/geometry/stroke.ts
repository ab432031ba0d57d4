import { cross, distance, dot, heading, leftOf, moved, type Point, type Polygon } from './points.ts';

const SAME_POINT = 1e-10;
const RIGHT_ANGLE = 1e-6;

const distinct = (points: readonly Point[]): Point[] =>
  points.filter((point, index) => index === 0 || distance(point, points[index - 1]) > SAME_POINT);

/** One edge of a strip at a corner; `offset` is positive to the left. A right angle's outer corner is cut off. */
function cornerPoints(at: Point, before: Point, after: Point, offset: number): Point[] {
  const [beside, next] = [moved(at, leftOf(before), offset), moved(at, leftOf(after), offset)];
  const [turn, straightness] = [cross(before, after), dot(before, after)];
  if (Math.abs(straightness) < RIGHT_ANGLE && turn * offset < 0)
    return [moved(beside, before, -Math.abs(offset)), moved(next, after, Math.abs(offset))];
  return [moved(beside, before, (-offset * turn) / Math.max(1 + straightness, 1))];
}

/** The copper of a strip along a centre line, with each right angle mitred on the diagonal of its corner square. */
export function stroke(centreLine: readonly Point[], width: number): Polygon {
  const path = distinct(centreLine);
  if (path.length < 2) return [];
  const headings = path.slice(1).map((point, index) => heading(path[index], point));
  const edge = (offset: number): Point[] =>
    path.flatMap((at, index) =>
      cornerPoints(at, headings[Math.max(index - 1, 0)], headings[Math.min(index, headings.length - 1)], offset),
    );
  return distinct([...edge(-width / 2), ...edge(width / 2).reverse()]);
}
