import type { CapacityCurve, DiversityCurves, JsonMatrix } from './evaluation.ts';

export interface MeasuredFrequency {
  readonly hz: number;
  /** At the feeds, like a design's `s`; absent for chamber samples. */
  readonly s?: JsonMatrix;
  readonly efficiencyDb: number;
  readonly portEfficiencyDb: readonly number[];
  readonly ecc: number;
  /** For a measured network: what it loses of a wave into each feed, with all its ports matched. */
  readonly portLossDb?: {
    readonly raw: readonly number[];
    /** After regression or averaging; the same as `raw` without them. */
    readonly smoothed: readonly number[];
    readonly design: readonly number[];
  };
}

/** Means over the band. Only a network has `portLossDb`, and only chamber samples have the last two. */
export interface ComparedFigures {
  readonly efficiencyDb: number;
  readonly ecc: number;
  readonly portLossDb?: number;
  readonly capacity?: number;
  readonly diversityGainDb?: number;
}

/** Built hardware beside its design, at the design's frequencies. */
export interface MeasuredComparison {
  /**
   * `feeds`: S at the feeds, which shows no losses, so the design's figures here leave them out too.
   * `network`: the network alone, joined to the campaign's antenna. `chamber`: reverberation-chamber samples.
   */
  readonly kind: 'feeds' | 'network' | 'chamber';
  readonly file: string;
  readonly byFrequency: readonly MeasuredFrequency[];
  readonly mean: ComparedFigures;
  /** The design's figures, found in the same way. */
  readonly design: ComparedFigures;
  /** Measured less design. */
  readonly difference: ComparedFigures;
  /** The entry of the measured file whose magnitude lies furthest from the design's. Ports count from 1. */
  readonly largestDifference?: {
    readonly hz: number;
    readonly ports: readonly [number, number];
    readonly magnitude: number;
  };
  readonly chamber?: {
    /** Stirrer positions times frequencies. */
    readonly samples: number;
    /** If the samples are independent; the reference antenna's share is included. */
    readonly standardError: Readonly<Record<'efficiencyDb' | 'capacity' | 'diversityGainDb', number>>;
    readonly capacityCurve: CapacityCurve;
    readonly diversityCurves: DiversityCurves;
  };
  readonly notes: readonly string[];
}
