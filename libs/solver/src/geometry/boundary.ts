import type { Shape } from '../structure.ts';
import { lineThrough, meetings, ringsOf, shapesContain, sidesOf, type Segment } from './polygons.ts';
import { along2, consecutive, direction2, distance2, distinct, dot2, minus2, TOLERANCE, turned } from './vectors.ts';

/** The stretches of a segment between the places where others meet it, as distances from its start. */
export function stretchesOf(segment: Segment, others: readonly Segment[]): [number, number][] {
  const line = lineThrough(segment);
  const direction = direction2(...segment);
  const length = distance2(...segment);
  const cuts = [0, length];
  for (const other of others) {
    for (const point of meetings(line, other)) {
      const at = dot2(minus2(point, segment[0]), direction);
      if (at > TOLERANCE && at < length - TOLERANCE) cuts.push(at);
    }
  }
  return consecutive(distinct(cuts));
}

/** The true edges of some shapes taken together: those with metal on one side only. */
export function boundaryOf(shapes: readonly Shape[]): Segment[] {
  const sides = shapes
    .flatMap(ringsOf)
    .flatMap(sidesOf)
    .filter((side) => distance2(...side) > TOLERANCE);
  return sides.flatMap((side) => {
    const direction = direction2(...side);
    const edges: [number, number][] = [];
    for (const [start, end] of stretchesOf(side, sides)) {
      const middle = along2(side[0], direction, (start + end) / 2);
      const covered = (step: number): boolean => shapesContain(shapes, along2(middle, turned(direction), step));
      if (covered(2 * TOLERANCE) === covered(-2 * TOLERANCE)) continue;
      const last = edges.at(-1);
      if (last?.[1] === start) last[1] = end;
      else edges.push([start, end]);
    }
    return edges.map(([start, end]): Segment => [along2(side[0], direction, start), along2(side[0], direction, end)]);
  });
}
