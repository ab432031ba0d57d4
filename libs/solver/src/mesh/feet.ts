import { InputError } from '@portweave/input';
import { shapesContain, shapesTouch } from '../geometry/polygons.ts';
import { between, consecutive, dot, flatten, millimetres, placeName, TOLERANCE } from '../geometry/vectors.ts';
import type { Point2, Point3, Structure } from '../structure.ts';
import { squareAround, type Level, type Stack } from './stacks.ts';

/** A wire's point on a level of a stack. */
export interface Foot {
  readonly point: Point3;
  readonly stack: Stack;
  readonly level: Level;
  readonly square: readonly Point2[];
}

export function feetOf({ wires = [] }: Structure, stacks: readonly Stack[]): Foot[] {
  return wires.flatMap(({ points, radius }) =>
    points.flatMap((point) =>
      stacks.flatMap((stack) => {
        const place = flatten(stack.frame, point);
        return stack.levels
          .filter(({ offset }) => Math.abs(dot(point, stack.frame.normal) - offset) < TOLERANCE)
          .filter(({ shapes }) => shapesTouch(shapes, place))
          .map((level) => ({ point, stack, level, square: squareAround(place, radius) }));
      }),
    ),
  );
}

/** Where a straight piece of wire passes through a level's metal, or lies along it. */
function collision(
  { frame }: Stack,
  { offset, shapes }: Level,
  [from, to]: readonly Point3[],
  radius: number,
): Point3 | undefined {
  const [first, second] = [from, to].map((end) => dot(end, frame.normal) - offset);
  const passes = Math.min(first, second) < -TOLERANCE && Math.max(first, second) > TOLERANCE;
  const standsOn = Math.min(Math.abs(first), Math.abs(second)) < TOLERANCE && Math.abs(first - second) > TOLERANCE;
  if (!passes && (standsOn || Math.max(Math.abs(first), Math.abs(second)) >= radius)) return undefined;
  const point = between(from, to, passes ? first / (first - second) : 0.5);
  return shapesContain(shapes, flatten(frame, point)) ? point : undefined;
}

/** A wire joins flat metal only at its own points, so any other contact would be lost without a word. */
export function checkWiresClear({ wires = [] }: Structure, stacks: readonly Stack[]): void {
  wires.forEach(({ points, radius }, wire) => {
    const point = consecutive(points)
      .flatMap((ends) =>
        stacks.flatMap((stack) =>
          stack.levels.map((level) => collision(stack, level, ends, radius)).filter((found) => found !== undefined),
        ),
      )
      .at(0);
    if (point)
      throw new InputError(
        `Wire ${wire + 1} runs into flat metal at ${placeName(point)}. ` +
          `Give it a point there to join the two, cut a hole for it, or keep it ${millimetres(radius)} away.`,
      );
  });
}
