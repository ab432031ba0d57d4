import {
  adjoint,
  cAbs2,
  complex,
  hermitianEigen,
  multiply,
  sum,
  times,
  type Complex,
  type Matrix,
  matrixOf,
} from '@portweave/numerics';

/** The total active reflection coefficient for these incident waves, by default equal and in phase. */
export function tarc(s: Matrix, incident: readonly Complex[] = times(s.rows, () => complex(1))): number {
  const reflected = multiply(
    s,
    matrixOf(s.rows, 1, (port) => incident[port]),
  );
  return Math.sqrt(sum(reflected.data.map((part) => part * part)) / sum(incident.map(cAbs2)));
}

/** The largest TARC of any excitation: S's largest singular value. */
export const worstTarc = (s: Matrix): number =>
  Math.sqrt(Math.max(0, hermitianEigen(multiply(adjoint(s), s)).values[0]));
