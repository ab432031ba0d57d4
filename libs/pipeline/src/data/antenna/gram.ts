import { showHz, showNumber } from '@portweave/input';
import {
  clamp,
  congruence,
  hermitianEigen,
  hermitianFunction,
  multiply,
  powerToDb,
  scale,
  subtract,
  trace,
  type Matrix,
} from '@portweave/numerics';

const MOST_ROUNDS = 50;
const NEGLIGIBLE = 1e-12;
const NOTICEABLE_DB = 0.01;

/** A chamber's calibration and a solver's integration explain this much: 0.8 dB, and 2 % of the incident power. */
const TOLERATED = { ratio: 1.2, share: 0.02 };

const positivePart = (matrix: Matrix): Matrix => hermitianFunction(matrix, (value) => Math.max(0, value));
const root = (matrix: Matrix): Matrix => hermitianFunction(matrix, (value) => Math.sqrt(Math.max(0, value)));
const inverseRoot = (matrix: Matrix): Matrix =>
  hermitianFunction(matrix, (value) => (value > NEGLIGIBLE ? 1 / Math.sqrt(value) : 0));

/** The most by which any excitation radiates more than it is allowed, as a share of its incident power. */
export const excess = (gram: Matrix, accepted: Matrix): number => hermitianEigen(subtract(gram, accepted)).values[0];

export const radiatesTooMuch = (gram: Matrix, accepted: Matrix): boolean =>
  excess(gram, scale(accepted, TOLERATED.ratio)) > TOLERATED.share;

/** A nearby Gram matrix with 0 ≤ R ≤ accepted, by alternating projections. An optimiser would find any power made of nothing. */
export function withinAccepted(gram: Matrix, accepted: Matrix): Matrix {
  let limited = gram;
  for (let round = 0; round < MOST_ROUNDS && excess(limited, accepted) > NEGLIGIBLE; round++)
    limited = positivePart(subtract(accepted, positivePart(subtract(accepted, limited))));
  return limited;
}

/** C with Cᴴ from C = to: patterns F C have the new Gram matrix. */
export const reshaping = (from: Matrix, to: Matrix): Matrix => multiply(inverseRoot(from), root(to));

/** The radiation efficiency of every excitation. It changes slowly with frequency, however sharp the resonance. */
export const efficiencyMatrix = (gram: Matrix, accepted: Matrix): Matrix =>
  hermitianFunction(congruence(gram, inverseRoot(accepted)), (value) => clamp(value, 0, 1));

export const gramOfEfficiency = (efficiency: Matrix, accepted: Matrix): Matrix =>
  congruence(efficiency, root(accepted));

/** The warning for the largest cut that `withinAccepted` made, if any is worth one. */
export function describeCuts(what: string, cuts: readonly { hz: number; before: Matrix; after: Matrix }[]): string[] {
  const worst = cuts
    .map(({ hz, before, after }) => ({ hz, db: powerToDb(trace(before)) - powerToDb(trace(after)) }))
    .reduce((a, b) => (b.db > a.db ? b : a));
  if (worst.db < NOTICEABLE_DB) return [];
  return [
    `${what} give more radiated power than the S-parameters allow, and are reduced by up to ${showNumber(worst.db, 2)} dB (at ${showHz(worst.hz)}).`,
  ];
}
