import { kernels } from '../generated/kernels.ts';
import {
  realMatrix,
  splitMatrix,
  type RealArray,
  type RealMatrix,
  type RealSymmetric,
  type SplitMatrix,
  type SymmetricMatrix,
} from './matrices.ts';
import type { Workspace } from './workspace.ts';

export interface Transposes {
  readonly transposeA?: boolean;
  readonly transposeB?: boolean;
}

/** The rows of a left factor or the columns of a right one: entry k of line i is `data[i * outer + k * inner]`. */
export interface Operand {
  readonly data: RealArray;
  readonly lines: number;
  readonly depth: number;
  /** 0 marks a packed symmetric matrix. */
  readonly outer: number;
  readonly inner: number;
}

const TILE = 192;

export const isSingle = (data: RealArray): boolean => data.BYTES_PER_ELEMENT === 4;

/** C += weight · A B, where C's rows lie `stride` apart. */
export function addProduct(
  space: Workspace,
  weight: number,
  a: Operand,
  b: Operand,
  c: RealArray,
  stride: number,
): void {
  if (a.depth !== b.depth) throw new RangeError(`Cannot multiply ${a.lines} × ${a.depth} by ${b.depth} × ${b.lines}.`);
  if (isSingle(a.data) !== isSingle(b.data)) throw new TypeError('Both factors must have the same precision.');
  const tasks = Math.ceil(a.lines / TILE) * Math.ceil(b.lines / TILE);
  const shape = [Number(isSingle(c)), a.lines, b.lines, a.depth];
  space.run(
    kernels,
    'multiply',
    tasks,
    ...shape,
    weight,
    a.data,
    a.outer,
    a.inner,
    b.data,
    b.outer,
    b.inner,
    c,
    stride,
  );
}

function operand(matrix: RealMatrix | RealSymmetric, byRows: boolean): Operand {
  if ('size' in matrix) return { data: matrix.data, lines: matrix.size, depth: matrix.size, outer: 0, inner: 0 };
  const { data, rows, cols } = matrix;
  return byRows
    ? { data, lines: rows, depth: cols, outer: cols, inner: 1 }
    : { data, lines: cols, depth: rows, outer: 1, inner: cols };
}

export function multiplyReal(
  space: Workspace,
  a: RealMatrix | RealSymmetric,
  b: RealMatrix | RealSymmetric,
  { transposeA = false, transposeB = false }: Transposes = {},
): RealMatrix {
  const [left, right] = [operand(a, !transposeA), operand(b, transposeB)];
  const product = realMatrix(space, left.lines, right.lines, isSingle(a.data) ? 'single' : 'double');
  addProduct(space, 1, left, right, product.data, product.cols);
  return product;
}

/** A transposed factor is not conjugated. */
export function multiplyComplex(
  space: Workspace,
  a: SplitMatrix,
  b: SplitMatrix,
  { transposeA = false, transposeB = false }: Transposes = {},
): SplitMatrix {
  const [aRe, aIm] = [a.re, a.im].map((data) => operand({ ...a, data }, !transposeA));
  const [bRe, bIm] = [b.re, b.im].map((data) => operand({ ...b, data }, transposeB));
  const product = splitMatrix(space, aRe.lines, bRe.lines);
  addProduct(space, 1, aRe, bRe, product.re, product.cols);
  addProduct(space, -1, aIm, bIm, product.re, product.cols);
  addProduct(space, 1, aRe, bIm, product.im, product.cols);
  addProduct(space, 1, aIm, bRe, product.im, product.cols);
  return product;
}

/** A x for each row x of `vectors`. */
export function multiplySymmetric(space: Workspace, a: SymmetricMatrix, vectors: SplitMatrix): SplitMatrix {
  if (vectors.cols !== a.size) throw new RangeError(`The vectors have ${vectors.cols} entries, not ${a.size}.`);
  const product = splitMatrix(space, vectors.rows, a.size);
  space.run(
    kernels,
    'multiplySymmetric',
    vectors.rows,
    a.size,
    a.re,
    a.im,
    vectors.re,
    vectors.im,
    product.re,
    product.im,
  );
  return product;
}
