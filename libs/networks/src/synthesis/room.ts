import type { Circuit } from '../circuit/circuit.ts';

export const MARGIN_COUNT = 12;

/** The space that a network must fit, as whoever lays it out sees it. Metres. */
export interface Room {
  /** By how much the circuit misses the space when folded as tightly as it can be; negative when there is some to spare. */
  overflow(circuit: Circuit): number;
  /** The same for each of `MARGIN_COUNT` limits, so that an optimiser can follow several at once. It must be quick. */
  margins(circuit: Circuit): readonly number[];
  /** The same sections in the same order, with the `bends` that the layout would give them. */
  fold(circuit: Circuit): Circuit;
  /** The space in words, for messages: `the 60 × 40 mm outline`. */
  readonly description: string;
}
