/** Metres, like every length in this library. */
export type Point2 = readonly [x: number, y: number];
export type Point3 = readonly [x: number, y: number, z: number];

/** A polygon in either winding, without a repeated last point. Shapes that touch or overlap are one piece of metal. */
export interface Shape {
  readonly outline: readonly Point2[];
  readonly holes?: readonly (readonly Point2[])[];
}

/** The complex permittivity is `permittivity` × (1 − j `lossTangent`). */
export interface Dielectric {
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** Joins a board's two layers, or shorts a stripline or microstrip to its ground. */
export interface Via {
  readonly at: Point2;
  readonly radius: number;
}

/** A thin substrate with its bottom face at z = 0 and its top face at z = `height`. */
export interface Board extends Dielectric {
  readonly outline: readonly Point2[];
  readonly height: number;
  readonly top: readonly Shape[];
  readonly bottom: readonly Shape[];
  readonly vias?: readonly Via[];
}

/** One layer at z = 0, midway between two infinite planes. It radiates nothing, and admits no other metal. */
export interface Stripline extends Dielectric {
  /** From plane to plane. */
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly vias?: readonly Via[];
}

/** One layer on an infinite grounded substrate, for circuits. It radiates nothing, and admits no other metal. */
export interface Microstrip extends Dielectric {
  /** From the ground to the strips. */
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly vias?: readonly Via[];
}

/** A flat sheet in the air. It joins whatever metal it touches. */
export interface Plate {
  readonly outline: readonly Point3[];
  readonly holes?: readonly (readonly Point3[])[];
}

/** A round plate, level with the xy plane. */
export interface Disc {
  readonly centre: Point3;
  readonly radius: number;
}

/** A round wire in the air. Each of its points joins the wire, plate, copper or infinite ground that it lies on. */
export interface Wire {
  readonly points: readonly Point3[];
  readonly radius: number;
}

/**
 * A source across the board, from the bottom layer (−) to the top (+), or from a line's ground to its strip.
 * It is an upright sheet on the line between `from` and `to`: usually the end of a strip.
 */
export interface AcrossPort {
  readonly kind: 'across';
  readonly from: Point2;
  readonly to: Point2;
}

/** A source that bridges a gap in one layer, from the metal at `from` (−) to the metal at `to` (+). */
export interface GapPort {
  readonly kind: 'gap';
  /** The only layer of a stripline or microstrip is `top`. */
  readonly layer: 'top' | 'bottom';
  readonly from: Point2;
  readonly to: Point2;
  readonly width: number;
}

/**
 * A source in `wires[wire]` at its `points[point]`. At either end the wire is + and what it stands on is −;
 * elsewhere the later part of the wire is +.
 */
export interface WirePort {
  readonly kind: 'wire';
  readonly wire: number;
  readonly point: number;
  /** Of the gap that it feeds. Default: the wire's diameter. At most a third of the wire's piece is taken. */
  readonly length?: number;
}

export type Port = AcrossPort | GapPort | WirePort;

/** A resistor, an inductor and a capacitor in series, where a port could be. With none of them it is a short. */
export interface Load {
  readonly at: Port;
  readonly ohms?: number;
  readonly henries?: number;
  readonly farads?: number;
}

/** Everything that the field solver needs to know about a piece of hardware. */
export interface Structure {
  readonly board?: Board;
  readonly stripline?: Stripline;
  readonly microstrip?: Microstrip;
  readonly plates?: readonly Plate[];
  readonly discs?: readonly Disc[];
  readonly wires?: readonly Wire[];
  /** A perfect conductor that fills z < 0. It cannot be combined with a board. */
  readonly infiniteGround?: boolean;
  readonly ports: readonly Port[];
  readonly loads?: readonly Load[];
  /** Of all metal, S/m; `Infinity` for a perfect conductor. */
  readonly conductivity: number;
  /** Of printed copper. It acts on every edge as real thickness does; absent or 0 is an ideal sheet. */
  readonly copperThickness?: number;
}
