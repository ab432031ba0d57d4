import type { Matrix } from '@portweave/numerics';
import type { FarField } from '@portweave/patterns';
import type { NPort } from '@portweave/rf';
import type { ResolvedAntenna } from '../schema/antenna.ts';

/** What a solve found when it checked itself. Each is the worst over ports and frequencies. */
export interface SolverChecks {
  readonly unknowns: number;
  /** |radiated + lost − accepted| over accepted power. */
  readonly powerBalanceError: number;
  /** The largest |Sᵢⱼ − Sⱼᵢ|. */
  readonly reciprocityError: number;
  /** At most 1 for a passive antenna. */
  readonly largestSingularValue: number;
  /** The estimated error in S between solved frequencies. */
  readonly interpolationError: number;
}

export interface TuningReport {
  readonly goal: 'returnLoss' | 'efficiency' | 'withNetwork';
  readonly solves: number;
  readonly dimensions: readonly { readonly path: string; readonly value: number; readonly onBound?: 'min' | 'max' }[];
}

export interface TunedAntenna {
  readonly antenna: ResolvedAntenna;
  readonly tuning?: TuningReport;
  readonly warnings: readonly string[];
}

/** An antenna's metal for drawing, in mm. */
export interface AntennaDrawing {
  readonly shapes: readonly {
    readonly kind: 'substrate' | 'top' | 'bottom' | 'metal' | 'wire';
    /** A closed outline, or a wire's centre line. */
    readonly points: readonly (readonly [number, number, number])[];
    readonly holes?: readonly (readonly (readonly [number, number, number])[])[];
  }[];
  readonly ports: readonly (readonly [number, number, number])[];
}

/** The current on the mesh at one frequency, for a unit wave into each port in turn. */
export interface SurfaceCurrents {
  readonly hz: number;
  /** x, y, z of each triangle's three corners, mm. */
  readonly triangles: Float32Array;
  /** For each port, |J| on each triangle, A/m. */
  readonly magnitudes: readonly Float32Array[];
}

/** The bare antenna at the campaign's frequencies. */
export interface AntennaSolution {
  readonly antenna: ResolvedAntenna;
  readonly nPort: NPort;
  /** R₀ at each frequency: total efficiencies on the diagonal, correlation off it. */
  readonly gram: readonly Matrix[];
  readonly gramSource: 'patterns' | 'efficiencies' | 'lossless';
  readonly farField?: FarField;
  /** Where the network meets each port, mm; absent for an imported antenna without `spacing`. */
  readonly portPositions?: readonly (readonly [number, number, number])[];
  readonly drawing?: AntennaDrawing;
  readonly currents?: SurfaceCurrents;
  readonly checks?: SolverChecks;
  readonly warnings: readonly string[];
}

/** The cost of a solve, known before it starts. */
export interface WorkEstimate {
  readonly unknowns: number;
  readonly memoryBytes: number;
  /** On one core, tuning included. */
  readonly seconds: number;
}
