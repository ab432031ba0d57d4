import { times } from '@portweave/numerics';
import type { Point3, Shape, Structure } from '../structure.ts';
import { ringsOf, sidesOf } from './polygons.ts';
import { portPlace, terminalsOf, viasOf } from './terminals.ts';
import { along, atHeight, between, boundingBox, dot, TOLERANCE, X_AXIS, Y_AXIS } from './vectors.ts';

/** The plane on which coordinate `axis` equals `at`. */
export interface Mirror {
  readonly axis: number;
  readonly at: number;
}

/** Where a terminal of the structure is found in the part that is meshed. */
export interface TerminalImage {
  /** Its index in `Symmetry.meshedTerminals`. */
  readonly meshed: number;
  readonly image: number;
  /** −1 when the mirror image has + and − the other way round. */
  readonly sign: number;
}

/**
 * Only the part below the mirrors in x and y is meshed; an infinite ground is one more mirror, in z.
 * An image is a set of mirrors, as bits. A sector is the set of mirrors about which the charge is odd.
 */
export interface Symmetry {
  readonly mirrors: readonly Mirror[];
  readonly sectors: readonly number[];
  readonly meshedTerminals: readonly number[];
  readonly terminals: readonly TerminalImage[];
}

export const imageCount = (mirrors: readonly Mirror[]): number => 2 ** mirrors.length;

/** The sign of an image's charge in a sector. */
export function parity(sector: number, image: number): number {
  let sign = 1;
  for (let bits = sector & image; bits > 0; bits &= bits - 1) sign = -sign;
  return sign;
}

export function reflectPoint(mirrors: readonly Mirror[], image: number, point: Point3): Point3 {
  const result: [number, number, number] = [point[0], point[1], point[2]];
  mirrors.forEach(({ axis, at }, bit) => {
    if (image & (1 << bit)) result[axis] = 2 * at - result[axis];
  });
  return result;
}

export function reflectVector(mirrors: readonly Mirror[], image: number, vector: Point3): Point3 {
  const result: [number, number, number] = [vector[0], vector[1], vector[2]];
  mirrors.forEach(({ axis }, bit) => {
    if (image & (1 << bit)) result[axis] = -result[axis];
  });
  return result;
}

interface Part {
  readonly kind: string;
  readonly size: number;
  readonly points: readonly Point3[];
  /** How far it must stay from a mirror; absent when a mirror may cut it. */
  readonly clearance?: number;
}

const trace = (ring: readonly Point3[]): Point3[] => sidesOf(ring).flatMap(([a, b]) => [a, between(a, b)]);

function terminalParts(structure: Structure): Part[] {
  return terminalsOf(structure).map((port) => {
    const size = port.kind === 'gap' ? port.width : 0;
    return { kind: port.kind, size, points: portPlace(structure, port).points, clearance: size / 2 };
  });
}

function partsOf(structure: Structure): Part[] {
  const { board, stripline, microstrip, plates = [], discs = [], wires = [] } = structure;
  const layer = (kind: string, shapes: readonly Shape[] = []): Part[] =>
    shapes.map((shape) => ({
      kind,
      size: 0,
      points: ringsOf(shape).flatMap((ring) => trace(ring.map((point) => atHeight(point, 0)))),
    }));
  return [
    ...layer('board', board && [{ outline: board.outline }]),
    ...layer('top', board?.top ?? (stripline ?? microstrip)?.shapes),
    ...layer('bottom', board?.bottom),
    ...plates.map((plate) => ({ kind: 'plate', size: 0, points: ringsOf(plate).flatMap(trace) })),
    ...discs.map(({ centre, radius }) => ({
      kind: 'disc',
      size: radius,
      points: [X_AXIS, Y_AXIS].flatMap((axis) => [along(centre, axis, radius), along(centre, axis, -radius)]),
    })),
    ...wires.map(({ points, radius }) => ({ kind: 'rod', size: radius, points, clearance: radius })),
    ...viasOf(structure).map(({ at, radius }) => ({
      kind: 'via',
      size: radius,
      points: [atHeight(at, 0)],
      clearance: radius,
    })),
    ...terminalParts(structure),
  ];
}

/** The box around everything in a structure. */
export const extentOf = (structure: Structure): { low: Point3; high: Point3 } =>
  boundingBox(partsOf(structure).flatMap(({ points }) => points));

const samePoint = (a: Point3, b: Point3): boolean =>
  Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]) < TOLERANCE;

function findImage(parts: readonly Part[], part: Part, mirrors: readonly Mirror[], image: number): number {
  const points = part.points.map((point) => reflectPoint(mirrors, image, point));
  return parts.findIndex(
    (other) =>
      other.kind === part.kind &&
      Math.abs(other.size - part.size) < TOLERANCE &&
      other.points.length === points.length &&
      points.every((point) => other.points.some((twin) => samePoint(point, twin))),
  );
}

function allowsMirror(parts: readonly Part[], part: Part, mirror: Mirror): boolean {
  const heights = part.points.map((point) => point[mirror.axis] - mirror.at);
  const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
  if (findImage(parts, part, [mirror], 1) < 0) return false;
  if (part.clearance !== undefined) return Math.max(lowest, -highest) > part.clearance + TOLERANCE;
  // A plate can be cut only at right angles.
  if (part.kind === 'plate' && lowest < -TOLERANCE && highest > TOLERANCE)
    return findImage([part], part, [mirror], 1) === 0;
  return Math.max(highest, -lowest) > TOLERANCE;
}

function findMirrors(structure: Structure): Mirror[] {
  const parts = partsOf(structure);
  const { low, high } = extentOf(structure);
  return [0, 1]
    .map((axis) => ({ axis, at: (low[axis] + high[axis]) / 2 }))
    .filter((mirror) => parts.every((part) => allowsMirror(parts, part, mirror)));
}

/** The image that a point lies in; 0 for the part that is meshed. */
export const imageHolding = (mirrors: readonly Mirror[], point: Point3): number =>
  mirrors.reduce((image, { axis, at }, bit) => (axis < 2 && point[axis] > at ? image | (1 << bit) : image), 0);

export function findSymmetry(structure: Structure): Symmetry {
  const mirrors = findMirrors(structure);
  const parts = terminalParts(structure);
  const directions = terminalsOf(structure).map((port) => portPlace(structure, port).direction);
  const images = parts.map(({ points }) => imageHolding(mirrors, points[0]));
  const meshedTerminals = images.flatMap((image, index) => (image === 0 ? [index] : []));
  const terminals = images.map((image, index) => {
    const twin = image === 0 ? index : findImage(parts, parts[index], mirrors, image);
    const sign = Math.sign(dot(reflectVector(mirrors, image, directions[twin]), directions[index]));
    return { meshed: meshedTerminals.indexOf(twin), image, sign };
  });
  const ground = structure.infiniteGround ? imageCount(mirrors) : 0;
  return {
    mirrors: structure.infiniteGround ? [...mirrors, { axis: 2, at: 0 }] : mirrors,
    sectors: times(imageCount(mirrors), (sector) => sector | ground),
    meshedTerminals,
    terminals,
  };
}
