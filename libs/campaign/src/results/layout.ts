import type { JsonMatrix } from './evaluation.ts';

export type {
  LayoutCopper,
  LayoutDrawing,
  LayoutPart,
  LayoutPort,
  Point as LayoutPoint,
  Polygon as LayoutPolygon,
  RuleViolation,
} from '@portweave/layout';

/** The antenna behind the network at one frequency. */
export interface VerifiedFigures {
  readonly s: JsonMatrix;
  readonly efficiencyDb: number;
  readonly ecc: number;
  /** The network alone, generators first; absent when it is solved together with the antennas. */
  readonly networkS?: JsonMatrix;
}

export interface VerifiedMeans {
  readonly efficiencyDb: number;
  readonly worstEfficiencyDb: number;
  readonly ecc: number;
}

/** The circuit model beside the field solver's answer for the copper in the layout. */
export interface Verification {
  /** What the field solver was given: the network's board, or the network and the antennas on theirs. */
  readonly solved: 'network' | 'withAntennas';
  readonly unknowns: number;
  /** The largest difference in any |S| across the band: of `networkS` where there is one, else of `s`. */
  readonly largestDifference: number;
  readonly circuit: VerifiedMeans;
  readonly fullWave: VerifiedMeans;
  /** The full-wave mean efficiency less the bare antenna's. */
  readonly gainOverBareDb: number;
  readonly byFrequency: readonly {
    readonly hz: number;
    readonly circuit: VerifiedFigures;
    readonly fullWave: VerifiedFigures;
  }[];
  /** Each solve in turn, the first of the uncorrected copper. The layout is that of the one marked `kept`. */
  readonly rounds: readonly (VerifiedMeans & { readonly largestDifference: number; readonly kept: boolean })[];
  /** Dimensions of the layout that differ from the design's `sections`, mm. */
  readonly corrections: readonly {
    readonly section: number;
    readonly dimension: string;
    readonly from: number;
    readonly to: number;
  }[];
}
