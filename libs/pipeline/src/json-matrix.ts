import type { JsonMatrix } from '@portweave/campaign';
import type { Matrix } from '@portweave/numerics';

export function toJsonMatrix({ rows, cols, data }: Matrix): JsonMatrix {
  const matrix: [number, number][][] = [];
  for (let row = 0, at = 0; row < rows; row++) {
    matrix.push([]);
    for (let col = 0; col < cols; col++, at += 2) matrix[row].push([data[at], data[at + 1]]);
  }
  return matrix;
}
