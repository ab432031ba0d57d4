import { antennaStructure, type ResolvedAntenna } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import {
  estimateWork,
  solveStructure,
  type Accuracy,
  type SolveEstimate,
  type SolveOptions,
  type StructureSolution,
} from '@portweave/solver';

const accuracyOf = (antenna: ResolvedAntenna): Accuracy | undefined =>
  'accuracy' in antenna ? antenna.accuracy : undefined;

/** The solver knows no campaign, so its refusals are placed at the antenna. */
function atAntenna(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(
    error.problems.map((problem) =>
      problem.path?.[0] === 'antenna' ? problem : { ...problem, path: ['antenna', ...(problem.path ?? [])] },
    ),
  );
}

export function estimateAntenna(antenna: ResolvedAntenna, frequenciesHz: readonly number[]): SolveEstimate {
  try {
    return estimateWork(antennaStructure(antenna), frequenciesHz, accuracyOf(antenna));
  } catch (error) {
    throw atAntenna(error);
  }
}

export async function solveAntenna(
  antenna: ResolvedAntenna,
  frequenciesHz: readonly number[],
  options: SolveOptions,
): Promise<StructureSolution> {
  try {
    return await solveStructure(antennaStructure(antenna), frequenciesHz, {
      ...options,
      accuracy: accuracyOf(antenna),
    });
  } catch (error) {
    throw atAntenna(error);
  }
}
