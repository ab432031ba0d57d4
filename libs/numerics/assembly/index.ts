import { factorColumnsOfBand, substitute } from './symmetric-factor';
import { multiplyTile } from './multiply';
import { factorPanel, solveTriangle } from './lu';

export { accumulate, clear } from './stretches';
export { multiplySymmetric } from './symmetric-product';

// Generic functions cannot be exported, so each kernel takes its precision as a flag.

export function factorSymmetric(
  task: i32,
  _scratch: usize,
  single: bool,
  from: i32,
  to: i32,
  size: i32,
  re: usize,
  im: usize,
  scales: usize,
  factor: usize,
  done: usize,
): void {
  if (single) factorColumnsOfBand<f32>(task, from, to, size, re, im, scales, factor, done);
  else factorColumnsOfBand<f64>(task, from, to, size, re, im, scales, factor, done);
}

export function substituteSymmetric(
  task: i32,
  scratch: usize,
  single: bool,
  size: i32,
  scales: usize,
  factor: usize,
  re: usize,
  im: usize,
): void {
  const row = (<usize>(task * size)) << 3;
  if (single) substitute<f32>(scratch, size, scales, factor, re + row, im + row);
  else substitute<f64>(scratch, size, scales, factor, re + row, im + row);
}

export function multiply(
  task: i32,
  scratch: usize,
  single: bool,
  rows: i32,
  cols: i32,
  depth: i32,
  weight: f64,
  a: usize,
  aOuter: i32,
  aInner: i32,
  b: usize,
  bOuter: i32,
  bInner: i32,
  c: usize,
  cStride: i32,
): void {
  if (single)
    multiplyTile<f32>(task, scratch, rows, cols, depth, <f32>weight, a, aOuter, aInner, b, bOuter, bInner, c, cStride);
  else multiplyTile<f64>(task, scratch, rows, cols, depth, weight, a, aOuter, aInner, b, bOuter, bInner, c, cStride);
}

export function factorColumns(
  _task: i32,
  _scratch: usize,
  single: bool,
  a: usize,
  size: i32,
  from: i32,
  to: i32,
  b: usize,
  bCols: i32,
): void {
  if (single) factorPanel<f32>(a, size, from, to, b, bCols);
  else factorPanel<f64>(a, size, from, to, b, bCols);
}

export function solveRows(
  _task: i32,
  _scratch: usize,
  single: bool,
  upper: bool,
  a: usize,
  aStride: i32,
  rows: i32,
  b: usize,
  bStride: i32,
  cols: i32,
): void {
  if (single) solveTriangle<f32>(upper, a, aStride, rows, b, bStride, cols);
  else solveTriangle<f64>(upper, a, aStride, rows, b, bStride, cols);
}
