import type { Part } from '@portweave/networks';
import { MM_PER_METRE, showMm, type LayoutCopper } from '../drawing.ts';
import type { Point, Polygon } from '../geometry/points.ts';

export const GROUND = 'ground';

export interface Piece extends LayoutCopper {
  /** Pieces that share a node are meant to touch. */
  readonly nodes: readonly string[];
  /** Of a strip. */
  readonly width?: number;
}

export interface PlacedPart {
  readonly part: Part;
  readonly section: number;
  readonly pads: readonly [Point, Point];
  readonly lands: readonly [Polygon, Polygon];
}

export interface Terminal {
  readonly at: Point;
  readonly heading: Point;
  readonly width: number;
  readonly node: string;
}

/** A network's copper in its site's frame, as u and v in metres. */
export interface Sketch {
  readonly pieces: Piece[];
  readonly parts: PlacedPart[];
  readonly vias: Point[];
  readonly labels: { section: number; text: string; at: Point }[];
  readonly antennas: Terminal[];
  readonly generators: Terminal[];
}

export const showLength = (metres: number, decimals?: number): string => showMm(metres * MM_PER_METRE, decimals);

export function describePart(part: Part): string {
  if (part.kind === 'vendor') return part.files[Math.round(part.value)].path;
  const [unit, scale] = part.kind === 'inductor' ? ['nH', 1e9] : ['pF', 1e12];
  return `${Number((part.value * scale).toPrecision(4))} ${unit}`;
}
