import type {
  CapacityCurve,
  DiversityCurves,
  Evaluation,
  FrequencyFigures,
  MeanFigures,
  PowerBudget,
  UnmetGoal,
  WorstFigures,
} from '@portweave/campaign';
import { floatLists, floats, objectType } from './builder.ts';

/** Figures that are given at each frequency and as a mean over the band. */
const SPECTRAL = {
  efficiencyDb: 'Total efficiency with mismatch, coupling and all losses, averaged as power over the ports, dB.',
  ecc: 'Envelope correlation of the worst pair of ports, from patterns where there are any, from 0 to 1.',
  eccFromS: 'The envelope correlation that the lossless formula gives from S alone, from 0 to 1.',
  environmentEcc: "Envelope correlation in the campaign's environment, from 0 to 1.",
  networkLossDb: 'Power lost inside the network, as a positive loss, dB.',
  capacityLoss: 'Capacity lost against ideal antennas at a high SNR, bit/s/Hz.',
  multiplexingEfficiencyDb: 'Multiplexing efficiency, dB.',
};

const MONTE_CARLO = {
  capacity: 'Ergodic capacity with water filling, bit/s/Hz.',
  equalPowerCapacity: 'Ergodic capacity with equal power, bit/s/Hz.',
  outageCapacity: "Capacity at the campaign's outage probability, bit/s/Hz.",
  diversityGainDb: 'Effective diversity gain with maximum-ratio combining, at 1 %, dB.',
  apparentDiversityGainDb: 'Diversity gain over the strongest branch, at 1 %, dB.',
  selectionDiversityGainDb: 'Effective diversity gain with selection combining, at 1 %, dB.',
};

const Budget = objectType<PowerBudget>('PowerBudget', 'Where the incident power goes. The shares add up to 1.', (t) =>
  floats(t, {
    radiated: 'The share that is radiated, from 0 to 1.',
    mismatch: 'The share that returns to its own port, from 0 to 1.',
    coupling: 'The share that leaves by the other ports, from 0 to 1.',
    networkLoss: 'The share that heats the network, from 0 to 1.',
    antennaLoss: 'The share that heats the antenna, from 0 to 1.',
  }),
);

export const Mean = objectType<MeanFigures>('MeanFigures', "A design's figures over the whole band.", (t) => ({
  ...floats(t, { ...SPECTRAL, ...MONTE_CARLO }),
  budget: t.expose('budget', { type: Budget, description: 'Where the power goes.' }),
}));

export const StandardErrors = objectType<Evaluation['standardError']>(
  'StandardErrors',
  'The standard error of each Monte Carlo figure, in the unit of that figure.',
  (t) => floats(t, MONTE_CARLO),
);

export const Worst = objectType<WorstFigures>('WorstFigures', "A design's worst figures in the band.", (t) => ({
  ...floats(t, {
    efficiencyDb: 'The least total efficiency, dB.',
    ecc: 'The most envelope correlation, from 0 to 1.',
    returnLossDb: 'The least return loss of any port, dB.',
  }),
  isolationDb: t.exposeFloat('isolationDb', {
    nullable: true,
    description: 'The least isolation of any pair of ports, dB. Null for a single port.',
  }),
}));

export const AtFrequency = objectType<FrequencyFigures>('FrequencyFigures', 'Figures at one frequency.', (t) => ({
  ...floats(t, {
    hz: 'The frequency, Hz.',
    ...SPECTRAL,
    tarcDb: 'The total active reflection coefficient with all ports in phase, dB.',
    worstTarcDb: 'The total active reflection coefficient for the worst excitation, dB.',
    branchImbalanceDb: 'The largest mean effective gain over the smallest, dB.',
  }),
  ...floatLists(t, {
    portEfficiencyDb: "Each port's total efficiency, dB.",
    meanEffectiveGainDb: "Each port's mean effective gain in the campaign's environment, dB.",
    eccBounds: "Hallbjörner's least and greatest envelope correlation, from 0 to 1.",
  }),
  s: t.field({
    type: t.listRef(t.listRef(t.listRef('Float'))),
    description: 'S-parameters at 50 Ω, linear, indexed by row, column, and then real and imaginary part.',
    resolve: ({ s }) => s,
  }),
  budget: t.expose('budget', { type: Budget, description: 'Where the power goes.' }),
}));

export const Unmet = objectType<UnmetGoal>('UnmetGoal', 'A goal that a design misses, at its worst.', (t) => ({
  goal: t.exposeString('goal', { description: '`efficiency`, `ecc`, `returnLoss` or `isolation`.' }),
  ...floats(t, {
    wanted: "The goal's value: from 0 to 1 for `ecc`, and otherwise dB.",
    reached: "The design's value: from 0 to 1 for `ecc`, and otherwise dB.",
    hz: 'Where it is missed most, Hz.',
  }),
}));

export const Capacity = objectType<CapacityCurve>('CapacityCurve', 'Ergodic capacity against SNR.', (t) =>
  floatLists(t, {
    snrDb: 'The mean SNR of one ideal antenna, dB.',
    waterFilling: 'Capacity with water filling, bit/s/Hz.',
    equalPower: 'Capacity with equal power, bit/s/Hz.',
  }),
);

export const Diversity = objectType<DiversityCurves>(
  'DiversityCurves',
  "Distributions of received power, relative to an ideal antenna's mean.",
  (t) => ({
    ...floatLists(t, {
      probability: 'The probability that each level is not exceeded, from 0 to 1.',
      mrcDb: 'Levels with maximum-ratio combining, dB.',
      selectionDb: 'Levels with selection combining, dB.',
    }),
    branchesDb: t.field({
      type: t.listRef(t.listRef('Float')),
      description: 'Levels of each port alone, dB.',
      resolve: ({ branchesDb }) => branchesDb,
    }),
  }),
);
