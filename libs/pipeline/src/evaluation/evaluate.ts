import type { Evaluation, FrequencyFigures, MonteCarloFigure, PowerBudget } from '@portweave/campaign';
import { channelFigures } from '@portweave/mimo';
import { dbToPower, mean, powerToDb } from '@portweave/numerics';
import type { EvaluateInput } from '../step.ts';
import { channelsOf } from './channels.ts';
import { frequencyFigures, networkLossDb } from './frequency-figures.ts';
import { unmetGoals, worstFigures } from './goals.ts';
import { terminalsOf } from './terminals.ts';

/** A difference in ECC that would change a design decision. */
const TELLING_ECC = 0.05;
const ROUGH_DIVERSITY_DB = 0.5;
/** With fewer samples, too few lie below the 1 % level to tell its error, which then reads low. */
const FEWEST_FOR_AN_ERROR = 400;

function mapValues<Key extends string, From, To>(
  from: Record<Key, From>,
  convert: (value: From, key: Key) => To,
): Record<Key, To> {
  return Object.fromEntries((Object.keys(from) as Key[]).map((key) => [key, convert(from[key], key)])) as Record<
    Key,
    To
  >;
}

export function evaluate(input: Pick<EvaluateInput, 'antenna' | 'design' | 'bands' | 'evaluate' | 'seed'>): Evaluation {
  const terminals = terminalsOf(input.antenna, input.design);
  const channels = channelsOf(input.antenna, terminals, input.evaluate, input.seed);
  const byFrequency = terminals.map((each, index) => frequencyFigures(each, channels[index].covariance));
  const { capacityCurve, diversityCurves, ...estimates } = channelFigures(
    channels.map(({ channel }) => channel),
    { snrDb: input.evaluate.snr, outage: input.evaluate.outage },
  );
  const average = (figure: (figures: FrequencyFigures) => number): number => mean(byFrequency.map(figure));
  const budget: PowerBudget = mapValues(byFrequency[0].budget, (_, share) => average((each) => each.budget[share]));
  const monteCarlo = (part: 'value' | 'standardError'): Record<MonteCarloFigure, number> =>
    mapValues(estimates, (estimate) => estimate[part]);
  const unmet = unmetGoals(byFrequency, input.bands);
  return {
    goalsMet: unmet.length === 0,
    unmetGoals: unmet,
    mean: {
      efficiencyDb: powerToDb(budget.radiated),
      ecc: average((each) => each.ecc),
      ...monteCarlo('value'),
      eccFromS: average((each) => each.eccFromS),
      environmentEcc: average((each) => each.environmentEcc),
      networkLossDb: networkLossDb(budget),
      capacityLoss: average((each) => each.capacityLoss),
      multiplexingEfficiencyDb: powerToDb(average((each) => dbToPower(each.multiplexingEfficiencyDb))),
      budget,
    },
    worst: worstFigures(byFrequency),
    standardError: monteCarlo('standardError'),
    byFrequency,
    capacityCurve,
    diversityCurves,
  };
}

export function correlationNotes({ mean: { ecc, eccFromS } }: Evaluation): string[] {
  if (Math.abs(ecc - eccFromS) <= TELLING_ECC) return [];
  const figures = `they give a mean ECC of ${eccFromS.toFixed(2)}, but with the losses it is ${ecc.toFixed(2)}`;
  return [`S-parameters alone mislead here: ${figures}.`];
}

export function samplingNotes({ standardError, byFrequency }: Evaluation, realisations: number): string[] {
  const isKnown = realisations * byFrequency.length >= FEWEST_FOR_AN_ERROR;
  if (isKnown && standardError.diversityGainDb <= ROUGH_DIVERSITY_DB) return [];
  return [`The diversity gain is uncertain by more than ${ROUGH_DIVERSITY_DB} dB. Raise evaluate.realisations.`];
}

/** An optimiser that is asked only for efficiency can win it by making the ports alike. */
export function capacityNotes({ mean }: Evaluation, { mean: bare }: Evaluation): string[] {
  if (mean.capacity >= bare.capacity || mean.ecc <= bare.ecc + TELLING_ECC) return [];
  const capacities = `${mean.capacity.toFixed(2)} against ${bare.capacity.toFixed(2)} bit/s/Hz`;
  return [
    `This design has less capacity than the bare antenna (${capacities}), because it correlates the ports. Set goals.ecc, or goals.maximise: capacity.`,
  ];
}
