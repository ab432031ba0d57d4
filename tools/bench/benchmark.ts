/** One row of the benchmark page. */
export interface Measurement {
  readonly label: string;
  /** What we measured, with its unit: `0.92 s`. */
  readonly ours: string;
  /** The peer's name and figure, and the ratio: `nec2c 6.1 s (6.6 times ours)`. */
  readonly peer?: string;
  /** The error at which the two were compared. */
  readonly error?: string;
  readonly peakMemoryMb?: number;
  readonly target?: string;
  readonly met?: boolean;
}

export interface Benchmark {
  readonly title: string;
  /** Our settings and the peer's, in a sentence or two. */
  readonly method: string;
  /** `scratch` is an empty folder that is removed afterwards. */
  run(scratch: string): Promise<Measurement[]>;
}
