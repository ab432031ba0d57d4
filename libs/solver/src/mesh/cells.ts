import { centroid, sidesOf, signedArea, type Ring } from '../geometry/polygons.ts';
import {
  along,
  between,
  between2,
  cross2,
  direction2,
  distance,
  distance2,
  dot2,
  frameAbout,
  lift,
  minus,
  minus2,
  turned,
  unit,
  type Frame,
} from '../geometry/vectors.ts';
import type { Point2, Point3 } from '../structure.ts';

/** A convex flat polygon or a piece of wire, with an even charge. `u` and `v` are its principal axes. */
export interface Patch extends Frame {
  readonly centre: Point3;
  /** In u and v, anticlockwise; a wire has its two ends. */
  readonly corners: Ring;
  /** A wire's length. */
  readonly area: number;
  /** The means of u² and v². */
  readonly spread: Point2;
  /** 0 for a polygon. */
  readonly wireRadius: number;
}

/** A patch of metal. */
export interface Cell extends Patch {
  /** Of a via or a port between two layers: its current is even, and it holds no charge. */
  readonly upright?: boolean;
  /** The distance to the metal that carries its return current, if there is any. */
  readonly backing?: number;
  readonly printed?: boolean;
  /** The board panel that it covers: of the top face for side 1, of the bottom face for −1. */
  readonly face?: { readonly panel: number; readonly side: number };
  /** The field that one volt at a meshed terminal impresses on it, 1/m. */
  readonly source?: { readonly terminal: number; readonly field: Point3 };
}

/** A stretch of one side of a cell, as shares of that side. */
export interface Opening {
  readonly side: number;
  readonly start: number;
  readonly end: number;
}

/** The part of a basis current that flows in one cell. */
export interface Half {
  readonly cell: number;
  /** The net current that leaves the cell. */
  readonly outflow: number;
  /** J × area = m₀ û + m₁ v̂ + m₂ u û + m₃ v v̂. */
  readonly modes: readonly number[];
  readonly opening?: Opening;
}

/** One unknown: a unit current from cell to cell. */
export interface Branch {
  readonly halves: readonly Half[];
  /** The mirror, as a bit, through which it runs into its own image. It exists only where the charge is odd. */
  readonly crossing?: number;
}

/** The means of xx, xy and yy over a ring around its centroid. */
function secondMoments(ring: Ring): Point3 {
  let [xx, xy, yy] = [0, 0, 0];
  const area = signedArea(ring);
  for (const [a, b] of sidesOf(ring)) {
    const share = cross2(a, b) / (12 * area);
    xx += share * (a[0] * a[0] + a[0] * b[0] + b[0] * b[0]);
    yy += share * (a[1] * a[1] + a[1] * b[1] + b[1] * b[1]);
    xy += share * (a[0] * a[1] + b[0] * b[1] + (a[0] * b[1] + a[1] * b[0]) / 2);
  }
  return [xx, xy, yy];
}

/** From an anticlockwise ring in a frame's plane. */
export function flatPatch(frame: Frame, ring: Ring, offset: number): Patch {
  const middle = centroid(ring);
  const inAxes = (axis: Point2): Ring =>
    ring.map((point) => [dot2(minus2(point, middle), axis), dot2(minus2(point, middle), turned(axis))]);
  // Starting from a side keeps a square's axes along its sides.
  const side = direction2(ring[0], ring[1]);
  const [xx, xy, yy] = secondMoments(inAxes(side));
  const angle = Math.abs(xy) < 1e-6 * (xx + yy) ? 0 : Math.atan2(2 * xy, xx - yy) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const axis: Point2 = [cos * side[0] - sin * side[1], sin * side[0] + cos * side[1]];
  const corners = inAxes(axis);
  const [uu, , vv] = secondMoments(corners);
  return {
    centre: lift(frame, middle, offset),
    u: lift(frame, axis),
    v: lift(frame, turned(axis)),
    normal: frame.normal,
    corners,
    area: signedArea(corners),
    spread: [uu, vv],
    wireRadius: 0,
  };
}

/** The rectangle that rises from a level line, with its normal to the right of the way from `from` to `to`. */
export function uprightPatch(from: Point2, to: Point2, bottom: number, top: number): Patch {
  const way = direction2(from, to);
  const frame: Frame = { u: [way[0], way[1], 0], v: [0, 0, 1], normal: [way[1], -way[0], 0] };
  const [start, end] = [dot2(from, way), dot2(to, way)];
  const ring: Ring = [
    [start, bottom],
    [end, bottom],
    [end, top],
    [start, top],
  ];
  return flatPatch(frame, ring, cross2(from, way));
}

export function wirePatch(from: Point3, to: Point3, wireRadius: number): Patch {
  const length = distance(from, to);
  const about = frameAbout(unit(minus(to, from)));
  return {
    centre: between(from, to),
    u: about.normal,
    v: about.u,
    normal: about.v,
    corners: [
      [-length / 2, 0],
      [length / 2, 0],
    ],
    area: length,
    spread: [length ** 2 / 12, 0],
    wireRadius,
  };
}

export const pointOn = ({ centre, u, v }: Patch, point: Point2): Point3 =>
  along(along(centre, u, point[0]), v, point[1]);

export const sideOf = ({ corners }: Patch, side: number): [Point2, Point2] => [
  corners[side],
  corners[(side + 1) % corners.length],
];

export const sideLength = (patch: Patch, side: number): number => distance2(...sideOf(patch, side));

/**
 * The modes of a unit current that leaves a patch evenly between two points and drains it evenly. They follow from
 * ∫J·∇p = ∮p J·n − ∫p ∇·J, and are exact for the rooftop on a rectangle and the RWG function on a triangle.
 */
export function outflowModes({ spread }: Patch, from: Point2, to: Point2): number[] {
  const slope = (axis: number): number => {
    const meanSquare = (from[axis] ** 2 + from[axis] * to[axis] + to[axis] ** 2) / 3;
    return spread[axis] > 0 ? (meanSquare / spread[axis] - 1) / 2 : 0;
  };
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, slope(0), slope(1)];
}

export function halfThrough(cells: readonly Cell[], cell: number, opening: Opening, outflow: number): Half {
  const [from, to] = sideOf(cells[cell], opening.side);
  const modes = outflowModes(cells[cell], between2(from, to, opening.start), between2(from, to, opening.end));
  return { cell, outflow, modes: modes.map((mode) => mode * outflow), opening };
}
