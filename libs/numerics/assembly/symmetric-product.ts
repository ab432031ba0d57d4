import { at, imaginaryProduct, packedRow, realProduct, sumLanes } from './memory';

function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** Adds A x to y for row `task` of x and y, reading each stored entry of the packed A once. */
export function multiplySymmetric(
  task: i32,
  _scratch: usize,
  size: i32,
  re: usize,
  im: usize,
  xRe: usize,
  xIm: usize,
  yRe: usize,
  yIm: usize,
): void {
  const vector = at<f64>(0, task * size);
  xRe += vector;
  xIm += vector;
  yRe += vector;
  yIm += vector;
  for (let row = 0; row < size; row++) {
    const rowRe = at<f64>(re, packedRow(row));
    const rowIm = at<f64>(im, packedRow(row));
    const diagonal = at<f64>(0, row);
    const ownRe = v128.load64_splat(xRe + diagonal);
    const ownIm = v128.load64_splat(xIm + diagonal);
    let sumRe = f64x2.splat(0);
    let sumIm = sumRe;
    let col: usize = 0;
    for (; col + 16 <= diagonal; col += 16) {
      const a = v128.load(rowRe + col);
      const b = v128.load(rowIm + col);
      const c = v128.load(xRe + col);
      const d = v128.load(xIm + col);
      sumRe = f64x2.add(sumRe, realProduct<f64>(a, b, c, d));
      sumIm = f64x2.add(sumIm, imaginaryProduct<f64>(a, b, c, d));
      v128.store(yRe + col, f64x2.add(v128.load(yRe + col), realProduct<f64>(a, b, ownRe, ownIm)));
      v128.store(yIm + col, f64x2.add(v128.load(yIm + col), imaginaryProduct<f64>(a, b, ownRe, ownIm)));
    }
    accumulate(yRe + diagonal, sumLanes<f64>(sumRe));
    accumulate(yIm + diagonal, sumLanes<f64>(sumIm));
    for (; col <= diagonal; col += 8) {
      const a = load<f64>(rowRe + col);
      const b = load<f64>(rowIm + col);
      accumulate(yRe + diagonal, a * load<f64>(xRe + col) - b * load<f64>(xIm + col));
      accumulate(yIm + diagonal, a * load<f64>(xIm + col) + b * load<f64>(xRe + col));
      if (col == diagonal) break;
      accumulate(yRe + col, a * load<f64>(xRe + diagonal) - b * load<f64>(xIm + diagonal));
      accumulate(yIm + col, a * load<f64>(xIm + diagonal) + b * load<f64>(xRe + diagonal));
    }
  }
}
