import { add, adjoint, hermitianFunction, multiply, scale, trace, transpose, type Matrix } from '@portweave/numerics';

const PRECISION = 1e-13;

/** Whether bound·I − G is positive definite, by Cholesky's method. */
function liesBelow({ rows: size, data: g }: Matrix, bound: number): boolean {
  const l = new Float64Array(g.length);
  for (let row = 0; row < size; row++) {
    for (let col = 0; col <= row; col++) {
      const at = 2 * (row * size + col);
      let re = (row === col ? bound : 0) - g[at];
      let im = -g[at + 1];
      for (let a = 2 * row * size, b = 2 * col * size; a < at; a += 2, b += 2) {
        re -= l[a] * l[b] + l[a + 1] * l[b + 1];
        im -= l[a + 1] * l[b] - l[a] * l[b + 1];
      }
      if (col === row && !(re > 0)) return false;
      l[at] = col === row ? Math.sqrt(re) : re / l[2 * col * (size + 1)];
      l[at + 1] = col === row ? 0 : im / l[2 * col * (size + 1)];
    }
  }
  return true;
}

/** Whether any excitation comes back with more than this wave gain. Far quicker than finding the gain. */
export const gainExceeds = (s: Matrix, gain: number): boolean => !liesBelow(multiply(adjoint(s), s), gain * gain);

/** The greatest wave gain of any excitation: at most 1 for a passive network. Found by bisection, which suits any size. */
export function largestSingularValue(s: Matrix): number {
  const gram = multiply(adjoint(s), s);
  let [low, high] = [trace(gram) / gram.rows, trace(gram)];
  while (high - low > PRECISION * high && high > 1e-300) {
    const middle = (low + high) / 2;
    if (liesBelow(gram, middle)) high = middle;
    else low = middle;
  }
  return Math.sqrt(low);
}

/** The largest |Sᵢⱼ − Sⱼᵢ|. */
export function reciprocityError({ rows: size, data }: Matrix): number {
  let largest = 0;
  for (let row = 1; row < size; row++) {
    for (let col = 0; col < row; col++) {
      const [a, b] = [2 * (row * size + col), 2 * (col * size + row)];
      largest = Math.max(largest, (data[a] - data[b]) ** 2 + (data[a + 1] - data[b + 1]) ** 2);
    }
  }
  return Math.sqrt(largest);
}

export const nearestReciprocal = (s: Matrix): Matrix => scale(add(s, transpose(s)), 0.5);

/** The least change that leaves no singular value above `most`. */
export function nearestPassive(s: Matrix, most = 1): Matrix {
  if (!gainExceeds(s, most * (1 + PRECISION))) return s;
  const shrink = (power: number): number => (power > most ** 2 ? most / Math.sqrt(power) : 1);
  return multiply(s, hermitianFunction(multiply(adjoint(s), s), shrink));
}
