import { antennaStructure, type AntennaSolution, type AntennaSpec, type WorkEstimate } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { drawStructure } from './drawing.ts';
import { freeDimensions, middleOf } from './free-dimensions.ts';
import { estimateAntenna } from './solver-calls.ts';
import { expectedSolves } from './tune.ts';

export const MOST_FREE_DIMENSIONS = 8;

/** Refuses a modelled antenna that cannot be built or solved, without solving it. */
export function checkAntenna(
  antenna: AntennaSpec,
  frequenciesHz: readonly number[],
): { ports: number; estimate: WorkEstimate } & Pick<AntennaSolution, 'portPositions'> {
  const free = freeDimensions(antenna);
  if (free.length > MOST_FREE_DIMENSIONS)
    throw new InputError(
      `The antenna has ${free.length} free dimensions; the limit is ${MOST_FREE_DIMENSIONS}. Give the others a value, or sweep them.`,
      { path: ['antenna', ...free[MOST_FREE_DIMENSIONS].path] },
    );
  const middle = middleOf(antenna);
  const { unknowns, memoryBytes, seconds } = estimateAntenna(middle, frequenciesHz);
  const structure = antennaStructure(middle);
  return {
    ports: structure.ports.length,
    ...(free.length === 0 && { portPositions: drawStructure(structure).ports }),
    estimate: { unknowns, memoryBytes, seconds: seconds * (1 + expectedSolves(antenna)) },
  };
}
