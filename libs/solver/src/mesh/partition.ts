import {
  cutConvex,
  flipped,
  heightAbove,
  lineThrough,
  meetings,
  rangeAlong,
  segmentBelow,
  sidesOf,
  type Line,
  type Ring,
  type Segment,
} from '../geometry/polygons.ts';
import { along2, direction2, distance2, dot2, TOLERANCE, turned } from '../geometry/vectors.ts';
import type { Point2 } from '../structure.ts';

/** The ends of a line's way through a convex ring, measured along it. */
const chordOf = (ring: Ring, line: Line): [number, number] =>
  rangeAlong(
    sidesOf(ring).flatMap((side) => meetings(line, side)),
    turned(line.normal),
  );

const liesOn = (line: Line, [from, to]: Segment): boolean =>
  Math.abs(heightAbove(line, from)) < TOLERANCE && Math.abs(heightAbove(line, to)) < TOLERANCE;

/** The cut that needs the least new edge for each length of edge that it settles. */
function bestCut(ring: Ring, cuts: readonly Segment[]): { cut: Segment; waste: number } {
  let best = { cut: cuts[0], waste: Infinity };
  for (const cut of cuts) {
    const line = lineThrough(cut);
    const [start, end] = chordOf(ring, line);
    const settled = cuts.reduce((length, other) => length + (liesOn(line, other) ? distance2(...other) : 0), 0);
    const waste = (end - start) / settled - 1;
    if (waste < best.waste - 1e-6) best = { cut, waste };
    if (waste < 1e-6) break;
  }
  return best;
}

/** The line across a cut at one of its ends. Where the edge goes on in a gentle bend, it halves the angle. */
function lineAcross(cut: Segment, end: Point2, cuts: readonly Segment[]): Line {
  const direction = direction2(...cut);
  const next = cuts.find((other) => other !== cut && other.some((point) => distance2(point, end) < TOLERANCE));
  const onward = next ? direction2(...next) : direction;
  const agreement = dot2(direction, onward);
  const normal =
    Math.abs(agreement) > 0.6 ? direction2([0, 0], along2(direction, onward, Math.sign(agreement))) : direction;
  return { normal, offset: dot2(normal, end) };
}

/** Along the best cut, or across its end: at a bend, or where that is much shorter than carrying the cut on. */
function nextLine(ring: Ring, cuts: readonly Segment[]): Line {
  const { cut, waste } = bestCut(ring, cuts);
  const line = lineThrough(cut);
  if (waste < 0.1) return line;
  const direction = direction2(...cut);
  const [low, high] = rangeAlong(
    sidesOf(ring).flatMap((side) => meetings(line, side)),
    direction,
  );
  const [before, after] = [dot2(cut[0], direction) - low, high - dot2(cut[1], direction)];
  const across = lineAcross(cut, cut[before > after ? 0 : 1], cuts);
  const [start, end] = chordOf(ring, across);
  const bends = Math.abs(dot2(across.normal, direction)) < 1 - 1e-9;
  const shorter = waste > 1 && end - start < 0.5 * Math.max(before, after);
  return (bends || shorter) && cutConvex(ring, across) ? across : line;
}

const allBelow = (cuts: readonly Segment[], line: Line): Segment[] =>
  cuts.map((cut) => segmentBelow(cut, line)).filter((cut) => cut !== undefined);

/** Splits a convex ring, anticlockwise, into convex tiles that no cut passes through. */
export function partition(domain: Ring, cuts: readonly Segment[]): Ring[] {
  const inside = sidesOf(domain).reduce((kept, side) => allBelow(kept, flipped(lineThrough(side))), cuts);
  const tiles: Ring[] = [];
  const pending = [{ ring: domain, within: inside }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { ring, within } = next;
    if (within.length === 0) {
      tiles.push(ring);
      continue;
    }
    const line = nextLine(ring, within);
    const parts = cutConvex(ring, line);
    if (parts)
      pending.push(
        { ring: parts[0], within: allBelow(within, line) },
        { ring: parts[1], within: allBelow(within, flipped(line)) },
      );
    // The cut only grazes the ring.
    else pending.push({ ring, within: within.toSpliced(within.indexOf(bestCut(ring, within).cut), 1) });
  }
  return tiles;
}
