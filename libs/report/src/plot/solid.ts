import { extent } from 'd3-array';
import type { Pair } from './figure.ts';

export type Vector = readonly [number, number, number];

/** Where the viewer stands, degrees: azimuth from +x toward +y, elevation above the xy plane. */
export interface View {
  readonly azimuth: number;
  readonly elevation: number;
  /** 1 shows the whole. */
  readonly zoom?: number;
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

export const FROM_ABOVE: View = { azimuth: -90, elevation: 90 };
export const OBLIQUE: View = { azimuth: -65, elevation: 24 };

export function boxAround(points: readonly Vector[]): { centre: Vector; size: Vector } {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const [low = 0, high = 0] = extent(points, (point) => point[axis]);
    return { middle: (low + high) / 2, span: high - low };
  });
  return { centre: [x.middle, y.middle, z.middle], size: [x.span, y.span, z.span] };
}

/** A board is best seen from above, and anything taller from the side. */
export const viewFor = ([x, y, z]: Vector): View => (z < 0.04 * Math.max(x, y) ? FROM_ABOVE : OBLIQUE);

/** Where a point in space lands: `x` and `y` are the centre's pixels, and `scale` the pixels in one unit. */
export interface Stage {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export function projection(stage: Stage, centre: Vector, view: View): (point: Vector) => Pair {
  const { right, up } = basisOf(view);
  return (point) => {
    const offset = minus(point, centre);
    return [stage.x + stage.scale * dot(offset, right), stage.y - stage.scale * dot(offset, up)];
  };
}

/** The stage on which these points just fit a picture, before the view's zoom. */
export function stageFor(points: readonly Vector[], centre: Vector, view: View, [width, height]: Pair): Stage {
  const { right, up } = basisOf(view);
  const reach = (direction: Vector): number =>
    points.reduce((most, point) => Math.max(most, Math.abs(dot(minus(point, centre), direction))), 1e-9);
  const fit = Math.min((width / 2 - 20) / reach(right), (height / 2 - 16) / reach(up));
  return { x: width / 2, y: height / 2, scale: fit * (view.zoom ?? 1) };
}
