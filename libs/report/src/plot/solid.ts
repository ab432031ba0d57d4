import type { Pair } from './figure.ts';

export type Vector = readonly [number, number, number];

/** Where the viewer stands, degrees: azimuth from +x toward +y, elevation above the xy plane. */
export interface View {
  readonly azimuth: number;
  readonly elevation: number;
}

export interface Face {
  readonly corners: readonly Vector[];
  /** The value at each corner. */
  readonly values: readonly number[];
  readonly readout: () => readonly string[];
}

/** A surface coloured by a magnitude. */
export interface Solid {
  readonly faces: readonly Face[];
  readonly centre: Vector;
  /** The values at the two ends of the colour scale. */
  readonly range: Pair;
  readonly view: View;
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export function centroid(points: readonly Vector[]): Vector {
  const along = (axis: number): number => points.reduce((total, point) => total + point[axis], 0) / points.length;
  return [along(0), along(1), along(2)];
}

/** The screen's directions in space, for a parallel projection. */
export function basisOf({ azimuth, elevation }: View): { right: Vector; up: Vector; toward: Vector } {
  const [a, e] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  return {
    right: [-Math.sin(a), Math.cos(a), 0],
    up: [-Math.sin(e) * Math.cos(a), -Math.sin(e) * Math.sin(a), Math.cos(e)],
    toward: [Math.cos(e) * Math.cos(a), Math.cos(e) * Math.sin(a), Math.sin(e)],
  };
}

/** How far along the colour scale a value lies. */
export const heatFraction = ({ range: [low, high] }: Solid, value: number): number => (value - low) / (high - low);
