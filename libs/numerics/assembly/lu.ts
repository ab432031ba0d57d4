// The leaves of the recursive LU factorisation in `lu.ts`.
import { at, lanes, subtractScaled } from './memory';

function swapRows<T>(matrix: usize, cols: i32, first: i32, second: i32): void {
  const one = at<T>(matrix, first * cols);
  const other = at<T>(matrix, second * cols);
  let col = 0;
  for (; col + lanes<T>() <= cols; col += lanes<T>()) {
    const held = v128.load(at<T>(one, col));
    v128.store(at<T>(one, col), v128.load(at<T>(other, col)));
    v128.store(at<T>(other, col), held);
  }
  for (; col < cols; col++) {
    const held = load<T>(at<T>(one, col));
    store<T>(at<T>(one, col), load<T>(at<T>(other, col)));
    store<T>(at<T>(other, col), held);
  }
}

/** Factors a few columns with partial pivoting, exchanging whole rows of both A and B. */
export function factorPanel<T>(a: usize, size: i32, from: i32, to: i32, b: usize, bCols: i32): void {
  for (let col = from; col < to; col++) {
    let best = col;
    let largest = <T>0;
    for (let row = col; row < size; row++) {
      const magnitude = abs<T>(load<T>(at<T>(a, row * size + col)));
      if (magnitude <= largest) continue;
      best = row;
      largest = magnitude;
    }
    if (best != col) {
      swapRows<T>(a, size, col, best);
      swapRows<T>(b, bCols, col, best);
    }
    const pivot = at<T>(a, col * size + col);
    const reciprocal = <T>1 / load<T>(pivot);
    for (let row = col + 1; row < size; row++) {
      const entry = at<T>(a, row * size + col);
      const factor = load<T>(entry) * reciprocal;
      store<T>(entry, factor);
      subtractScaled<T>(at<T>(entry, 1), at<T>(pivot, 1), factor, to - col - 1);
    }
  }
}

/** Overwrites B with U⁻¹ B, or with L⁻¹ B where L has a unit diagonal. */
export function solveTriangle<T>(
  upper: bool,
  a: usize,
  aStride: i32,
  rows: i32,
  b: usize,
  bStride: i32,
  cols: i32,
): void {
  for (let count = 0; count < rows; count++) {
    const row = upper ? rows - 1 - count : count;
    const target = at<T>(b, row * bStride);
    for (let k = upper ? row + 1 : 0, end = upper ? rows : row; k < end; k++)
      subtractScaled<T>(target, at<T>(b, k * bStride), load<T>(at<T>(a, row * aStride + k)), cols);
    if (!upper) continue;
    const reciprocal = <T>1 / load<T>(at<T>(a, row * aStride + row));
    for (let col = 0; col < cols; col++) store<T>(at<T>(target, col), load<T>(at<T>(target, col)) * reciprocal);
  }
}
