import { InputError } from '@portweave/input';
import { sum } from '@portweave/numerics';
import {
  distanceToSide,
  heightAbove,
  lineThrough,
  ringContains,
  ringsOf,
  shapesTouch,
  sidesOf,
  signedArea,
  vectorArea,
  type Ring,
  type Segment,
} from '../geometry/polygons.ts';
import { terminalName, terminalsOf, viasOf } from '../geometry/terminals.ts';
import {
  along2,
  between,
  between2,
  consecutive,
  direction2,
  distance2,
  dot,
  flatten,
  frameAbout,
  millimetres,
  minus,
  norm,
  placeName,
  TOLERANCE,
  unit,
} from '../geometry/vectors.ts';
import type { Board, Plate, Point2, Point3, Shape, Structure } from '../structure.ts';

/** The least size of anything, m. */
export const SMALLEST = 2e-6;
/** Of all polygons together. */
const MOST_CORNERS = 4000;

export const isPositive = (length: number): boolean => Number.isFinite(length) && length >= SMALLEST;

function crossEachOther(first: Segment, second: Segment): boolean {
  const straddles = (side: Segment, other: Segment): boolean => {
    const [from, to] = other.map((point) => heightAbove(lineThrough(side), point));
    return Math.min(from, to) < -TOLERANCE && Math.max(from, to) > TOLERANCE;
  };
  return straddles(first, second) && straddles(second, first);
}

export function checkRing(ring: Ring, name: string): void {
  if (!ring.flat().every(Number.isFinite)) throw new InputError(`${name} has a corner that is not a number.`);
  const sides = sidesOf(ring).filter((side) => distance2(...side) > TOLERANCE);
  sides.forEach((side, at) => {
    if (sides.slice(0, at).some((other) => crossEachOther(side, other)))
      throw new InputError(
        `${name} crosses itself on the side from ${placeName(side[0])}. List its corners in order around it.`,
      );
  });
  if (!isPositive((2 * Math.abs(signedArea(ring))) / sum(sides.map((side) => distance2(...side)))))
    throw new InputError(
      `${name} has no area. Give it three or more corners, and a width of ${millimetres(SMALLEST)} or more.`,
    );
}

function checkShape(shape: Shape, name: string): void {
  ringsOf(shape).forEach((ring, at) => checkRing(ring, at === 0 ? name : `Hole ${at} of ${name.toLowerCase()}`));
  const [outer, ...holes] = ringsOf(shape).map((ring) => Math.abs(signedArea(ring)));
  const filled = shape.holes?.some(
    (hole, at) => holes[at] >= outer && shape.outline.every((point) => shapesTouch([{ outline: hole }], point)),
  );
  if (filled) throw new InputError(`${name} lies wholly in one of its holes. Make the hole smaller.`);
}

export function checkPlate(plate: Plate, name: string): void {
  const area = vectorArea(plate.outline);
  if (!(norm(area) > 0)) throw new InputError(`${name} has no area. List three or more corners in order around it.`);
  const frame = frameAbout(unit(area));
  for (const point of ringsOf(plate).flat()) {
    const off = Math.abs(dot(minus(point, plate.outline[0]), frame.normal));
    if (!(off < TOLERANCE))
      throw new InputError(
        `${name} is not flat: ${placeName(point)} lies ${millimetres(off)} off its plane. Split it into flat plates.`,
      );
  }
  const [outline, ...holes] = ringsOf(plate).map((ring) => ring.map((point) => flatten(frame, point)));
  checkShape({ outline, holes }, name);
}

