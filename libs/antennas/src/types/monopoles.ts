import type { Point2, Structure } from '@portweave/solver';
import { millimetres } from '@portweave/solver/geometry/vectors';
import { snap } from '../geometry/points.ts';
import { rectangle } from '../geometry/polygons.ts';
import { refuse } from '../geometry/refusal.ts';

/** Centred on the origin, at z = 0. A rectangle's length is along x. */
export type Ground =
  | { readonly shape: 'disc'; readonly diameter: number }
  | { readonly shape: 'rectangle'; readonly length: number; readonly width: number }
  | { readonly shape: 'infinite' };

/** Upright rods, each fed at its foot. Metres. */
export interface MonopoleArray {
  /** One for each rod. */
  readonly lengths: readonly number[];
  readonly diameter: number;
  /** From the ground to each rod's foot. The port drives this gap, and the rod's length starts above it. */
  readonly feedGap: number;
  /** Between the axes of neighbours. */
  readonly spacing: number;
  /** Along x (the default), or around the origin. */
  readonly arrangement?: 'line' | 'circle';
  readonly ground: Ground;
  /** S/m */
  readonly conductivity: number;
}

/** The least length of a rod over its diameter or its feed gap: the solver takes both as small. */
const SLENDERNESS = 4;

function feet({ lengths, spacing, arrangement }: MonopoleArray): Point2[] {
  const count = lengths.length;
  if (arrangement !== 'circle' || count < 3)
    return lengths.map((_, rod) => [snap((rod - (count - 1) / 2) * spacing), 0]);
  const radius = spacing / (2 * Math.sin(Math.PI / count));
  return lengths.map((_, rod) => {
    const angle = (Math.PI * (2 * rod + 1)) / count;
    return [snap(radius * Math.cos(angle)), snap(radius * Math.sin(angle))];
  });
}

function checkRods({ lengths, diameter, feedGap, spacing }: MonopoleArray): void {
  if (lengths.length > 1 && spacing <= diameter)
    refuse(
      ['spacing'],
      `is ${millimetres(spacing)}, but the rods are ${millimetres(diameter)} thick: they would overlap. Use more than ${millimetres(diameter)}.`,
    );
  const shortest = Math.min(...lengths);
  for (const [name, size] of Object.entries({ diameter, feedGap }))
    if (shortest < SLENDERNESS * size)
      refuse(
        [name],
        `is ${millimetres(size)}, too large for a rod ${millimetres(shortest)} long. Use at most ${millimetres(shortest / SLENDERNESS)}.`,
      );
}

function groundOf({ ground, diameter }: MonopoleArray, places: readonly Point2[]): Partial<Structure> {
  function checkSize(name: string, size: number, reach: (place: Point2) => number): void {
    const needed = 2 * (Math.max(...places.map(reach)) + diameter);
    if (size <= needed)
      refuse(
        ['ground', name],
        `is ${millimetres(size)}, too small for the rods to stand on. Use more than ${millimetres(needed)}.`,
      );
  }
  switch (ground.shape) {
    case 'infinite':
      return { infiniteGround: true };
    case 'disc':
      checkSize('diameter', ground.diameter, (place) => Math.hypot(...place));
      return { discs: [{ centre: [0, 0, 0], radius: ground.diameter / 2 }] };
    case 'rectangle': {
      checkSize('length', ground.length, ([x]) => Math.abs(x));
      checkSize('width', ground.width, ([, y]) => Math.abs(y));
      const [x, y] = [ground.length / 2, ground.width / 2];
      return { plates: [{ outline: rectangle([-x, -y], [x, y]).map((corner) => [...corner, 0]) }] };
    }
  }
}

export function monopoleArray(array: MonopoleArray): Structure {
  checkRods(array);
  const places = feet(array);
  return {
    ...groundOf(array, places),
    wires: places.map((foot, rod) => ({
      points: [
        [...foot, 0],
        [...foot, array.feedGap + array.lengths[rod]],
      ],
      radius: array.diameter / 2,
    })),
    ports: places.map((_, wire) => ({ kind: 'wire', wire, point: 0, length: array.feedGap })),
    conductivity: array.conductivity,
  };
}
