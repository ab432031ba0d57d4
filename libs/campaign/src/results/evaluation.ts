/** Rows, then columns, then [re, im]. */
export type JsonMatrix = readonly (readonly (readonly [number, number])[])[];

/** Shares of the incident power, averaged over the ports. They add up to 1. */
export interface PowerBudget {
  readonly radiated: number;
  readonly mismatch: number;
  readonly coupling: number;
  readonly networkLoss: number;
  readonly antennaLoss: number;
}

export interface FrequencyFigures {
  readonly hz: number;
  readonly s: JsonMatrix;
  readonly efficiencyDb: number;
  readonly ecc: number;
  readonly portEfficiencyDb: readonly number[];
  /** What the lossless formula gives from S alone. */
  readonly eccFromS: number;
  /** Hallbjörner's least and greatest ECC, from S and the radiation efficiencies. */
  readonly eccBounds: readonly [number, number];
  /** Power that reaches the antenna over power that enters the network, as a positive loss. */
  readonly networkLossDb: number;
  readonly budget: PowerBudget;
  /** The total active reflection coefficient with all ports in phase, and for the worst excitation. */
  readonly tarcDb: number;
  readonly worstTarcDb: number;
  /** ECC in the campaign's environment; `ecc` is that of the uniform one. */
  readonly environmentEcc: number;
  readonly meanEffectiveGainDb: readonly number[];
  readonly branchImbalanceDb: number;
  /** −log₂ det R, bit/s/Hz. */
  readonly capacityLoss: number;
  readonly multiplexingEfficiencyDb: number;
}

/** Capacities are bit/s/Hz; diversity gains hold at 1 %. */
export interface MeanFigures {
  readonly efficiencyDb: number;
  readonly ecc: number;
  readonly capacity: number;
  readonly diversityGainDb: number;
  readonly eccFromS: number;
  readonly environmentEcc: number;
  readonly networkLossDb: number;
  readonly equalPowerCapacity: number;
  readonly outageCapacity: number;
  readonly apparentDiversityGainDb: number;
  readonly selectionDiversityGainDb: number;
  readonly capacityLoss: number;
  readonly multiplexingEfficiencyDb: number;
  readonly budget: PowerBudget;
}

export interface WorstFigures {
  readonly efficiencyDb: number;
  readonly ecc: number;
  readonly returnLossDb: number;
  /** Absent for a single port. */
  readonly isolationDb?: number;
}

export type MonteCarloFigure =
  | 'capacity'
  | 'equalPowerCapacity'
  | 'outageCapacity'
  | 'diversityGainDb'
  | 'apparentDiversityGainDb'
  | 'selectionDiversityGainDb';

export interface UnmetGoal {
  readonly goal: 'efficiency' | 'ecc' | 'returnLoss' | 'isolation';
  readonly wanted: number;
  readonly reached: number;
  readonly hz: number;
}

export interface CapacityCurve {
  readonly snrDb: readonly number[];
  readonly waterFilling: readonly number[];
  readonly equalPower: readonly number[];
}

/** Received power over an ideal antenna's mean, dB, that is not exceeded with each probability. */
export interface DiversityCurves {
  readonly probability: readonly number[];
  readonly branchesDb: readonly (readonly number[])[];
  readonly mrcDb: readonly number[];
  readonly selectionDb: readonly number[];
}

export interface Evaluation {
  readonly goalsMet: boolean;
  readonly unmetGoals: readonly UnmetGoal[];
  readonly mean: MeanFigures;
  readonly worst: WorstFigures;
  readonly standardError: Readonly<Record<MonteCarloFigure, number>>;
  readonly byFrequency: readonly FrequencyFigures[];
  readonly capacityCurve: CapacityCurve;
  readonly diversityCurves: DiversityCurves;
}
