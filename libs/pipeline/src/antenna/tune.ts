import { Tuner, worstEfficiencyDb, worstReturnLossDb, type Score, type Tuned } from '@portweave/antennas';
import {
  antennaStructure,
  showPath,
  type AntennaSpec,
  type TunedAntenna,
  type TuningReport,
} from '@portweave/campaign';
import { coDesignScore } from '../network/index.ts';
import type { Step, StepContext, TuneInput } from '../step.ts';
import { portPositionsMm } from './drawing.ts';
import { freeDimensions, isAccepted, isPossible, middleOf, withValues, type FreeDimension } from './free-dimensions.ts';
import { estimateAntenna, solveAntenna } from './solver-calls.ts';

/** A tuned antenna that reflects more than this is unlikely to be what was meant. */
const POOR_RETURN_LOSS_DB = 3;

const goalOf = (antenna: AntennaSpec): TuningReport['goal'] => ('tune' in antenna && antenna.tune) || 'returnLoss';
const nameOf = ({ path }: FreeDimension): string => showPath(['antenna', ...path]);

/** How many solves tuning usually takes. */
export function expectedSolves(antenna: AntennaSpec): number {
  const count = freeDimensions(antenna).length;
  return count === 0 ? 0 : (1 + 3 * count) * (goalOf(antenna) === 'withNetwork' ? 2 : 1);
}

function tunerFor({ antenna, frequenciesHz }: TuneInput, context: StepContext): Tuner {
  const expected = expectedSolves(antenna);
  // Even up to the expected count, and ever slower after it.
  const fractionAfter = (solves: number): number =>
    solves < expected ? (0.9 * solves) / expected : 1 - (0.1 * expected) / solves;
  const tuner: Tuner = new Tuner({
    ranges: freeDimensions(antenna),
    frequenciesHz,
    possible: (values) => isPossible(antenna, values),
    reaches: (wide) => isAccepted(() => estimateAntenna(middleOf(antenna), wide)),
    solve: (values, wide) =>
      context.remember(`solve ${values.join(' ')}`, async () => {
        const { nPort, gram } = await solveAntenna(withValues(antenna, values), wide, {
          threads: context.threads,
          patterns: false,
          onProgress: (fraction) =>
            context.progress(fractionAfter(tuner.solves + fraction), `solve ${tuner.solves + 1}`),
        });
        return { nPort, gram };
      }),
  });
  return tuner;
}

async function tuneFor(tuner: Tuner, { antenna, coDesign }: TuneInput): Promise<Tuned> {
  const goal = goalOf(antenna);
  if (goal !== 'withNetwork') return tuner.tune(goal === 'returnLoss' ? worstReturnLossDb : worstEfficiencyDb);
  if (!coDesign) throw new RangeError('Tuning with a network needs that network.');
  const behindNetwork: Score = (response, values) =>
    isPossible(antenna, values)
      ? coDesignScore(coDesign, {
          ...response,
          antenna: withValues(antenna, values),
          portPositions: portPositionsMm(antennaStructure(withValues(antenna, values))),
        })
      : -Infinity;
  return tuner.tuneCostly(behindNetwork, [await tuner.tune(worstReturnLossDb), await tuner.tune(worstEfficiencyDb)]);
}

function warningsOf(
  free: readonly FreeDimension[],
  { values, limits, score, settled }: Tuned,
  { goal, solves }: TuningReport,
): string[] {
  const held = free.map((dimension, index) => {
    const [limit, start] = [limits[index], `${nameOf(dimension)} was tuned to ${values[index]} mm`];
    if (limit === 'geometry') return `${start}, as far as the geometry allows. More room may give a better antenna.`;
    return (
      limit &&
      `${start}, which is on its ${limit === 'min' ? 'lower' : 'upper'} bound. The best value may lie beyond it: ${limit === 'min' ? 'lower its min' : 'raise its max'}.`
    );
  });
  return [
    ...held,
    !settled && `Tuning had not settled after ${solves} solves. Narrow the ranges, or free fewer dimensions.`,
    goal === 'returnLoss' &&
      score < POOR_RETURN_LOSS_DB &&
      `The best return loss found over the band is only ${score.toFixed(1)} dB. The antenna is too narrow in band, or does not resonate there within the ranges.`,
  ].filter((warning) => typeof warning === 'string');
}

export const tuneAntenna: Step<TuneInput, TunedAntenna> = async (input, context) => {
  const { antenna } = input;
  const free = freeDimensions(antenna);
  if (free.length === 0) {
    const idle = 'tune' in antenna && antenna.tune !== undefined;
    const warnings = idle ? ['antenna.tune has nothing to tune. Write { min, max } in place of a dimension.'] : [];
    return { antenna: withValues(antenna, []), warnings };
  }
  const tuner = tunerFor(input, context);
  const tuned = await tuneFor(tuner, input);
  const dimensions = free.map((dimension, index) => {
    const limit = tuned.limits[index];
    return {
      path: nameOf(dimension),
      value: tuned.values[index],
      ...((limit === 'min' || limit === 'max') && { onBound: limit }),
    };
  });
  const tuning = { goal: goalOf(antenna), solves: tuner.solves, dimensions };
  return { antenna: withValues(antenna, tuned.values), tuning, warnings: warningsOf(free, tuned, tuning) };
};
