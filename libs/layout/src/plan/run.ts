import { clamp, sum, times } from '@portweave/numerics';
import type { Point } from '../geometry/points.ts';
import { excess, NEGLIGIBLE } from './fit.ts';

/**
 * A strip of given length that must advance along one axis while it moves from `from` to `to` on the other. Spare
 * length goes into passes from side to side, with two mitred bends each; with no pass, into flanks at 45°.
 */
export interface Run {
  readonly length: number;
  readonly width: number;
  readonly from: number;
  readonly to: number;
  /** How far the centre line may swing. */
  readonly low: number;
  readonly high: number;
  /** How far other copper reaches along the run from each end. */
  readonly before: number;
  readonly after: number;
  readonly spacing: number;
  /** It starts with its first pass, toward this side, in place of a straight piece. */
  readonly entry?: 1 | -1;
  /** With no pass, it moves in an S-curve. */
  readonly curved?: boolean;
}

/** How far a run can advance in one shape, and by how much that shape is impossible: negative when it has some to spare. */
export interface Reach {
  readonly least: number;
  readonly most: number;
  readonly shortfall: number;
}

/** The extra length of a 45° flank for each unit that it moves aside. */
export const FLANK = Math.SQRT2 - 1;
/** Past this many widths, a swing with 45° flanks gives way to passes. */
const TALLEST_SWING = 2.5;
const KINKS_PER_CURVE = 4;
const ROUNDING = 0.3e-3;

/** The larger, with the corner between them rounded off so that an optimiser can pass it. */
const roundedMax = (a: number, b: number): number =>
  Math.max(a, b) + excess(ROUNDING - Math.abs(a - b)) ** 2 / (4 * ROUNDING);

/** The run mirrored so that its first swing is upward. */
function facing(run: Run, passes: number): { side: number; from: number; to: number; low: number; high: number } {
  const { from, to, length } = run;
  const [low, high] = [Math.max(run.low, from - length), Math.min(run.high, from + length)];
  const roomier = high - Math.max(from, to) >= Math.min(from, to) - low ? 1 : -1;
  const side = run.entry ?? (passes % 2 === 1 && to !== from ? Math.sign(to - from) : roomier);
  return side > 0 ? { side, from, to, low, high } : { side, from: -from, to: -to, low: -high, high: -low };
}

function curveOf({ length, from, to }: Run): { angle: number; chord: number; straight: number } {
  const shift = Math.abs(to - from);
  const rise = (angle: number): number =>
    sum(times(KINKS_PER_CURVE, (kink) => Math.sin((angle * kink) / KINKS_PER_CURVE))) + Math.sin(angle) / 2;
  const square = excess(length - shift) / (2 * (KINKS_PER_CURVE - rise(Math.PI / 2)));
  const chord = Math.min(square, length / (2 * KINKS_PER_CURVE));
  if (chord === square) return { angle: Math.PI / 2, chord, straight: length - 2 * KINKS_PER_CURVE * chord };
  // rise(angle) / angle varies so little that this iteration gains a digit each time.
  let angle = 1;
  for (let round = 0; round < 24; round++) angle *= shift / (2 * chord * rise(angle));
  return { angle, chord, straight: 0 };
}

function curvedPath(run: Run): Point[] {
  const { angle, chord, straight } = curveOf(run);
  const half = times(KINKS_PER_CURVE, (kink) => [(angle * kink) / KINKS_PER_CURVE, kink === 0 ? chord / 2 : chord]);
  const path: Point[] = [[0, run.from]];
  for (const [slope, length] of [...half, [angle, chord + straight], ...half.toReversed()]) {
    const [u, v] = path[path.length - 1];
    path.push([u + length * Math.cos(slope), v + Math.sign(run.to - run.from) * length * Math.sin(slope)]);
  }
  return path;
}

function curvedReach(run: Run): Reach {
  const { angle, chord } = curveOf(run);
  const radius = (chord * KINKS_PER_CURVE) / angle;
  const advance = curvedPath(run)[2 * KINKS_PER_CURVE + 1][0];
  const tooTight = 0.6 * run.width + Math.max(run.before, run.after) - radius;
  return {
    least: advance,
    most: advance,
    shortfall: Math.max(tooTight, Math.abs(run.to - run.from) - run.length),
  };
}

const isCurved = (run: Run): boolean => run.curved === true && run.from !== run.to;

/** The advance that a slanted run's ends and corners take. */
const slantedEnds = (run: Run): number => run.before + run.after + 2 * run.spacing + FLANK * run.width;

