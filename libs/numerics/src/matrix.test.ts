import { describe, expect, it } from 'vitest';
import { complex } from './complex.ts';
import { hermitianEigen, hermitianFunction } from './eigen.ts';
import { adjoint, congruence, diagonal, entry, identity, matrixOf, maxAbs, multiply, subtract } from './matrix.ts';
import { createRandom } from './random.ts';
import { inverse, SingularMatrixError, solve } from './solve.ts';

const random = createRandom(7);
const randomMatrix = (rows, cols = rows) => matrixOf(rows, cols, () => complex(random.normal(), random.normal()));
const distance = (a, b) => maxAbs(subtract(a, b));
const fromRows = (rows) => matrixOf(rows.length, rows[0].length, (row, col) => complex(...rows[row][col]));

// prettier-ignore
const [pauliX, pauliY] = [fromRows([[[0], [1]], [[1], [0]]]), fromRows([[[0], [0, -1]], [[0, 1], [0]]])];

describe('small matrices', () => {
  it("multiplies Pauli's matrices to jσz", () => {
    expect(distance(multiply(pauliX, pauliY), diagonal([complex(0, 1), complex(0, -1)]))).toBe(0);
  });

  it.each([1, 2, 3, 8, 16])('solves a random system of size %i', (size) => {
    const [a, x] = [randomMatrix(size), randomMatrix(size, 3)];
    expect(distance(solve(a, multiply(a, x)), x)).toBeLessThan(1e-11);
  });

  it('pivots past a zero, and refuses a singular matrix', () => {
    expect(entry(inverse(pauliY), 0, 1).im).toBe(-1);
    expect(() => inverse(matrixOf(2, 2, () => complex(1, 1)))).toThrow(SingularMatrixError);
  });
});

describe('Hermitian eigenvalues', () => {
  it('gives those of the second difference, whatever the phases off the diagonal', () => {
    const size = 6;
    const chain = matrixOf(size, size, (row, col) =>
      row === col ? complex(2) : Math.abs(row - col) === 1 ? complex(0.6, 0.8 * (row - col)) : complex(0),
    );
    hermitianEigen(chain).values.forEach((value, index) =>
      expect(value).toBeCloseTo(2 + 2 * Math.cos(((index + 1) * Math.PI) / (size + 1)), 12),
    );
  });

  it.each([1, 2, 5, 8])('diagonalises a random matrix of size %i, and takes its root', (size) => {
    const a = congruence(identity(size), randomMatrix(size));
    const { values, vectors } = hermitianEigen(a);
    expect(distance(multiply(adjoint(vectors), vectors), identity(size))).toBeLessThan(1e-13);
    expect(distance(congruence(a, vectors), diagonal(values.map((value) => complex(value))))).toBeLessThan(1e-12);
    const root = hermitianFunction(a, Math.sqrt);
    expect(distance(multiply(root, root), a)).toBeLessThan(1e-12);
  });
});
