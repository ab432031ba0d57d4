import type { Point, Polygon, Region } from './geometry/points.ts';

export const MM_PER_METRE = 1000;

export interface LayoutCopper {
  readonly kind: 'line' | 'bridge' | 'coupled' | 'stub' | 'junction' | 'pad' | 'launch' | 'antenna';
  /** The index in the design's `sections`, where the copper belongs to one. */
  readonly section?: number;
  readonly points: Polygon;
}

export interface LayoutPart {
  /** L1, C2 */
  readonly reference: string;
  /** As a parts list shows it: `4.7 nH`, or a vendor's file name. */
  readonly value: string;
  /** The chip size: `0402`. */
  readonly package: string;
  readonly section: number;
  /** The centres of its two pads. */
  readonly pads: readonly [Point, Point];
  readonly lands: readonly [Polygon, Polygon];
  readonly body: Polygon;
}

export interface LayoutPort {
  /** G1, G2 … at the generators; A1, A2 … at the antennas. */
  readonly name: string;
  readonly at: Point;
  /** A unit vector from the port into the network. */
  readonly heading: Point;
  readonly width: number;
}

export interface RuleViolation {
  readonly rule: 'outline' | 'width' | 'gap' | 'edge' | 'crossing' | 'slot' | 'length';
  /** How far the rule is missed. */
  readonly by: number;
  readonly at: Point;
  /** A whole sentence, with the numbers. */
  readonly message: string;
}

/** A network's copper in mm, seen from the top with y upward. The polygons of its lines abut and have no holes. */
export interface LayoutDrawing {
  /** Whether the network has a board of its own or is printed on the antenna's. */
  readonly board: 'own' | 'antenna';
  /** Where the lines lie; a stripline's are `inner`. */
  readonly layer: 'top' | 'inner' | 'bottom';
  readonly stack: {
    readonly type: 'stripline' | 'microstrip';
    /** Between the planes of a stripline; from the lines to the plane of a microstrip. */
    readonly height: number;
    readonly thickness: number;
    readonly permittivity: number;
    readonly lossTangent: number;
  };
  /** The board's edge. */
  readonly outline: Polygon;
  /** The board along x and along y. */
  readonly size: { readonly length: number; readonly width: number };
  /** The layer of the lines. */
  readonly copper: readonly LayoutCopper[];
  /** The ground plane, on the far face. A stripline has it on both faces. */
  readonly ground: readonly Region[];
  /** Plated holes to ground. */
  readonly vias: readonly { readonly at: Point; readonly drill: number }[];
  readonly parts: readonly LayoutPart[];
  readonly ports: readonly LayoutPort[];
  /** One for each trace: what it measures, and a point on it. */
  readonly labels: readonly { readonly section: number; readonly text: string; readonly at: Point }[];
  /** Empty when the network fits and passes every rule. */
  readonly violations: readonly RuleViolation[];
}

/** A length for people to read: at most this many decimals, and no trailing zeros. */
export const showMm = (mm: number, decimals = 2): string => String(Number(mm.toFixed(decimals)));
