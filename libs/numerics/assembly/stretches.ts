import { at, subtractScaled } from './memory';

// Each task takes `count` of an array's `length` doubles.

export function clear(task: i32, _scratch: usize, count: i32, length: i32, array: usize): void {
  const from = task * count;
  memory.fill(at<f64>(array, from), 0, (<usize>min(count, length - from)) << 3);
}

export function accumulate(
  task: i32,
  _scratch: usize,
  count: i32,
  length: i32,
  target: usize,
  source: usize,
  factor: f64,
): void {
  const from = task * count;
  subtractScaled<f64>(at<f64>(target, from), at<f64>(source, from), -factor, min(count, length - from));
}
