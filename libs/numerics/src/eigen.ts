import { times } from './arrays.ts';
import { cAbs, cAdd, cArg, cMul, complex, cScale, cSub, polar } from './complex.ts';
import { adjoint, congruence, diagonal, entry, identity, maxAbs, setEntry, submatrix, type Matrix } from './matrix.ts';

export interface HermitianEigen {
  /** Largest first. */
  readonly values: number[];
  /** One orthonormal column for each value. */
  readonly vectors: Matrix;
}

const MOST_SWEEPS = 40;

function rotateColumns(a: Matrix, p: number, q: number, angle: number, phase: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let row = 0; row < a.rows; row++) {
    const left = entry(a, row, p);
    const right = cMul(entry(a, row, q), polar(1, -phase));
    setEntry(a, row, p, cAdd(cScale(left, cos), cScale(right, sin)));
    setEntry(a, row, q, cSub(cScale(right, cos), cScale(left, sin)));
  }
}

/** Cyclic Jacobi rotations. For small matrices. */
export function hermitianEigen(matrix: Matrix): HermitianEigen {
  let a: Matrix = { ...matrix, data: matrix.data.slice() };
  const vectors = identity(a.rows);
  const negligible = 1e-15 * maxAbs(a);
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < a.rows; p++) {
      for (let q = p + 1; q < a.rows; q++) {
        const off = entry(a, p, q);
        if (cAbs(off) <= negligible) continue;
        const angle = Math.atan2(2 * cAbs(off), entry(a, p, p).re - entry(a, q, q).re) / 2;
        rotateColumns(a, p, q, angle, cArg(off));
        a = adjoint(a);
        rotateColumns(a, p, q, angle, cArg(off));
        rotateColumns(vectors, p, q, angle, cArg(off));
        rotated = true;
      }
    }
  }
  const values = times(a.rows, (index) => entry(a, index, index).re);
  const indices = times(a.rows, (index) => index);
  const order = indices.toSorted((i, j) => values[j] - values[i]);
  return { values: order.map((index) => values[index]), vectors: submatrix(vectors, indices, order) };
}

/** f(A) for a Hermitian A: its square root, for example. */
export function hermitianFunction(matrix: Matrix, f: (value: number) => number): Matrix {
  const { values, vectors } = hermitianEigen(matrix);
  return congruence(diagonal(values.map((value) => complex(f(value)))), adjoint(vectors));
}
