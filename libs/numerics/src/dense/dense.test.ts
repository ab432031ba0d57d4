import { describe, expect, it } from 'vitest';
import { complex } from '../complex.ts';
import { kernels } from '../generated/kernels.ts';
import { matrixOf, maxAbs, multiply, subtract, transpose } from '../matrix.ts';
import { createRandom } from '../random.ts';
import { SingularMatrixError, solve } from '../solve.ts';
import {
  accumulate,
  factorSymmetric,
  multiplyComplex,
  multiplyReal,
  packedIndex,
  packedLength,
  realMatrix,
  solveReal,
  splitMatrix,
  symmetricMatrix,
  withWorkspace,
  WorkspaceFullError,
  type RealArray,
  type RealMatrix,
  type SplitMatrix,
  type SymmetricMatrix,
  type Workspace,
} from './index.ts';
import { STRETCH } from './stretches.ts';

function randomise<T extends object>(matrix: T, seed: number): T {
  const random = createRandom(seed);
  for (const part of Object.values(matrix).filter((value): value is RealArray => ArrayBuffer.isView(value)))
    for (let at = 0; at < part.length; at++) part[at] = random.normal();
  return matrix;
}

const fromReal = (a: RealMatrix) => matrixOf(a.rows, a.cols, (i, j) => complex(a.data[i * a.cols + j]));
const fromSplit = (a: SplitMatrix) =>
  matrixOf(a.rows, a.cols, (i, j) => complex(a.re[i * a.cols + j], a.im[i * a.cols + j]));
const fromPacked = (a: SymmetricMatrix) =>
  matrixOf(a.size, a.size, (i, j) => complex(a.re[packedIndex(i, j)], a.im[packedIndex(i, j)]));

/** The largest difference from Gauss-Jordan elimination, relative to the solution. */
function solveError(space: Workspace, a: SymmetricMatrix, precision: 'single' | 'double') {
  const b = randomise(splitMatrix(space, 3, a.size), 2);
  const factor = factorSymmetric(space, a, precision);
  const x = transpose(fromSplit(factor.solve(b)));
  const expected = solve(fromPacked(a), transpose(fromSplit(b)));
  return { error: maxAbs(subtract(x, expected)) / maxAbs(expected), method: factor.method };
}

describe('symmetric solves', () => {
  it.each([1, 3, 4, 33, 70])('match pivoted elimination at size %i in both precisions', (size) => {
    for (const precision of ['single', 'double'] as const) {
      const { error, method } = withWorkspace(2, (space) =>
        solveError(space, randomise(symmetricMatrix(space, size), size), precision),
      );
      expect(error).toBeLessThan(1e-10);
      expect(method).toBe(precision);
    }
  });

  it('move to double precision when single cannot resolve the matrix', () => {
    const { error, method } = withWorkspace(1, (space) => {
      const a = randomise(symmetricMatrix(space, 40), 1);
      a.re.set(a.re.map((value) => 1 + 1e-8 * value));
      a.im.set(a.im.map((value) => 1e-8 * value));
      return solveError(space, a, 'single');
    });
    expect(method).toBe('double');
    expect(error).toBeLessThan(1e-4);
  });

  it.each([0, 1e-30])('pivot when the diagonal is %d', (value) => {
    const { error, method } = withWorkspace(2, (space) => {
      const a = randomise(symmetricMatrix(space, 50), 1);
      for (let row = 0; row < a.size; row++) a.re[packedIndex(row, row)] = a.im[packedIndex(row, row)] = value;
      return solveError(space, a, 'single');
    });
    expect(method).toBe('pivoted');
    expect(error).toBeLessThan(1e-11);
  });

  it('refuse a singular matrix', () => {
    expect(() => withWorkspace(1, (space) => solveError(space, symmetricMatrix(space, 5), 'double'))).toThrow(
      SingularMatrixError,
    );
  });
});

