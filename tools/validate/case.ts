export interface Comparison {
  /** With its unit: `Mean efficiency, dB`. */
  readonly figure: string;
  readonly ours: number;
  readonly theirs: number;
  /** When given, a larger difference fails the run. Leave it out for a figure that we show but do not claim. */
  readonly tolerance?: number;
  /** Why the difference is large, where it is. */
  readonly reason?: string;
}

/** One table of the validation page. */
export interface ValidationCase {
  readonly title: string;
  /** Whose figures we compare with, and how ours are made, in a sentence or two. */
  readonly method: string;
  run(): Promise<Comparison[]> | Comparison[];
}
