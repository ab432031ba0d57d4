import { kernels } from '../generated/kernels.ts';
import { SingularMatrixError } from '../solve.ts';
import type { RealArray, RealMatrix } from './matrices.ts';
import { addProduct, isSingle } from './products.ts';
import type { Workspace } from './workspace.ts';

/** Half-open, like a slice. */
type Span = readonly [from: number, to: number];

const LEAF = 16;

const length = ([from, to]: Span): number => to - from;
const corner = ({ data, cols }: RealMatrix, row: number, col: number): RealArray => data.subarray(row * cols + col);

function halves([from, to]: Span): [Span, Span] {
  const middle = from + LEAF * Math.ceil((to - from) / (2 * LEAF));
  return [
    [from, middle],
    [middle, to],
  ];
}

/** B[rows, cols] −= A[rows, inner] B[inner, cols] */
function eliminate(space: Workspace, a: RealMatrix, b: RealMatrix, rows: Span, inner: Span, cols: Span): void {
  const depth = length(inner);
  const left = { data: corner(a, rows[0], inner[0]), lines: length(rows), depth, outer: a.cols, inner: 1 };
  const right = { data: corner(b, inner[0], cols[0]), lines: length(cols), depth, outer: 1, inner: b.cols };
  addProduct(space, -1, left, right, corner(b, rows[0], cols[0]), b.cols);
}

function solveTriangle(
  space: Workspace,
  side: 'lower' | 'upper',
  a: RealMatrix,
  b: RealMatrix,
  rows: Span,
  cols: Span,
): void {
  if (length(rows) <= LEAF) {
    const flags = [Number(isSingle(a.data)), Number(side === 'upper')];
    space.run(
      kernels,
      'solveRows',
      1,
      ...flags,
      corner(a, rows[0], rows[0]),
      a.cols,
      length(rows),
      corner(b, rows[0], cols[0]),
      b.cols,
      length(cols),
    );
    return;
  }
  const [first, second] = side === 'lower' ? halves(rows) : halves(rows).reverse();
  solveTriangle(space, side, a, b, first, cols);
  eliminate(space, a, b, second, first, cols);
  solveTriangle(space, side, a, b, second, cols);
}

/** Recursive LU (Toledo's), which spends nearly all its time in large matrix products. */
function factor(space: Workspace, a: RealMatrix, b: RealMatrix, cols: Span): void {
  if (length(cols) <= LEAF) {
    space.run(kernels, 'factorColumns', 1, Number(isSingle(a.data)), a.data, a.rows, ...cols, b.data, b.cols);
    return;
  }
  const [left, right] = halves(cols);
  factor(space, a, b, left);
  solveTriangle(space, 'lower', a, a, left, right);
  eliminate(space, a, a, [right[0], a.rows], left, right);
  factor(space, a, b, right);
}

/** Overwrites B with A⁻¹ B, by LU with partial pivoting. A is destroyed. */
export function solveReal(space: Workspace, a: RealMatrix, b: RealMatrix): void {
  if (a.rows !== a.cols || b.rows !== a.rows)
    throw new RangeError(`Cannot solve ${a.rows} × ${a.cols} for ${b.rows} × ${b.cols}.`);
  if (isSingle(a.data) !== isSingle(b.data)) throw new TypeError('Both matrices must have the same precision.');
  factor(space, a, b, [0, a.cols]);
  for (let row = 0; row < a.rows; row++)
    if (!(Math.abs(a.data[row * a.cols + row]) > 0)) throw new SingularMatrixError('The matrix is singular.');
  solveTriangle(space, 'lower', a, b, [0, a.rows], [0, b.cols]);
  solveTriangle(space, 'upper', a, b, [0, a.rows], [0, b.cols]);
}