describe('products', () => {
  it.each([
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ])('match the plain product with transposes %s, %s', (transposeA, transposeB) => {
    withWorkspace(2, (space) => {
      const a = randomise(transposeA ? splitMatrix(space, 261, 197) : splitMatrix(space, 197, 261), 1);
      const b = randomise(transposeB ? splitMatrix(space, 13, 261) : splitMatrix(space, 261, 13), 2);
      const expected = multiply(
        transposeA ? transpose(fromSplit(a)) : fromSplit(a),
        transposeB ? transpose(fromSplit(b)) : fromSplit(b),
      );
      expect(
        maxAbs(subtract(fromSplit(multiplyComplex(space, a, b, { transposeA, transposeB })), expected)),
      ).toBeLessThan(1e-11);
    });
  });

  it('read a packed symmetric factor', () => {
    withWorkspace(1, (space) => {
      const a = randomise({ size: 21, data: space.f64(packedLength(21)) }, 1);
      const b = randomise(realMatrix(space, 5, 21), 2);
      const full = matrixOf(21, 21, (i, j) => complex(a.data[packedIndex(i, j)]));
      expect(maxAbs(subtract(fromReal(multiplyReal(space, b, a)), multiply(fromReal(b), full)))).toBeLessThan(1e-13);
    });
  });
});

it.each([
  ['double', 1e-11],
  ['single', 2e-3],
] as const)('solves a real system in %s precision', (precision, tolerance) => {
  withWorkspace(2, (space) => {
    const a = randomise(realMatrix(space, 203, 203, precision), 1);
    const b = randomise(realMatrix(space, 203, 11, precision), 2);
    const [matrix, sides] = [fromReal(a), fromReal(b)];
    solveReal(space, a, b);
    expect(maxAbs(subtract(multiply(matrix, fromReal(b)), sides))).toBeLessThan(tolerance);
  });
});

describe('the workspace', () => {
  it('gives the same bits on any number of threads', async () => {
    const work = (threads: number) =>
      withWorkspace(threads, (space) => {
        const x = factorSymmetric(space, randomise(symmetricMatrix(space, 700), 1)).solve(
          randomise(splitMatrix(space, 3, 700), 2),
        );
        const b = randomise(realMatrix(space, 450, 200), 3);
        solveReal(space, randomise(realMatrix(space, 450, 450), 4), b);
        return [...x.re, ...x.im, ...b.data.subarray(0, 2000)];
      });
    const alone = work(1);
    expect(work(3)).toEqual(alone);
    // By now the helper threads have started, and take their share.
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(work(3)).toEqual(alone);
  });

  it('reuses freed memory as zeros, and keeps arrays valid as it grows', () => {
    withWorkspace(1, (space) => {
      const kept = space.f64(4).fill(7);
      const start = space.scope(() => space.f64(100).fill(1).byteOffset);
      const reused = space.f64(5_000_000);
      expect([reused.byteOffset, reused[99], kept[3]]).toEqual([start, 0, 7]);
    });
  });

  it('clears and adds long arrays to their last entry, and no further', () => {
    const length = 2 * STRETCH + 7;
    withWorkspace(2, (space) => {
      space.scope(() => space.f64(3 * length).fill(1));
      const [target, source] = [space.f64(length + 1), space.f64(length + 1)];
      source.forEach((_, at) => (source[at] += at));
      accumulate(space, target.subarray(0, length), source.subarray(0, length), -0.5);
      expect(target.findIndex((value, at) => value !== -0.5 * at)).toBe(length);
    });
  });

  it('refuses more than it can address, and foreign arrays', () => {
    expect(() => withWorkspace(1, (space) => space.f64(6e8))).toThrow(WorkspaceFullError);
    expect(() => withWorkspace(1, (space) => space.run(kernels, 'multiply', 1, new Float64Array(1)))).toThrow(
      /outside/,
    );
  });

  it('reports a kernel that fails on any thread', () => {
    const pastTheEnd = 2 ** 32 - 64;
    expect(() => withWorkspace(2, (space) => space.run(kernels, 'multiplySymmetric', 4, 1, pastTheEnd))).toThrow(
      /failed/,
    );
  });
});
