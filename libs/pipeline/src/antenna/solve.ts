import { antennaStructure, MM, type AntennaSolution, type SolverChecks } from '@portweave/campaign';
import type { SolveInput, Step } from '../step.ts';
import { drawStructure } from './drawing.ts';
import { solveAntenna } from './solver-calls.ts';

const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;

function warningsOf({ powerBalanceError, largestSingularValue, interpolationError }: SolverChecks): string[] {
  return [
    powerBalanceError > 0.01 &&
      `Radiated and lost power differ from accepted power by ${percent(powerBalanceError)}. Check the result with accuracy: fine.`,
    largestSingularValue > 1.001 &&
      `The solved antenna returns ${percent(largestSingularValue ** 2)} of the power sent in, which no passive antenna can. Check the result with accuracy: fine.`,
    interpolationError > 0.005 &&
      `S may be off by ${interpolationError.toFixed(3)} between the solved frequencies. Use a narrower band.`,
  ].filter((warning) => warning !== false);
}

export const solveModelledAntenna: Step<SolveInput, AntennaSolution> = async ({ antenna, frequenciesHz }, context) => {
  const { nPort, gram, farField, currents, checks } = await solveAntenna(antenna, frequenciesHz, {
    threads: context.threads,
    onProgress: (fraction) => context.progress(fraction),
  });
  const drawing = drawStructure(antennaStructure(antenna));
  return {
    antenna,
    nPort,
    gram,
    gramSource: 'patterns',
    farField,
    portPositions: drawing.ports,
    drawing,
    currents: currents && { ...currents, triangles: currents.triangles.map((metres) => metres / MM) },
    checks,
    warnings: warningsOf(checks),
  };
};
