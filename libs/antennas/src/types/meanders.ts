import { times } from '@portweave/numerics';
import type { Point2, Structure } from '@portweave/solver';
import { millimetres, TOLERANCE } from '@portweave/solver/geometry/vectors';
import { mirroredPair, PORT_INSET, type PrintedPair } from '../geometry/mirrored-pair.ts';
import { rectangle, shapesOf, trace } from '../geometry/polygons.ts';
import { refuse } from '../geometry/refusal.ts';

/** A meandered monopole over each bare end of a board, with its legs along y (Leivo and Vukusic 2009, 6.1.1). Metres. */
export interface MeanderPair extends PrintedPair {
  /** Of the ground in the middle of the board. */
  readonly groundLength: number;
  /** Each turn is two legs. */
  readonly turns: number;
  /** A leg's length, from outer edge to outer edge. */
  readonly d: number;
  /** The width of the strip and of the gaps. */
  readonly w: number;
  /** From the ground's edge to the first leg. */
  readonly clearance: number;
  /** The middle of the feed, where the first leg starts. By default the meander is centred on the board. */
  readonly feedY?: number;
}

function checkLength({ board, groundLength, turns, w, clearance }: MeanderPair): void {
  if (groundLength >= board.length || groundLength <= 2 * PORT_INSET)
    refuse(
      ['groundLength'],
      `is ${millimetres(groundLength)}. Use more than ${millimetres(2 * PORT_INSET)}, for the two feeds, and less than the board's ${millimetres(board.length)}.`,
    );
  const [bare, needed] = [(board.length - groundLength) / 2, clearance + (4 * turns - 1) * w];
  if (needed > bare + TOLERANCE)
    refuse(
      ['turns'],
      `is ${turns}, which with the clearance takes ${millimetres(needed)}, but each bare end is ${millimetres(bare)} long. Use fewer turns, a smaller w or clearance, or a shorter ground.`,
    );
}

function checkWidth({ board: { width }, d, w, feedWidth }: MeanderPair, feedY: number): void {
  if (d <= 2 * w || d > width)
    refuse(
      ['d'],
      `is ${millimetres(d)}. Use more than ${millimetres(2 * w)}, which is twice w, and at most the board's width of ${millimetres(width)}.`,
    );
  const margin = Math.max(feedWidth, w) / 2;
  const highest = width - Math.max(d - w / 2, margin);
  if (margin > highest)
    refuse(
      ['d'],
      `is ${millimetres(d)}, which leaves no room for the feed on a board ${millimetres(width)} wide. Use a smaller d or feedWidth.`,
    );
  if (feedY < margin - TOLERANCE || feedY > highest + TOLERANCE)
    refuse(
      ['feedY'],
      `is ${millimetres(feedY)}, which puts the feed or the legs off the board. Use ${millimetres(margin)} to ${millimetres(highest)}.`,
    );
}

export function meanderPair(pair: MeanderPair): Structure {
  const { board, groundLength, turns, d, w, clearance, feedWidth } = pair;
  const feedY = pair.feedY ?? (board.width - d + w) / 2;
  checkLength(pair);
  checkWidth(pair, feedY);
  const edge = (board.length - groundLength) / 2;
  const legs = times(2 * turns, (leg): Point2[] => {
    const x = edge - clearance - w / 2 - 2 * w * leg;
    const near: Point2 = [x, leg === 2 * turns - 1 ? feedY - w / 2 : feedY];
    const far: Point2 = [x, feedY + d - w];
    return leg % 2 === 0 ? [near, far] : [far, near];
  });
  const feed = rectangle([edge, feedY - feedWidth / 2], [edge + PORT_INSET, feedY + feedWidth / 2]);
  const ground = shapesOf([rectangle([edge, 0], [board.length - edge, board.width])]);
  return mirroredPair(pair, ground, [feed, ...trace([[edge, feedY], ...legs.flat()], w)], [edge + PORT_INSET, feedY]);
}
