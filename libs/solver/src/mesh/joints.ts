import type { Mirror } from '../geometry/symmetry.ts';
import { consecutive, distance, distinct, dot, minus, TOLERANCE, unit } from '../geometry/vectors.ts';
import type { Point3 } from '../structure.ts';
import { halfThrough, pointOn, type Branch, type Cell, type Opening } from './cells.ts';

/** Wider than the tolerance, because the partition may have moved both of two sides by that much. */
const REACH = 3 * TOLERANCE;

const SWEEPS: readonly Point3[] = [
  [0.76, 0.53, 0.37],
  [-0.53, 0.76, 0.29],
];

export interface Stroke {
  readonly from: Point3;
  readonly to: Point3;
  readonly direction: Point3;
  readonly length: number;
}

/** One side of a flat cell, in space. */
export interface Side extends Stroke {
  readonly cell: number;
  readonly side: number;
}

/** The stretch of a stroke that a side lies on, as distances from the stroke's start. */
export interface Contact {
  readonly side: Side;
  readonly start: number;
  readonly end: number;
}

/** A stretch of a cell's side where the metal ends. */
export interface FreeEdge extends Opening {
  readonly cell: number;
}

export const strokeBetween = (from: Point3, to: Point3): Stroke => ({
  from,
  to,
  direction: unit(minus(to, from)),
  length: distance(from, to),
});

export function sidesOfCells(cells: readonly Cell[]): Side[] {
  return cells.flatMap((patch, cell) => {
    const points = patch.corners.map((corner) => pointOn(patch, corner));
    return points.map((from, side) => ({ cell, side, ...strokeBetween(from, points[(side + 1) % points.length]) }));
  });
}

function distanceFromLine({ from, direction }: Stroke, point: Point3): number {
  const step = minus(point, from);
  return Math.sqrt(Math.max(0, dot(step, step) - dot(step, direction) ** 2));
}

export function contactOn(stroke: Stroke, side: Side): Contact | undefined {
  if (Math.abs(dot(stroke.direction, side.direction)) < 0.9) return undefined;
  const long = stroke.length > side.length ? stroke : side;
  const short = long === stroke ? side : stroke;
  if (distanceFromLine(long, short.from) > REACH || distanceFromLine(long, short.to) > REACH) return undefined;
  const first = dot(minus(side.from, stroke.from), stroke.direction);
  const second = dot(minus(side.to, stroke.from), stroke.direction);
  const start = Math.max(0, Math.min(first, second));
  const end = Math.min(stroke.length, Math.max(first, second));
  return end - start > REACH ? { side, start, end } : undefined;
}

/** The stretches of a stroke between the ends of its contacts, each with the sides that lie on it. */
export function sharedStretches(stroke: Stroke, contacts: readonly Contact[]): [number, number, Side[]][] {
  return consecutive(distinct([0, stroke.length, ...contacts.flatMap(({ start, end }) => [start, end])]))
    .filter(([start, end]) => end - start > REACH)
    .map(([start, end]) => {
      const middle = (start + end) / 2;
      return [start, end, contacts.filter((one) => one.start < middle && middle < one.end).map(({ side }) => side)];
    });
}

/** The opening of a side that lies on a stretch of a stroke. */
export function openingOn(side: Side, stroke: Stroke, start: number, end: number): Opening {
  const origin = dot(minus(stroke.from, side.from), side.direction);
  const sense = dot(stroke.direction, side.direction);
  const [first, second] = [start, end].map((at) => (origin + sense * at) / side.length);
  return { side: side.side, start: Math.min(first, second), end: Math.max(first, second) };
}

/** Finds the sides that lie on each side, by a sweep along a direction that no side is likely to be square to. */
function contactsOf(sides: readonly Side[]): Contact[][] {
  const reach = (axis: Point3, pick: (a: number, b: number) => number, margin: number): Float64Array =>
    Float64Array.from(sides, ({ from, to }) => pick(dot(from, axis), dot(to, axis)) + margin);
  const [[lows, highs], [lefts, rights]] = SWEEPS.map((axis) => [
    reach(axis, Math.min, 0),
    reach(axis, Math.max, REACH),
  ]);
  const order = Int32Array.from(sides.keys()).sort((a, b) => lows[a] - lows[b]);
  const contacts = sides.map((): Contact[] => []);
  order.forEach((index, at) => {
    for (let next = at + 1; next < order.length && lows[order[next]] < highs[index]; next++) {
      const other = order[next];
      if (lefts[other] > rights[index] || lefts[index] > rights[other] || sides[index].cell === sides[other].cell)
        continue;
      const contact = contactOn(sides[index], sides[other]);
      const reverse = contact && contactOn(sides[other], sides[index]);
      if (!contact || !reverse) continue;
      contacts[index].push(contact);
      contacts[other].push(reverse);
    }
  });
  return contacts;
}

/** The mirror that all the points lie in, as a bit; 0 for none. */
export function mirrorThrough(mirrors: readonly Mirror[], points: readonly Point3[]): number {
  const bit = mirrors.findIndex(({ axis, at }) => points.every((point) => Math.abs(point[axis] - at) < REACH));
  return bit < 0 ? 0 : 1 << bit;
}

/** Where m cells share a stretch of side, m − 1 branches join the first of them to the others. */
export function joinCells(
  cells: readonly Cell[],
  sides: readonly Side[],
  mirrors: readonly Mirror[],
): { branches: Branch[]; freeEdges: FreeEdge[] } {
  const branches: Branch[] = [];
  const freeEdges: FreeEdge[] = [];
  contactsOf(sides).forEach((contacts, index) => {
    const own = sides[index];
    const crossing = mirrorThrough(mirrors, [own.from, own.to]);
    for (const [start, end, others] of sharedStretches(own, contacts)) {
      const opening = openingOn(own, own, start, end);
      const first = others.reduce((a, b) => (b.cell < a.cell ? b : a), own);
      const half = halfThrough(cells, own.cell, opening, 1);
      if (first !== own)
        branches.push({ halves: [half, halfThrough(cells, first.cell, openingOn(first, own, start, end), -1)] });
      else if (crossing) branches.push({ halves: [half], crossing });
      else if (others.length === 0) freeEdges.push({ cell: own.cell, ...opening });
    }
  });
  return { branches, freeEdges };
}
