import type { Circuit } from '../circuit/circuit.ts';

/** The space that a network must fit, as whoever lays it out sees it. Metres. */
export interface Room {
  /**
   * By how much the circuit misses the space when folded as tightly as it can be; negative when there is some to spare.
   * The optimiser calls it some 10⁵ times and differentiates it, so it must be quick and should be continuous.
   */
  overflow(circuit: Circuit): number;
  /** The same sections in the same order, with the `bends` that the layout would give them. */
  fold(circuit: Circuit): Circuit;
  /** The space in words, for messages: `the 60 × 40 mm outline`. */
  readonly description: string;
}