export function checkFlatMetal(structure: Structure): void {
  const { board, stripline, microstrip, plates = [], discs = [], infiniteGround } = structure;
  const layers = { top: board?.top ?? (stripline ?? microstrip)?.shapes ?? [], bottom: board?.bottom ?? [] };
  const corners = sum(
    [...layers.top, ...layers.bottom, ...plates].flatMap((shape) =>
      ringsOf<readonly unknown[]>(shape).map(({ length }) => length),
    ),
  );
  if (corners > MOST_CORNERS)
    throw new InputError(
      `The polygons have ${corners} corners, and the solver takes ${MOST_CORNERS}. Draw curves with fewer sides.`,
    );
  if (board) checkRing(board.outline, "The board's outline");
  for (const [layer, shapes] of Object.entries(layers))
    shapes.forEach((shape, at) => checkShape(shape, `Shape ${at + 1} on the ${layer} layer`));
  plates.forEach((plate, at) => checkPlate(plate, `Plate ${at + 1}`));
  discs.forEach(({ centre, radius }, at) => {
    if (!isPositive(radius) || !centre.every(Number.isFinite))
      throw new InputError(`Disc ${at + 1} needs a centre and a radius above 0.`);
  });
  viasOf(structure).forEach(({ at, radius }, index) => {
    if (!isPositive(radius) || !at.every(Number.isFinite))
      throw new InputError(`Via ${index + 1} needs a place and a radius above 0.`);
    const twin = viasOf(structure).findIndex((other) => distance2(other.at, at) < other.radius + radius);
    if (twin < index)
      throw new InputError(`Vias ${twin + 1} and ${index + 1} overlap at ${placeName(at)}. Move them apart.`);
  });
  const sheets = [...plates.map(({ outline }) => outline), ...discs.map(({ centre }) => [centre])];
  const sunk = sheets.find(
    (points) => points.some(([, , z]) => z < -TOLERANCE) || points.every(([, , z]) => z < TOLERANCE),
  );
  if (infiniteGround && sunk)
    throw new InputError(`The metal at ${placeName(sunk[0])} lies in the infinite ground. Keep it above z = 0.`);
}

/** A point of a straight piece that lies within the board, if there is one. */
function pointInBoard({ outline, height }: Board, [from, to]: readonly Point3[]): Point3 | undefined {
  const rise = to[2] - from[2];
  const faces = Math.abs(rise) < TOLERANCE ? [0, 1] : [-from[2] / rise, (height - from[2]) / rise];
  const [start, end] = [Math.max(0, Math.min(...faces)), Math.min(1, Math.max(...faces))];
  return [0.01, 0.25, 0.5, 0.75, 0.99]
    .map((share) => between(from, to, start + share * (end - start)))
    .find(([x, y, z]) => {
      const within = start < end && z > TOLERANCE && z < height - TOLERANCE && ringContains(outline, [x, y]);
      return within && sidesOf(outline).every((side) => distanceToSide([x, y], side) > TOLERANCE);
    });
}

function checkGapEnds(structure: Structure): void {
  const { board, stripline, microstrip, plates = [] } = structure;
  terminalsOf(structure).forEach((port, index) => {
    if (port.kind !== 'gap') return;
    const shapes = board?.[port.layer] ?? (stripline ?? microstrip)?.shapes ?? [];
    const padded = (end: Point2): boolean => viasOf(structure).some(({ at, radius }) => distance2(at, end) <= radius);
    const way = direction2(port.from, port.to);
    const loose = [along2(port.from, way, -SMALLEST), along2(port.to, way, SMALLEST)].find(
      (end) => !shapesTouch(shapes, end) && !padded(end),
    );
    const name = terminalName(structure, index);
    if (loose && plates.length === 0)
      throw new InputError(
        `${name} finds no metal on the ${port.layer} layer at ${placeName(loose)}. Let both its ends lie on the metal.`,
      );
    if (
      shapesTouch(shapes, between2(port.from, port.to)) &&
      [0.01, 0.25, 0.75, 0.99].every((at) => shapesTouch(shapes, between2(port.from, port.to, at)))
    )
      throw new InputError(
        `${name} lies wholly on metal, which would short it. Leave a gap in the metal between its ends.`,
      );
  });
}

/** Only vias and ports may pass through the board. */
export function checkBoard(structure: Structure): void {
  checkGapEnds(structure);
  const { board, plates = [], wires = [] } = structure;
  if (!board) return;
  const pieces = [
    ...plates.flatMap(({ outline }, at) =>
      [...sidesOf(outline), [outline[0], outline[2]]].map((ends) => ({ ends, name: `Plate ${at + 1}` })),
    ),
    ...wires.flatMap(({ points }, at) => consecutive(points).map((ends) => ({ ends, name: `Wire ${at + 1}` }))),
  ];
  for (const { ends, name } of pieces) {
    const point = pointInBoard(board, ends);
    if (point)
      throw new InputError(
        `${name} passes through the board at ${placeName(point)}. End it on a face, at z = 0 or ${millimetres(board.height)}, and cross the board with a via.`,
      );
  }
  board.vias?.forEach(({ at }, index) => {
    if (!ringContains(board.outline, at))
      throw new InputError(`Via ${index + 1} at ${placeName(at)} lies off the board. Move it onto the board.`);
  });
}
