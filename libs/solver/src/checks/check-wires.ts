import { InputError } from '@portweave/input';
import { clamp } from '@portweave/numerics';
import {
  along,
  consecutive,
  distance,
  distanceToSegment,
  dot,
  millimetres,
  minus,
  placeName,
  TOLERANCE,
} from '../geometry/vectors.ts';
import type { Point3, Structure } from '../structure.ts';
import { isPositive } from './check-sheets.ts';

/** A wire's current is taken as even around it, which holds up to this radius in wavelengths. */
const THICKEST = 1 / 40;
const MOST_PIECES = 3000;

interface Piece {
  readonly wire: number;
  readonly radius: number;
  readonly ends: readonly [Point3, Point3];
}

/** The point of the first piece that is nearest to the second. */
function nearestPoint([a, b]: Piece['ends'], [c, d]: Piece['ends']): Point3 {
  const [first, second, apart] = [minus(b, a), minus(d, c), minus(a, c)];
  const [ff, fs, ss] = [dot(first, first), dot(first, second), dot(second, second)];
  const skew = ff * ss - fs * fs;
  const start = skew > 1e-12 * ff * ss ? clamp((fs * dot(second, apart) - ss * dot(first, apart)) / skew, 0, 1) : 0.5;
  const onSecond = clamp((fs * start + dot(second, apart)) / ss, 0, 1);
  return along(a, first, clamp((fs * onSecond - dot(first, apart)) / ff, 0, 1));
}

const endsOn = (piece: Piece, other: Piece): number =>
  piece.ends.filter((end) => distanceToSegment(end, ...other.ends) < TOLERANCE).length;

function checkApart(first: Piece, second: Piece): void {
  const point = nearestPoint(first.ends, second.ends);
  const apart = distanceToSegment(point, ...second.ends);
  if (apart >= first.radius + second.radius) return;
  const joints = [endsOn(first, second), endsOn(second, first)];
  if (Math.max(...joints) === 1 || (first.wire === second.wire && apart > TOLERANCE)) return;
  throw new InputError(
    `Wires ${second.wire + 1} and ${first.wire + 1} run into each other at ${placeName(point)}: their axes are ${millimetres(apart)} apart. ` +
      `Keep them more than ${millimetres(first.radius + second.radius)} apart, or join them at a point of one of them.`,
  );
}

export function checkWires({ wires = [], infiniteGround }: Structure, wavelength: number): void {
  const pieces = wires.flatMap(({ points, radius }, wire) => {
    const name = `Wire ${wire + 1}`;
    if (!isPositive(radius) || radius > THICKEST * wavelength)
      throw new InputError(
        `${name} has a radius of ${millimetres(radius)}, and the solver holds above 0 and up to ${millimetres(THICKEST * wavelength)}, ` +
          'a fortieth of the wavelength. Use a thinner wire, or plates.',
      );
    const parts = consecutive(points);
    if (parts.length === 0 || !parts.every((ends) => isPositive(distance(...ends))))
      throw new InputError(`${name} needs two or more points, each apart from the one before it.`);
    const sunk = parts.find(([a, b]) => Math.min(a[2], b[2]) < -TOLERANCE || Math.max(a[2], b[2]) < radius);
    if (infiniteGround && sunk)
      throw new InputError(`${name} lies in the infinite ground at ${placeName(sunk[0])}. Keep it above z = 0.`);
    return parts.map((ends) => ({ wire, radius, ends }));
  });
  if (pieces.length > MOST_PIECES)
    throw new InputError(
      `The wires have ${pieces.length} straight pieces, and the solver takes ${MOST_PIECES}. Use fewer, or plates.`,
    );
  const spans = pieces.map(({ ends: [a, b], radius }) =>
    [0, 1, 2].flatMap((axis) => [Math.min(a[axis], b[axis]) - radius, Math.max(a[axis], b[axis]) + radius]),
  );
  const boxesMeet = (a: number[], b: number[]): boolean =>
    a[0] < b[1] && b[0] < a[1] && a[2] < b[3] && b[2] < a[3] && a[4] < b[5] && b[4] < a[5];
  pieces.forEach((piece, at) => {
    for (let other = 0; other < at; other++) if (boxesMeet(spans[at], spans[other])) checkApart(piece, pieces[other]);
  });
}
