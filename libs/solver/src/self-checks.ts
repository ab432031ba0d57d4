import {
  adjoint,
  congruence,
  hermitianEigen,
  hermitianFunction,
  maxAbs,
  multiply,
  subtract,
  transpose,
  type Matrix,
} from '@portweave/numerics';
import { acceptedPower } from '@portweave/rf';
import type { SolutionChecks } from './solution.ts';
import type { PortPoint } from './sweep/ports.ts';

/** A drive that is accepted less than this is judged against this share of the incident power. */
const LEAST_ACCEPTED = 1e-4;

/** The worst, over all drives, of |radiated + lost − accepted| / accepted, given the Gram matrix of the patterns. */
export function powerBalanceError({ s, radiated }: PortPoint, patternGram: Matrix): number {
  const whitening = hermitianFunction(acceptedPower(s), (power) => 1 / Math.sqrt(Math.max(power, LEAST_ACCEPTED)));
  return Math.max(...hermitianEigen(congruence(subtract(patternGram, radiated), whitening)).values.map(Math.abs));
}

export function networkChecks(points: readonly PortPoint[]): Omit<SolutionChecks, 'unknowns' | 'powerBalanceError'> {
  const worst = (of: (point: PortPoint) => number): number =>
    points.reduce((most, point) => Math.max(most, of(point)), 0);
  return {
    reciprocityError: worst(({ s }) => maxAbs(subtract(s, transpose(s)))),
    largestSingularValue: worst(({ s }) => Math.sqrt(hermitianEigen(multiply(adjoint(s), s)).values[0])),
    interpolationError: worst(({ error }) => error),
  };
}
