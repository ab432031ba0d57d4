import type {
  AntennaSolution,
  AntennaSpec,
  Band,
  DataFiles,
  EvaluateSpec,
  MeasurementSpec,
  NetworkDesign,
  NetworkSpec,
  ResolvedAntenna,
} from '@portweave/campaign';

/** What a step may ask of whoever runs it. Nothing here changes its result. */
export interface StepContext {
  readonly threads: number;
  /** `fraction` runs from 0 to 1. */
  progress(fraction: number, note?: string): void;
  /** A checkpoint: work under this key is done once, even when the step is killed and run again. */
  remember<T>(key: string, work: () => T | Promise<T>): Promise<T>;
}

/** A pure function between plain data. Its input holds only what its result depends on, so its hash can key the result. */
export type Step<Input, Output> = (input: Input, context: StepContext) => Promise<Output>;

export const plainContext = (threads = 1): StepContext => ({
  threads,
  progress: () => undefined,
  remember: async (_key, work) => work(),
});

export interface TuneInput {
  readonly antenna: AntennaSpec;
  readonly frequenciesHz: readonly number[];
  /** Present only for `tune: withNetwork`. */
  readonly coDesign?: Omit<OptimiseInput, 'antenna' | 'part'>;
}

export interface SolveInput {
  readonly antenna: ResolvedAntenna;
  readonly frequenciesHz: readonly number[];
  readonly files: DataFiles;
}

export interface OptimiseInput {
  readonly antenna: AntennaSolution;
  readonly network: NetworkSpec;
  readonly bands: readonly Band[];
  readonly seed: number;
  readonly files: DataFiles;
  /** Which share of the work to do, from 0 to `networkParts(network)` − 1. Parts may run in parallel. */
  readonly part: number;
}

export interface FinishInput extends Omit<OptimiseInput, 'part'> {
  /** Every part's designs, in the order of the parts. */
  readonly candidates: readonly NetworkDesign[];
}

export interface VerifyInput extends Omit<OptimiseInput, 'part'> {
  readonly design: NetworkDesign;
}

export interface EvaluateInput {
  readonly antenna: AntennaSolution;
  readonly design: NetworkDesign;
  readonly bands: readonly Band[];
  readonly evaluate: EvaluateSpec;
  readonly seed: number;
  readonly measurements: readonly MeasurementSpec[];
  readonly files: DataFiles;
}
