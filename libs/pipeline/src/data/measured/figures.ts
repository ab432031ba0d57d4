import type { ComparedFigures, MeasuredComparison, MeasuredFrequency } from '@portweave/campaign';
import { envelopeCorrelation, portPowers } from '@portweave/mimo';
import { dbToPower, mean, powerToDb, type Matrix } from '@portweave/numerics';

export function figuresAt(hz: number, gram: Matrix): MeasuredFrequency {
  const powers = portPowers(gram);
  return {
    hz,
    efficiencyDb: powerToDb(mean(powers)),
    portEfficiencyDb: powers.map(powerToDb),
    ecc: envelopeCorrelation(gram),
  };
}

export const meanOver = (band: readonly Pick<MeasuredFrequency, 'efficiencyDb' | 'ecc'>[]): ComparedFigures => ({
  efficiencyDb: powerToDb(mean(band.map(({ efficiencyDb }) => dbToPower(efficiencyDb)))),
  ecc: mean(band.map(({ ecc }) => ecc)),
});

export function sideBySide<Figures extends ComparedFigures>(
  measured: Figures,
  design: Figures,
): Pick<MeasuredComparison, 'mean' | 'design' | 'difference'> {
  const difference = { ...measured };
  for (const key of Object.keys(measured) as (keyof Figures)[])
    Object.assign(difference, { [key]: Number(measured[key]) - Number(design[key]) });
  return { mean: measured, design, difference };
}
