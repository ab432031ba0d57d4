import type { FrequencyFigures, PowerBudget } from '@portweave/campaign';
import {
  capacityLoss,
  envelopeCorrelation,
  envelopeCorrelationBounds,
  envelopeCorrelationFromS,
  meanEffectiveGains,
  multiplexingEfficiency,
  portPowers,
  tarc,
  worstTarc,
} from '@portweave/mimo';
import { cAbs2, entry, mean, powerToDb, sum, times, trace, type Matrix } from '@portweave/numerics';
import { toJsonMatrix } from '../json-matrix.ts';
import type { Terminals } from './terminals.ts';

function budgetOf({ s, gram, delivered }: Terminals): PowerBudget {
  const returned = sum(s.data.map((part) => part * part)) / s.rows;
  const mismatch = mean(times(s.rows, (port) => cAbs2(entry(s, port, port))));
  const [radiated, accepted] = [trace(gram) / s.rows, trace(delivered) / s.rows];
  return {
    radiated,
    mismatch,
    coupling: returned - mismatch,
    networkLoss: 1 - returned - accepted,
    antennaLoss: accepted - radiated,
  };
}

export function networkLossDb({ radiated, antennaLoss, networkLoss }: PowerBudget): number {
  const accepted = radiated + antennaLoss;
  return Math.max(0, powerToDb(accepted + networkLoss) - powerToDb(accepted));
}

/** `covariance` is the Gram matrix weighted by the environment. */
export function frequencyFigures(terminals: Terminals, covariance: Matrix): FrequencyFigures {
  const { hz, s, gram } = terminals;
  const budget = budgetOf(terminals);
  const meanEffectiveGainDb = meanEffectiveGains(covariance).map(powerToDb);
  return {
    hz,
    s: toJsonMatrix(s),
    efficiencyDb: powerToDb(budget.radiated),
    ecc: envelopeCorrelation(gram),
    portEfficiencyDb: portPowers(gram).map(powerToDb),
    eccFromS: envelopeCorrelationFromS(s),
    eccBounds: envelopeCorrelationBounds(s, portPowers(gram)),
    networkLossDb: networkLossDb(budget),
    budget,
    tarcDb: powerToDb(tarc(s) ** 2),
    worstTarcDb: powerToDb(worstTarc(s) ** 2),
    environmentEcc: envelopeCorrelation(covariance),
    meanEffectiveGainDb,
    branchImbalanceDb: Math.max(...meanEffectiveGainDb) - Math.min(...meanEffectiveGainDb),
    capacityLoss: capacityLoss(covariance),
    multiplexingEfficiencyDb: powerToDb(multiplexingEfficiency(covariance)),
  };
}
