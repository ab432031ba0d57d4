import type { Matrix } from '@portweave/numerics';
import type { FarField } from '@portweave/patterns';
import type { NPort } from '@portweave/rf';

export type Accuracy = 'draft' | 'normal' | 'fine';

export interface SolveOptions {
  /** Default: `normal`. */
  readonly accuracy?: Accuracy;
  /** Default: 1. The result does not depend on it. */
  readonly threads?: number;
  /** Whether to return far fields and surface currents. Default: true. The Gram matrices come either way. */
  readonly patterns?: boolean;
  /** `fraction` runs from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** What a solve found when it checked itself. Each is the worst over ports and frequencies. */
export interface SolutionChecks {
  readonly unknowns: number;
  /** |radiated + lost − accepted| over accepted power, for the worst drive of the ports. Without patterns, it is taken at one frequency. */
  readonly powerBalanceError: number;
  /** The largest |Sᵢⱼ − Sⱼᵢ|. */
  readonly reciprocityError: number;
  /** At most 1 for a passive structure. */
  readonly largestSingularValue: number;
  /** The estimated error in S of the frequency model. */
  readonly interpolationError: number;
}

/** The current at the middle frequency, for a unit wave (1 W) into each port in turn. */
export interface CurrentMap {
  readonly hz: number;
  /** x, y, z of each triangle's three corners, m. */
  readonly triangles: Float32Array;
  /** For each port, the r.m.s. |J| on each triangle, A/m. */
  readonly magnitudes: readonly Float32Array[];
}

export interface StructureSolution {
  /** At 50 Ω. */
  readonly nPort: NPort;
  /** The patterns' Gram matrix at each frequency: total efficiencies on the diagonal, correlation off it. */
  readonly gram: readonly Matrix[];
  /** Absent with `patterns: false`, and for a stripline or microstrip. */
  readonly farField?: FarField;
  /** Absent with `patterns: false`. */
  readonly currents?: CurrentMap;
  readonly checks: SolutionChecks;
}

/** The cost of one solve, known before it starts. */
export interface SolveEstimate {
  readonly unknowns: number;
  readonly memoryBytes: number;
  /** On one core. */
  readonly seconds: number;
}