function slantedReach(run: Run): Reach {
  const { from, to, high } = facing(run, 0);
  const shift = Math.abs(to - from);
  const most = run.length - FLANK * shift;
  const spare = most - shift - slantedEnds(run);
  const swing = Math.min((spare - run.width) / (2 * Math.SQRT2), high - Math.max(from, to), TALLEST_SWING * run.width);
  return { least: most - 2 * FLANK * excess(swing), most, shortfall: shift > 0 ? -spare : -Infinity };
}

function slantedPath(run: Run, advance: number): Point[] {
  const { side, from, to } = facing(run, 0);
  const { least, most } = slantedReach(run);
  const peak = Math.max(from, to) + (most - clamp(advance, least, most)) / (2 * FLANK);
  const [up, down] = [peak - from, peak - to];
  const spare = advance - up - down - slantedEnds(run);
  const path = (...middle: Point[]): Point[] =>
    [[0, from] as const, ...middle, [advance, to] as const].map(([u, v]) => [u, side * v]);
  if (up + down < 1e-9 || spare < -1e-9) return path();
  const top = up > 1e-9 && down > 1e-9 ? Math.min(spare, Math.max(run.width, spare / 3)) : 0;
  const start = run.before + run.spacing + (FLANK * run.width + spare - top) / 2;
  return path([start, from], [start + up, peak], [start + up + top, peak], [start + up + top + down, to]);
}

/** The heights of a folded run's turns: as close together as its corners allow, and as far apart as its room does. */
function turnsOf(run: Run, passes: number): { near: Point; far: Point; sweep: (turns: Point) => number; lack: number } {
  const { from, to, low, high } = facing(run, passes);
  const first = from + (run.entry ? run.width / 2 : run.width);
  if (passes === 1)
    return {
      near: [to, to],
      far: [to, to],
      sweep: () => to - from,
      lack: first - to > NEGLIGIBLE ? first - to : -Infinity,
    };
  const even = passes % 2 === 0;
  const top = even ? Math.max(first, to + run.width) : first;
  const bottom = even ? top - run.width : Math.min(top, to) - run.width;
  return {
    near: [top, bottom],
    far: [Math.max(top, high), Math.min(bottom, low)],
    sweep: ([upper, lower]) => upper - from + (passes - 2) * (upper - lower) + (even ? upper - to : to - lower),
    lack: Math.max(top - high, passes > 2 ? Math.min(low, to, run.entry ? to : from) - bottom : -Infinity),
  };
}

const firstPass = (run: Run): number => (run.entry ? 0 : run.before + run.spacing + run.width / 2);

/** The least advance that holds this many passes. A lone corner at the entry is in the way of no bridge. */
const packedAdvance = (run: Run, passes: number): number =>
  firstPass(run) + passes * (run.width + run.spacing) - run.width / 2 + (run.entry && passes === 1 ? 0 : run.after);

function foldedReach(run: Run, passes: number): Reach {
  const { near, far, sweep, lack } = turnsOf(run, passes);
  const [packed, most] = [packedAdvance(run, passes), run.length - sweep(near)];
  const least = roundedMax(packed, run.length - sweep(far));
  return {
    least: Math.max(packed, Math.min(least, most)),
    most: Math.max(packed, most),
    shortfall: Math.max(lack, packed - most),
  };
}

function foldedPath(run: Run, passes: number, advance: number): Point[] {
  const { side, from, to } = facing(run, passes);
  const { near, far, sweep } = turnsOf(run, passes);
  const share = clamp((run.length - advance - sweep(near)) / (sweep(far) - sweep(near) || 1), 0, 1);
  const turns = near.map((height, index) => height + share * (far[index] - height));
  const heights = [from, ...times(passes - 1, (pass) => turns[pass % 2]), to];
  const spread = excess(advance - packedAdvance(run, passes)) / (run.entry ? passes : passes + 1);
  const corners = times(passes, (pass): Point[] => {
    const u = firstPass(run) + (run.entry ? 0 : spread) + pass * (run.width + run.spacing + spread);
    return [heights[pass], heights[pass + 1]].map((v) => [u, side * v]);
  });
  return [[0, side * from], ...corners.flat(), [advance, side * to]];
}

export function reachOf(run: Run, passes: number): Reach {
  if (passes > 0) return foldedReach(run, passes);
  return isCurved(run) ? curvedReach(run) : slantedReach(run);
}

/** The centre line, as advance and height. It has the run's length whenever `advance` lies within its reach. */
export function pathOf(run: Run, passes: number, advance: number): Point[] {
  if (passes > 0) return foldedPath(run, passes, advance);
  return isCurved(run) ? [...curvedPath(run), [advance, run.to]] : slantedPath(run, advance);
}
