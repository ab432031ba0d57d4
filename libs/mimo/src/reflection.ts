import { cAbs2, complex, matrixOf, multiply, sum, times, type Complex, type Matrix } from '@portweave/numerics';
import { largestSingularValue } from '@portweave/rf';

/** The total active reflection coefficient for these incident waves, by default equal and in phase. */
export function tarc(s: Matrix, incident: readonly Complex[] = times(s.rows, () => complex(1))): number {
  const waves = matrixOf(s.rows, 1, (port) => incident[port]);
  return Math.sqrt(sum(multiply(s, waves).data.map((part) => part * part)) / sum(incident.map(cAbs2)));
}

/** The largest TARC of any excitation. */
export const worstTarc = (s: Matrix): number => largestSingularValue(s);
