import {
  frequenciesOf,
  filesFor,
  isMeasuredNetwork,
  type Campaign,
  type DataFiles,
  type NetworkSpec,
  type Parameters,
  type PointResult,
  type PointSpec,
} from '@portweave/campaign';
import { InputError } from '@portweave/input';
import type { SolveInput } from './step.ts';
import { networkParts } from './network/index.ts';

/** One point of a sweep, with all that its steps need. */
export interface Point {
  readonly index: number;
  readonly parameters: Parameters;
  readonly spec: PointSpec;
  readonly files: DataFiles;
}

/** Throws an `InputError` when the point's values are impossible. */
export const pointOf = (campaign: Campaign, files: DataFiles, index: number): Point => ({
  index,
  parameters: campaign.parametersAt(index),
  spec: campaign.specAt(index),
  files,
});

/** How many shares of a network's optimisation may run in parallel. */
export const partsOf = (network: NetworkSpec): number => (isMeasuredNetwork(network) ? 1 : networkParts(network));

export const isVerified = (network: NetworkSpec): boolean =>
  !isMeasuredNetwork(network) && network.verify !== undefined;

export const solveInput = ({ spec, files }: Point, antenna: SolveInput['antenna']): SolveInput => ({
  antenna,
  frequenciesHz: frequenciesOf(spec.bands),
  files: filesFor(antenna, files),
});

/** The same error, with paths that began at one setting now beginning at the campaign's root. */
export function below(root: 'networks' | 'measurements', index: number, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const rooted = (path: readonly (string | number)[] = []): boolean =>
    [root, 'antenna', 'goals', 'band'].includes(String(path[0]));
  return new InputError(
    error.problems.map((problem) =>
      rooted(problem.path) ? problem : { ...problem, path: [root, index, ...(problem.path ?? [])] },
    ),
  );
}

export const failedPoint = (campaign: Campaign, index: number, error: InputError): PointResult => ({
  index,
  parameters: campaign.parametersAt(index),
  status: 'failed',
  error: campaign.locate(error, index).message,
  warnings: [],
  designs: [],
});
