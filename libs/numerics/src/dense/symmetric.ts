import { kernels } from '../generated/kernels.ts';
import { solveReal } from './lu.ts';
import {
  packedIndex,
  packedLength,
  realMatrix,
  splitMatrix,
  type Precision,
  type SplitMatrix,
  type SymmetricMatrix,
} from './matrices.ts';
import { multiplySymmetric } from './products.ts';
import type { Workspace } from './workspace.ts';

export interface SymmetricFactor {
  /** x with A x = b, for each row b. */
  solve(b: SplitMatrix): SplitMatrix;
  /** What the last solve needed. Each is tried when the one before it leaves too large a residual. */
  readonly method: Precision | 'pivoted';
}

const ROWS_PER_TASK = 32;
/** Each row is fetched from memory once for this many columns. A multiple of `ROWS_PER_TASK`. */
const COLUMNS_PER_PASS = 256;
/** Below this size, refinement costs more than single precision saves. */
const SINGLE_FROM = 600;
/** The residual, over the size of the solution, at which the scaled system counts as solved. */
const BACKWARD_ERROR = 1e-13;
/** Refinement that shrinks the residual by less than this factor is slower than a better factorisation. */
const SLOWEST_CONTRACTION = 0.2;

/** The S that gives S A S a diagonal of unit size. */
function diagonalScales(space: Workspace, a: SymmetricMatrix): Float64Array {
  const scales = space.f64(a.size);
  for (let row = 0; row < a.size; row++) {
    const at = packedIndex(row, row);
    scales[row] = 1 / Math.sqrt(Math.hypot(a.re[at], a.im[at]));
  }
  return scales;
}

/** The worst over rows of |S r| / |S⁻¹ x|; NaN after a breakdown. */
function backwardError(residual: SplitMatrix, x: SplitMatrix, scales: Float64Array): number {
  let worst = 0;
  for (let row = 0; row < x.rows; row++) {
    let [left, size] = [0, 0];
    for (let col = 0, at = row * x.cols; col < x.cols; col++, at++) {
      left += (residual.re[at] ** 2 + residual.im[at] ** 2) * scales[col] ** 2;
      size += (x.re[at] ** 2 + x.im[at] ** 2) / scales[col] ** 2;
    }
    if (left !== 0) worst = Math.max(worst, Math.sqrt(left / size));
  }
  return worst;
}

/** Solves the real system of twice the size by pivoted LU: eight times the work, but stable for any matrix. */
function solvePivoted(space: Workspace, a: SymmetricMatrix, b: SplitMatrix, x: SplitMatrix): void {
  const { size } = a;
  const system = realMatrix(space, 2 * size, 2 * size);
  const sides = realMatrix(space, 2 * size, b.rows);
  for (let row = 0; row < size; row++) {
    for (let col = 0, upper = 4 * row * size, lower = upper + 2 * size; col < size; col++, upper += 2, lower += 2) {
      const at = packedIndex(row, col);
      system.data[upper] = system.data[lower + 1] = a.re[at];
      system.data[upper + 1] = -a.im[at];
      system.data[lower] = a.im[at];
    }
    for (let side = 0; side < b.rows; side++) {
      sides.data[2 * row * b.rows + side] = b.re[side * size + row];
      sides.data[(2 * row + 1) * b.rows + side] = b.im[side * size + row];
    }
  }
  solveReal(space, system, sides);
  for (let row = 0; row < size; row++) {
    for (let side = 0; side < b.rows; side++) {
      x.re[side * size + row] = sides.data[2 * row * b.rows + side];
      x.im[side * size + row] = sides.data[(2 * row + 1) * b.rows + side];
    }
  }
}

class RefinedFactor implements SymmetricFactor {
  method: Precision | 'pivoted';
  readonly #space: Workspace;
  readonly #a: SymmetricMatrix;
  readonly #scales: Float64Array;
  readonly #factor: Float64Array;

  constructor(space: Workspace, a: SymmetricMatrix, precision: Precision) {
    this.method = precision;
    this.#space = space;
    this.#a = a;
    this.#scales = diagonalScales(space, a);
    // Room for double precision, should it be needed.
    this.#factor = space.f64(32 * packedLength(Math.ceil(a.size / 4)));
    this.#factorise();
  }

  solve(b: SplitMatrix): SplitMatrix {
    const [space, a] = [this.#space, this.#a];
    if (b.cols !== a.size) throw new RangeError(`The right-hand sides have ${b.cols} entries, not ${a.size}.`);
    const x = splitMatrix(space, b.rows, a.size);
    while (this.method !== 'pivoted') {
      if (space.scope(() => this.#refine(b, x))) return x;
      this.method = this.method === 'single' ? 'double' : 'pivoted';
      if (this.method === 'double') this.#factorise();
    }
    space.scope(() => solvePivoted(space, a, b, x));
    return x;
  }

  #factorise(): void {
    const { size, re, im } = this.#a;
    const space = this.#space;
    const single = Number(this.method === 'single');
    for (let from = 0; from < size; from += COLUMNS_PER_PASS) {
      const tasks = Math.ceil((size - from) / ROWS_PER_TASK);
      const operands = [single, from, from + COLUMNS_PER_PASS, size, re, im, this.#scales, this.#factor];
      space.scope(() => space.run(kernels, 'factorSymmetric', tasks, ...operands, space.i32(tasks)));
    }
  }

  /** Iterative refinement from zero. False when it stalls. */
  #refine(b: SplitMatrix, x: SplitMatrix): boolean {
    const space = this.#space;
    const single = Number(this.method === 'single');
    const residual = splitMatrix(space, b.rows, b.cols);
    for (const part of ['re', 'im'] as const) {
      x[part].fill(0);
      residual[part].set(b[part].subarray(0, residual[part].length));
    }
    for (let previous = Infinity; ;) {
      space.run(
        kernels,
        'substituteSymmetric',
        b.rows,
        single,
        b.cols,
        this.#scales,
        this.#factor,
        residual.re,
        residual.im,
      );
      for (let at = 0; at < x.re.length; at++) {
        x.re[at] += residual.re[at];
        x.im[at] += residual.im[at];
      }
      space.scope(() => {
        const product = multiplySymmetric(space, this.#a, x);
        for (let at = 0; at < x.re.length; at++) {
          residual.re[at] = b.re[at] - product.re[at];
          residual.im[at] = b.im[at] - product.im[at];
        }
      });
      const error = backwardError(residual, x, this.#scales);
      if (error <= BACKWARD_ERROR) return true;
      if (!(error < SLOWEST_CONTRACTION * previous)) return false;
      previous = error;
    }
  }
}

/**
 * Factors a complex-symmetric matrix as L D Lᵀ without exchanging rows, which suits impedance matrices: their real
 * part is positive. Every solve is refined in double precision until its residual proves it right, and falls back
 * to a surer method otherwise. So A must stay as it is until the last solve.
 */
export function factorSymmetric(
  space: Workspace,
  a: SymmetricMatrix,
  precision: Precision = a.size >= SINGLE_FROM ? 'single' : 'double',
): SymmetricFactor {
  return new RefinedFactor(space, a, precision);
}
