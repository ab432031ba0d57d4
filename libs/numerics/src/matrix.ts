import { cAbs, cConj, cMul, complex, type Complex } from './complex.ts';

/** A dense complex matrix, row by row, with real and imaginary parts interleaved. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
}

export const zeros = (rows: number, cols = rows): Matrix => ({ rows, cols, data: new Float64Array(2 * rows * cols) });

export function entry(matrix: Matrix, row: number, col: number): Complex {
  const at = 2 * (row * matrix.cols + col);
  return complex(matrix.data[at], matrix.data[at + 1]);
}

export function setEntry(matrix: Matrix, row: number, col: number, value: Complex): void {
  const at = 2 * (row * matrix.cols + col);
  matrix.data[at] = value.re;
  matrix.data[at + 1] = value.im;
}

export function matrixOf(rows: number, cols: number, value: (row: number, col: number) => Complex): Matrix {
  const matrix = zeros(rows, cols);
  for (let row = 0; row < rows; row++) for (let col = 0; col < cols; col++) setEntry(matrix, row, col, value(row, col));
  return matrix;
}

export const diagonal = (values: readonly Complex[]): Matrix =>
  matrixOf(values.length, values.length, (row, col) => (row === col ? values[row] : complex(0)));
export const identity = (size: number): Matrix => matrixOf(size, size, (row, col) => complex(row === col ? 1 : 0));
export const transpose = (a: Matrix): Matrix => matrixOf(a.cols, a.rows, (row, col) => entry(a, col, row));
export const adjoint = (a: Matrix): Matrix => matrixOf(a.cols, a.rows, (row, col) => cConj(entry(a, col, row)));
export const add = (a: Matrix, b: Matrix): Matrix => ({ ...a, data: a.data.map((value, at) => value + b.data[at]) });
export const subtract = (a: Matrix, b: Matrix): Matrix => ({
  ...a,
  data: a.data.map((value, at) => value - b.data[at]),
});

export const scale = (a: Matrix, factor: number | Complex): Matrix =>
  typeof factor === 'number'
    ? { ...a, data: a.data.map((value) => value * factor) }
    : matrixOf(a.rows, a.cols, (row, col) => cMul(entry(a, row, col), factor));

export const submatrix = (a: Matrix, rows: readonly number[], cols: readonly number[]): Matrix =>
  matrixOf(rows.length, cols.length, (row, col) => entry(a, rows[row], cols[col]));

export function multiply(a: Matrix, b: Matrix): Matrix {
  if (a.cols !== b.rows) throw new RangeError(`Cannot multiply ${a.rows} × ${a.cols} by ${b.rows} × ${b.cols}.`);
  const product = zeros(a.rows, b.cols);
  const width = 2 * b.cols;
  for (let row = 0; row < a.rows; row++) {
    for (let k = 0; k < a.cols; k++) {
      const re = a.data[2 * (row * a.cols + k)];
      const im = a.data[2 * (row * a.cols + k) + 1];
      for (let to = row * width, from = k * width, end = from + width; from < end; to += 2, from += 2) {
        product.data[to] += re * b.data[from] - im * b.data[from + 1];
        product.data[to + 1] += re * b.data[from + 1] + im * b.data[from];
      }
    }
  }
  return product;
}

/** Tᴴ A T */
export const congruence = (a: Matrix, t: Matrix): Matrix => multiply(adjoint(t), multiply(a, t));

/** The largest magnitude of any entry. */
export function maxAbs(a: Matrix): number {
  let largest = 0;
  for (let row = 0; row < a.rows; row++)
    for (let col = 0; col < a.cols; col++) largest = Math.max(largest, cAbs(entry(a, row, col)));
  return largest;
}

/** The real part of the trace. */
export function trace(a: Matrix): number {
  let total = 0;
  for (let index = 0; index < a.rows; index++) total += entry(a, index, index).re;
  return total;
}
