import type { JsonMatrix } from './evaluation.ts';

export type LayoutPoint = readonly [x: number, y: number];
/** Corners in order; the last joins the first. */
export type LayoutPolygon = readonly LayoutPoint[];

export interface LayoutCopper {
  readonly kind: 'line' | 'bridge' | 'coupled' | 'stub' | 'junction' | 'pad' | 'launch' | 'ground' | 'antenna';
  /** The index in the design's `sections`, where the copper belongs to one. */
  readonly section?: number;
  readonly points: LayoutPolygon;
}

export interface LayoutPart {
  /** L1, C2 */
  readonly reference: string;
  /** As a parts list shows it: `4.7 nH`, or a vendor's file name. */
  readonly value: string;
  readonly section: number;
  /** The centres of its two pads. */
  readonly pads: readonly [LayoutPoint, LayoutPoint];
  readonly body: LayoutPolygon;
}

export interface LayoutPort {
  /** G1, G2 … at the generators; A1, A2 … at the antennas. */
  readonly name: string;
  readonly at: LayoutPoint;
  /** A unit vector from the port into the network. */
  readonly heading: LayoutPoint;
  readonly width: number;
}

export interface RuleViolation {
  readonly rule: 'outline' | 'width' | 'gap' | 'edge' | 'crossing' | 'slot' | 'length';
  /** How far the rule is missed. */
  readonly by: number;
  readonly at: LayoutPoint;
  /** A whole sentence, with the numbers. */
  readonly message: string;
}

/** A network's copper in mm, seen from the side of its lines, with y upward. Polygons abut and never have holes. */
export interface LayoutDrawing {
  /** Whether the network has a board of its own or is printed on the antenna's. */
  readonly board: 'own' | 'antenna';
  readonly stack: {
    readonly type: 'stripline' | 'microstrip';
    /** Between the planes of a stripline; from the lines to the plane of a microstrip. */
    readonly height: number;
    readonly thickness: number;
    readonly permittivity: number;
    readonly lossTangent: number;
  };
  /** The board's edge. */
  readonly outline: LayoutPolygon;
  /** The board along x and along y. */
  readonly size: { readonly length: number; readonly width: number };
  /** The layer of the lines. */
  readonly copper: readonly LayoutCopper[];
  /** The ground plane, on the far face. A stripline has it on both faces. */
  readonly ground: readonly { readonly points: LayoutPolygon; readonly holes: readonly LayoutPolygon[] }[];
  /** Plated holes to ground. */
  readonly vias: readonly { readonly at: LayoutPoint; readonly drill: number }[];
  readonly parts: readonly LayoutPart[];
  readonly ports: readonly LayoutPort[];
  /** One for each trace: what it measures, and a point on it. */
  readonly labels: readonly { readonly section: number; readonly text: string; readonly at: LayoutPoint }[];
  /** Empty when the network fits and passes every rule. */
  readonly violations: readonly RuleViolation[];
}

/** The antenna behind the network at one frequency. */
export interface VerifiedFigures {
  readonly s: JsonMatrix;
  readonly efficiencyDb: number;
  readonly ecc: number;
  /** The network alone, generators first; absent when it is solved together with the antennas. */
  readonly networkS?: JsonMatrix;
}

export interface VerifiedMeans {
  readonly efficiencyDb: number;
  readonly worstEfficiencyDb: number;
  readonly ecc: number;
}

/** The circuit model beside the field solver's answer for the copper in the layout. */
export interface Verification {
  /** What the field solver was given: the network's board, or the network and the antennas on theirs. */
  readonly solved: 'network' | 'withAntennas';
  readonly unknowns: number;
  /** The largest difference in any |S| across the band: of `networkS` where there is one, else of `s`. */
  readonly largestDifference: number;
  readonly circuit: VerifiedMeans;
  readonly fullWave: VerifiedMeans;
  /** The full-wave mean efficiency less the bare antenna's. */
  readonly gainOverBareDb: number;
  readonly byFrequency: readonly {
    readonly hz: number;
    readonly circuit: VerifiedFigures;
    readonly fullWave: VerifiedFigures;
  }[];
  /** Each solve in turn, the first of the uncorrected copper. The layout is that of the one marked `kept`. */
  readonly rounds: readonly (VerifiedMeans & { readonly largestDifference: number; readonly kept: boolean })[];
  /** Dimensions of the layout that differ from the design's `sections`, mm. */
  readonly corrections: readonly {
    readonly section: number;
    readonly dimension: string;
    readonly from: number;
    readonly to: number;
  }[];
}
