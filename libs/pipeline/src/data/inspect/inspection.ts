import type { JsonMatrix, TouchstoneSettings } from '@portweave/campaign';
import type { NoisePoint, TouchstoneFile } from '@portweave/rf';
import type { Defect } from '../defect.ts';

export interface InspectOptions {
  /** The start and stop within which figures and defects are sought; by default the whole file. */
  readonly bandHz?: readonly [number, number];
  readonly assume?: TouchstoneSettings['assume'];
  /** Far fields to check against a Touchstone file, in the order of its ports. */
  readonly patterns?: readonly { readonly fileName: string; readonly content: Uint8Array }[];
}

interface Findings {
  readonly file: string;
  readonly format: string;
  readonly frequenciesHz: readonly number[];
  readonly defects: readonly Defect[];
  readonly notes: readonly string[];
}

/** At 50 Ω, and as if the antenna were lossless. */
export interface NetworkFigures {
  readonly hz: number;
  readonly worstReflectionDb: number;
  readonly worstCouplingDb?: number;
  readonly efficiencyDb: number;
  readonly ecc?: number;
}

export interface TouchstoneInspection extends Findings, Pick<TouchstoneFile, 'parameter' | 'ports' | 'portNames'> {
  readonly kind: 'touchstone';
  /** The real part for each port at the first frequency. */
  readonly referenceOhms: readonly number[];
  /** Where a reference is complex or changes: [re, im] of each port, for each frequency. */
  readonly referencesByFrequency?: Iterable<readonly (readonly [number, number])[]>;
  readonly waveDefinition?: TouchstoneFile['waveDefinition'];
  /** For mixed-mode data, what each row is: `D1,2`. */
  readonly modes?: readonly string[];
  readonly noise: readonly NoisePoint[];
  readonly largestSingularValue?: number;
  readonly reciprocityError?: number;
  /** For each port, its least reflection at the file's own reference. */
  readonly bestMatch: readonly { readonly hz: number; readonly reflectionDb: number }[];
  /** At up to eleven of the file's frequencies. */
  readonly figures: readonly NetworkFigures[];
  /** At the file's own references. Made on demand, because a large file's would not fit in memory as lists. */
  readonly s: Iterable<JsonMatrix>;
}

/** A gain appears only where the file gives the power to which it refers. */
export interface PatternFigures {
  readonly hz: number | null;
  readonly port?: number;
  readonly peakThetaDeg: number;
  readonly peakPhiDeg: number;
  readonly peakDirectivityDbi: number | null;
  readonly peakGainDbi?: number;
  readonly peakRealisedGainDbi?: number;
  readonly peakFieldV?: number;
  readonly radiatedPowerW?: number;
  readonly radiationEfficiencyDb?: number;
  readonly totalEfficiencyDb?: number;
}

export interface PatternInspection extends Findings {
  readonly kind: 'farField';
  readonly thetaCount: number;
  readonly phiCount: number;
  /** One for each pattern; null for a cut. */
  readonly peakDirectivityDbi: readonly (number | null)[];
  readonly patterns: readonly PatternFigures[];
}

export interface SamplesInspection extends Findings {
  readonly kind: 'chamberSamples';
  readonly ports: number;
  readonly samples: number;
  /** For each port, over all samples. */
  readonly meanTransmissionDb: readonly number[];
}

export type Inspection = TouchstoneInspection | PatternInspection | SamplesInspection;
