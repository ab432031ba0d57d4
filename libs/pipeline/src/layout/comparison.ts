import type { AntennaSolution, Verification, VerifiedFigures, VerifiedMeans } from '@portweave/campaign';
import { envelopeCorrelation } from '@portweave/mimo';
import {
  adjoint,
  cAdd,
  cArg,
  entry,
  maxAbs,
  mean,
  multiply,
  polar,
  powerToDb,
  scale,
  subtract,
  times,
  trace,
  type Matrix,
} from '@portweave/numerics';
import type { NPort } from '@portweave/rf';
import { terminalsOf } from '../evaluation/terminals.ts';
import { toJsonMatrix } from '../json-matrix.ts';

/** The antenna behind a network at one frequency, by either model. */
export interface Response {
  readonly s: Matrix;
  readonly gram: Matrix;
  /** Where the network was solved alone. */
  readonly networkS?: Matrix;
}

export const responseBehind = (antenna: AntennaSolution, nPort: NPort): Response[] =>
  terminalsOf(antenna, { nPort }).map(({ s, gram }, index) => ({ s, gram, networkS: nPort.s[index] }));

const efficiencyOf = (gram: Matrix): number => trace(gram) / gram.rows;

export function meansOf(responses: readonly Pick<Response, 'gram'>[]): VerifiedMeans {
  const efficiencies = responses.map(({ gram }) => efficiencyOf(gram));
  return {
    efficiencyDb: powerToDb(mean(efficiencies)),
    worstEfficiencyDb: powerToDb(Math.min(...efficiencies)),
    ecc: mean(responses.map(({ gram }) => envelopeCorrelation(gram))),
  };
}

const magnitudes = (s: Matrix): Matrix => ({
  ...s,
  data: s.data.map((part, at) => (at % 2 === 0 ? Math.hypot(part, s.data[at + 1]) : 0)),
});

/** The largest difference in any |S|: of the network alone where both have it, else at the generators. */
export function largestDifference(circuit: readonly Response[], fullWave: readonly Response[]): number {
  const differences = fullWave.map(({ s, networkS }, index) => {
    const modelled = (networkS && circuit[index].networkS) ?? circuit[index].s;
    return maxAbs(subtract(magnitudes(networkS ?? s), magnitudes(modelled)));
  });
  return Math.max(...differences);
}

/** The parts of S less the wanted S, apart from a phase common to all entries, which changes no figure. */
export function missesOf(found: readonly Matrix[], wanted: readonly Matrix[]): number[] {
  const overlaps = found.map((s, index) => multiply(adjoint(s), wanted[index]));
  const turn = cArg(
    overlaps.flatMap((product) => times(product.rows, (port) => entry(product, port, port))).reduce(cAdd),
  );
  return found.flatMap((s, index) => [...subtract(scale(s, polar(1, turn)), wanted[index]).data]);
}

const figuresOf = ({ s, gram }: Response, networkS?: Matrix): VerifiedFigures => ({
  s: toJsonMatrix(s),
  efficiencyDb: powerToDb(efficiencyOf(gram)),
  ecc: envelopeCorrelation(gram),
  ...(networkS && { networkS: toJsonMatrix(networkS) }),
});

export function compare(
  antenna: AntennaSolution,
  circuit: readonly Response[],
  fullWave: readonly Response[],
): Omit<Verification, 'unknowns' | 'rounds' | 'corrections'> {
  const alone = fullWave[0].networkS !== undefined;
  return {
    solved: alone ? 'network' : 'withAntennas',
    largestDifference: largestDifference(circuit, fullWave),
    circuit: meansOf(circuit),
    fullWave: meansOf(fullWave),
    gainOverBareDb: meansOf(fullWave).efficiencyDb - meansOf(antenna.gram.map((gram) => ({ gram }))).efficiencyDb,
    byFrequency: antenna.nPort.frequenciesHz.map((hz, index) => ({
      hz,
      circuit: figuresOf(circuit[index], alone ? circuit[index].networkS : undefined),
      fullWave: figuresOf(fullWave[index], fullWave[index].networkS),
    })),
  };
}
