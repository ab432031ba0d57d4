import { adjoint, identity, multiply, solve, subtract, submatrix, times, type Matrix } from '@portweave/numerics';

/** The reference of every port inside Portweave. */
export const REFERENCE_OHMS = 50;

/** S-parameters against rising frequency, with one real reference for all ports. Time goes as e^(+jωt). */
export interface NPort {
  readonly frequenciesHz: readonly number[];
  readonly s: readonly Matrix[];
  readonly referenceOhms: number;
}

/** A 2N-port between N generators (g, the first N ports) and N antennas (a, the last N). */
export interface Partitioned {
  readonly gg: Matrix;
  readonly ga: Matrix;
  readonly ag: Matrix;
  readonly aa: Matrix;
}

export const portCount = (network: NPort): number => network.s[0].rows;

export function partition(s: Matrix): Partitioned {
  const g = times(s.rows / 2, (port) => port);
  const a = g.map((port) => port + g.length);
  return { gg: submatrix(s, g, g), ga: submatrix(s, g, a), ag: submatrix(s, a, g), aa: submatrix(s, a, a) };
}

/** Waves incident on the antenna for a unit wave at each feed (Wallace and Jensen 2004). */
export function feedTransfer(network: Partitioned, antenna: Matrix): Matrix {
  return solve(subtract(identity(antenna.rows), multiply(network.aa, antenna)), network.ag);
}

/** I − SᴴS: the form that gives the power an N-port keeps. It is the Gram matrix of a lossless antenna. */
export const acceptedPower = (s: Matrix): Matrix => subtract(identity(s.rows), multiply(adjoint(s), s));
