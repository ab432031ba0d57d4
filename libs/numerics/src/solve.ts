import { cAbs2, cDiv, complex, type Complex } from './complex.ts';
import { entry, identity, type Matrix } from './matrix.ts';

export class SingularMatrixError extends Error {
  override readonly name = 'SingularMatrixError';
}

function swapRows({ cols, data }: Matrix, first: number, second: number): void {
  for (let at = 0; at < 2 * cols; at++) {
    const held = data[2 * first * cols + at];
    data[2 * first * cols + at] = data[2 * second * cols + at];
    data[2 * second * cols + at] = held;
  }
}

function subtractRow({ cols, data }: Matrix, target: number, source: number, { re, im }: Complex): void {
  for (let to = 2 * target * cols, from = 2 * source * cols, end = from + 2 * cols; from < end; to += 2, from += 2) {
    const [x, y] = [data[from], data[from + 1]];
    data[to] -= re * x - im * y;
    data[to + 1] -= re * y + im * x;
  }
}

function scaleRow({ cols, data }: Matrix, row: number, { re, im }: Complex): void {
  for (let at = 2 * row * cols, end = at + 2 * cols; at < end; at += 2) {
    const x = data[at];
    data[at] = re * x - im * data[at + 1];
    data[at + 1] = re * data[at + 1] + im * x;
  }
}

/** X with A X = B, by Gauss-Jordan elimination with partial pivoting. For small matrices. */
export function solve(a: Matrix, b: Matrix): Matrix {
  const work = { ...a, data: a.data.slice() };
  const x = { ...b, data: b.data.slice() };
  for (let col = 0; col < a.cols; col++) {
    let pivot = col;
    for (let row = col + 1; row < a.rows; row++)
      if (cAbs2(entry(work, row, col)) > cAbs2(entry(work, pivot, col))) pivot = row;
    if (!(cAbs2(entry(work, pivot, col)) > 0)) throw new SingularMatrixError('The matrix is singular.');
    const reciprocal = cDiv(complex(1), entry(work, pivot, col));
    for (const side of [work, x]) {
      swapRows(side, col, pivot);
      scaleRow(side, col, reciprocal);
    }
    for (let row = 0; row < a.rows; row++) {
      if (row === col) continue;
      const factor = entry(work, row, col);
      subtractRow(work, row, col, factor);
      subtractRow(x, row, col, factor);
    }
  }
  return x;
}

export const inverse = (a: Matrix): Matrix => solve(a, identity(a.rows));
