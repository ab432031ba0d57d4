import type { ResolvedAntenna } from '../schema/antenna.ts';
import type { Band } from '../schema/band.ts';
import type { PointSpec } from '../schema/campaign.ts';
import type { AntennaSolution, SolverChecks, TuningReport } from './antenna.ts';
import type { Evaluation } from './evaluation.ts';
import type { MeasuredComparison } from './measured.ts';
import type { AntennaLimits, JsonValue, NetworkDesign, NetworkDetails } from './network.ts';

export type CampaignStatus = 'running' | 'completed' | 'failed' | 'cancelled';
export type Parameters = Readonly<Record<string, JsonValue>>;

export interface DesignResult extends NetworkDetails, Evaluation {
  readonly name: string;
  readonly network: string;
  /** How far the worst efficiency lies below the antenna's limit, dB. */
  readonly belowLimitDb?: number;
  readonly measured?: readonly MeasuredComparison[];
  readonly notes: readonly string[];
}

export interface PointResult {
  readonly index: number;
  readonly parameters: Parameters;
  readonly status: 'completed' | 'failed';
  /** Why the point failed; it then has no designs. */
  readonly error?: string;
  readonly antenna?: ResolvedAntenna;
  readonly bands?: readonly Band[];
  readonly tuning?: TuningReport;
  readonly checks?: SolverChecks;
  readonly limits?: AntennaLimits;
  readonly warnings: readonly string[];
  readonly designs: readonly DesignResult[];
}

/** One design's figures along one swept path, with the other swept paths held. */
export interface SweepSeries {
  readonly path: string;
  readonly held: Parameters;
  readonly design: string;
  readonly values: readonly JsonValue[];
  readonly efficiencyDb: readonly number[];
  readonly ecc: readonly number[];
  readonly capacity: readonly number[];
  readonly diversityGainDb: readonly number[];
  readonly goalsMet: readonly boolean[];
  /** The smallest value at which the goals are met. */
  readonly smallestMeetingGoals?: number;
  /** The smallest value past which the mean efficiency never gains another 0.1 dB. */
  readonly stopsPayingAt?: number;
}

export interface CampaignResult {
  readonly id: string;
  readonly name: string;
  readonly status: CampaignStatus;
  readonly error?: string;
  readonly points: readonly PointResult[];
  /** The unit of each swept path's numbers, where they have one. */
  readonly units?: Readonly<Record<string, string>>;
  readonly sweep?: readonly SweepSeries[];
}

/** Everything known about a finished point, for exports and plots. `designs` follows `result.designs`. */
export interface PointBundle {
  readonly spec: PointSpec;
  readonly result: PointResult;
  readonly antenna: AntennaSolution;
  readonly designs: readonly NetworkDesign[];
}
