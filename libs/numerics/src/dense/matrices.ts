import type { Workspace } from './workspace.ts';

export type Precision = 'single' | 'double';
export type RealArray = Float64Array | Float32Array;

/** Row by row. */
export interface RealMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: RealArray;
}

/** A complex matrix, row by row, with its real and imaginary parts apart. */
export interface SplitMatrix {
  readonly rows: number;
  readonly cols: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The lower triangle, packed: see `packedIndex`. */
export interface RealSymmetric {
  readonly size: number;
  readonly data: RealArray;
}

/** The lower triangle of a complex matrix with Aᵀ = A, packed: see `packedIndex`. */
export interface SymmetricMatrix {
  readonly size: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const packedIndex = (row: number, col: number): number =>
  row >= col ? (row * (row + 1)) / 2 + col : (col * (col + 1)) / 2 + row;

export const packedLength = (size: number): number => packedIndex(size, 0);

export function realMatrix(space: Workspace, rows: number, cols: number, precision: Precision = 'double'): RealMatrix {
  return { rows, cols, data: precision === 'single' ? space.f32(rows * cols) : space.f64(rows * cols) };
}

export function splitMatrix(space: Workspace, rows: number, cols: number): SplitMatrix {
  return { rows, cols, re: space.f64(rows * cols), im: space.f64(rows * cols) };
}

export function symmetricMatrix(space: Workspace, size: number): SymmetricMatrix {
  return { size, re: space.f64(packedLength(size)), im: space.f64(packedLength(size)) };
}
