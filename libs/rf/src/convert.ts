import { add, cScale, entry, identity, matrixOf, solve, subtract, times, type Matrix } from '@portweave/numerics';
import { REFERENCE_OHMS } from './n-port.ts';

/** H and G exist for two-ports only. */
export type Immittance = 'Z' | 'Y' | 'H' | 'G';

/** One real reference for all ports, or one for each. */
export type RealReference = number | readonly number[];

export const perPort = (ohms: RealReference, ports: number): readonly number[] =>
  typeof ohms === 'number' ? times(ports, () => ohms) : ohms;

/** +1 at a port where the matrix gives the voltage, −1 where it gives the current. */
const senses = (kind: Immittance, ports: number): number[] =>
  times(ports, (port) => (kind === 'Z' || kind === (port === 0 ? 'H' : 'G') ? 1 : -1));

const scaleEntries = (a: Matrix, factor: (row: number, col: number) => number): Matrix =>
  matrixOf(a.rows, a.cols, (row, col) => cScale(entry(a, row, col), factor(row, col)));

function unitsOf(sense: readonly number[], ohms: RealReference): number[] {
  return perPort(ohms, sense.length).map((reference, port) => reference ** (sense[port] / 2));
}

/** With P normalised and σ the senses, a + σb = P (a − σb), so S = σ (P + I)⁻¹ (P − I). */
export function immittanceToS(kind: Immittance, matrix: Matrix, ohms: RealReference = REFERENCE_OHMS): Matrix {
  const sense = senses(kind, matrix.rows);
  const unit = unitsOf(sense, ohms);
  const p = scaleEntries(matrix, (row, col) => 1 / (unit[row] * unit[col]));
  const one = identity(p.rows);
  return scaleEntries(solve(add(p, one), subtract(p, one)), (row) => sense[row]);
}

/** P = (I − σS)⁻¹ (I + σS). Throws `SingularMatrixError` where there is none, as for the Z of a through. */
export function sToImmittance(kind: Immittance, s: Matrix, ohms: RealReference = REFERENCE_OHMS): Matrix {
  const sense = senses(kind, s.rows);
  const unit = unitsOf(sense, ohms);
  const signed = scaleEntries(s, (row) => sense[row]);
  const one = identity(s.rows);
  return scaleEntries(solve(subtract(one, signed), add(one, signed)), (row, col) => unit[row] * unit[col]);
}

export const zToS = (z: Matrix, ohms?: RealReference): Matrix => immittanceToS('Z', z, ohms);
export const yToS = (y: Matrix, ohms?: RealReference): Matrix => immittanceToS('Y', y, ohms);
export const sToZ = (s: Matrix, ohms?: RealReference): Matrix => sToImmittance('Z', s, ohms);
export const sToY = (s: Matrix, ohms?: RealReference): Matrix => sToImmittance('Y', s, ohms);
