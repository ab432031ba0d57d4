import {
  add,
  adjoint,
  hermitianEigen,
  hermitianFunction,
  maxAbs,
  multiply,
  scale,
  subtract,
  transpose,
  type Matrix,
} from '@portweave/numerics';

/** The greatest wave gain of any excitation: at most 1 for a passive network. */
export const largestSingularValue = (s: Matrix): number =>
  Math.sqrt(Math.max(0, hermitianEigen(multiply(adjoint(s), s)).values[0]));

/** The largest |Sᵢⱼ − Sⱼᵢ|. */
export const reciprocityError = (s: Matrix): number => maxAbs(subtract(s, transpose(s)));

export const nearestReciprocal = (s: Matrix): Matrix => scale(add(s, transpose(s)), 0.5);

/** The least change that leaves no singular value above `most`. */
export function nearestPassive(s: Matrix, most = 1): Matrix {
  const shrink = (power: number): number => (power > most ** 2 ? most / Math.sqrt(power) : 1);
  return multiply(s, hermitianFunction(multiply(adjoint(s), s), shrink));
}
