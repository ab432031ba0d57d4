import { clamp } from '@portweave/numerics';
import type { Complain } from './fit.ts';
import type { Lanes, Stop } from './lanes.ts';

/** At a tightness of 0 every line has its longest advance. At this one, the lines with passes have their shortest. */
export const FOLDS_TIGHT = 1;
/** At this one the others have too, by detours that serve only to level a lane with its neighbour. */
const TIGHTEST = 2;

/** Lines with passes give up their advance first, so that the others stay straight as long as they can. */
const advanceAt = ({ least, most, passes }: Stop, tightness: number): number =>
  most - clamp(tightness - (passes > 0 ? 0 : FOLDS_TIGHT), 0, 1) * (most - least);

/** The stops of one lane since it was last level with another. */
interface Stretch {
  start: number;
  stops: Stop[];
}

function endAt({ start, stops }: Stretch, tightness: number): number {
  let end = start;
  for (const stop of stops) end += advanceAt(stop, tightness);
  return end;
}

function settle(stretch: Stretch, end: number): void {
  const [loose, half, tight] = [endAt(stretch, 0), endAt(stretch, FOLDS_TIGHT), endAt(stretch, TIGHTEST)];
  const tightness =
    end >= half ? (loose - end) / (loose - half || 1) : FOLDS_TIGHT + (half - end) / (half - tight || 1);
  let start = stretch.start;
  for (const stop of stretch.stops) {
    stop.start = start;
    stop.advance = advanceAt(stop, tightness);
    start += stop.advance;
  }
  [stretch.start, stretch.stops] = [end, []];
}

/** Gives every stop its place along u, with joined lanes level at their junctions. Returns the longest lane's end. */
export function placeAlong({ steps, tracks }: Lanes, tightness: number, complain: Complain): number {
  const stretches = tracks.map((): Stretch => ({ start: 0, stops: [] }));
  for (const { members, stops } of steps) {
    const joins = ({ lane }: Stop): boolean =>
      members.some(({ section }) => 'between' in section && section.between.includes(lane));
    const level = stops.filter(joins);
    if (level.length > 0) {
      const ends = (at: number): number[] => level.map(({ lane, lead }) => endAt(stretches[lane], at) + lead);
      const least = Math.max(...ends(TIGHTEST));
      complain('route', members[0].index, least - Math.min(...ends(0)));
      const end = Math.max(least, Math.min(...ends(tightness)));
      for (const { lane, lead } of level) settle(stretches[lane], end - lead);
    }
    for (const stop of stops) stretches[stop.lane].stops.push(stop);
  }
  for (const stretch of stretches) settle(stretch, endAt(stretch, tightness));
  return Math.max(...stretches.map(({ start }) => start));
}
