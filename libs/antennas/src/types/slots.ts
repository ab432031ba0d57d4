import type { Structure } from '@portweave/solver';
import { millimetres, TOLERANCE } from '@portweave/solver/geometry/vectors';
import { mirroredPair, PORT_INSET, withImages, type PrintedPair } from '../geometry/mirrored-pair.ts';
import { cutAway, rectangle, shapesOf } from '../geometry/polygons.ts';
import { refuse } from '../geometry/refusal.ts';

/** An L-shaped slot at each end of a ground plane, open at y = 0 (Leivo and Vukusic 2009, 6.1.2). Metres. */
export interface SlotPair extends PrintedPair {
  /** The slot's length across the board. */
  readonly s1: number;
  /** Its leg's length along the board, the slot's own width included. */
  readonly s2: number;
  /** From the slot's open end to the middle of the feed. */
  readonly d: number;
  /** From the board's end to the slot. */
  readonly b: number;
  /** The slot's width. */
  readonly w: number;
}

function checkSlots({ board: { length, width }, s1, s2, b, w }: SlotPair): void {
  if (s1 > width - TOLERANCE)
    refuse(
      ['s1'],
      `is ${millimetres(s1)}, but the board is ${millimetres(width)} wide: the slot would cut it in two. Use less than ${millimetres(width)}.`,
    );
  if (w >= s1) refuse(['w'], `is ${millimetres(w)}, but the slot is only ${millimetres(s1)} long. Use less than s1.`);
  if (s2 < w)
    refuse(['s2'], `is ${millimetres(s2)}, but it includes the slot's width. Use at least ${millimetres(w)}.`);
  const needed = 2 * (b + Math.max(s2, w + PORT_INSET));
  if (length < needed + TOLERANCE)
    refuse(
      ['board', 'length'],
      `is ${millimetres(length)}, but the two slots and their feeds take ${millimetres(needed)}: they would meet. Use more than ${millimetres(needed)}, or a smaller b or s2.`,
    );
}

function checkFeed({ s1, s2, d, w, feedWidth }: SlotPair): void {
  const portBesideLeg = s2 >= w + PORT_INSET;
  const [lowest, highest] = [feedWidth / 2, s1 - (portBesideLeg ? w : 0) - feedWidth / 2];
  if (lowest > highest)
    refuse(
      ['feedWidth'],
      `is ${millimetres(feedWidth)}, wider than the slot is long. Use at most ${millimetres(highest + lowest)}.`,
    );
  if (d < lowest - TOLERANCE || d > highest + TOLERANCE)
    refuse(
      ['d'],
      `is ${millimetres(d)}, but the feed must cross the slot and end over the ground. Use ${millimetres(lowest)} to ${millimetres(highest)}.`,
    );
}

export function slotPair(pair: SlotPair): Structure {
  checkSlots(pair);
  checkFeed(pair);
  const { board, s1, s2, d, b, w, feedWidth } = pair;
  const slot = [rectangle([b, 0], [b + w, s1]), rectangle([b, s1 - w], [b + s2, s1])];
  const ground = cutAway(shapesOf([rectangle([0, 0], [board.length, board.width])]), withImages(slot, board));
  const portX = b + w + PORT_INSET;
  return mirroredPair(pair, ground, [rectangle([0, d - feedWidth / 2], [portX, d + feedWidth / 2])], [portX, d]);
}
