import { sum } from '@portweave/numerics';
import { rangeAlong } from '../geometry/polygons.ts';
import { direction2, turned } from '../geometry/vectors.ts';
import { sideLength, sideOf, type Cell } from '../mesh/cells.ts';
import type { FreeEdge } from '../mesh/joints.ts';
import type { Point2, Structure } from '../structure.ts';

/**
 * What an even charge or current misses in a cell at an edge of the metal, where the true one is singular and spreads
 * over the edge's own thickness.
 */
export interface EdgeEffect {
  /** Along the edge, in the cell's axes. */
  readonly direction: Point2;
  /** To be taken off the cell's own mean of 1/R, for its charge and for its current along the edge. */
  readonly chargeRelief: number;
  readonly currentRelief: number;
  /** The added loss of the current along the edge, over that of the same current spread evenly on one side. */
  readonly crowding: number;
}

/** For the loss at the edges of metal whose thickness is not given, m. */
const USUAL_THICKNESS = 35e-6;
/** Stopping ∫|J|² this share of the thickness short of a sheet's edge gives the loss of a square edge. */
const STOPPING_SHARE = 1 / 290;

/**
 * The relief in −ln R that gives a meshed strip the exact capacitance of one that is wider by `advance` at each edge.
 * It hardly depends on the mesh: see the method's page.
 */
const relief = (advance: number, width: number): number => Math.min(1, 0.23 + 1.75 * Math.log1p(advance / width));

/** How far thickness moves an edge out (Wheeler): the field spreads to the ground, or over a narrow strip. */
function advanceOf(thickness: number, { backing = Infinity }: Cell, width: number): number {
  const spread = 1 / Math.hypot(1 / backing, 1 / (5 * Math.PI * width));
  return thickness > 0 ? (thickness / (2 * Math.PI)) * Math.log1p((4 * Math.E * spread) / thickness) : 0;
}

/** On a substrate the edge's side is in the air, and adds less capacitance (Hammerstad and Jensen). */
function chargeShare({ board, microstrip }: Structure): number {
  const permittivity = (board ?? microstrip)?.permittivity ?? 1;
  return (1 + 1 / Math.cosh(Math.sqrt(permittivity - 1))) / 2;
}

export function edgeEffects(structure: Structure, cell: Cell, edges: readonly FreeEdge[]): EdgeEffect[] {
  const thickness = cell.printed ? (structure.copperThickness ?? 0) : 0;
  const effects = edges.map(({ side, start, end }) => {
    const direction = direction2(...sideOf(cell, side));
    const length = (end - start) * sideLength(cell, side);
    const [near, far] = rangeAlong(cell.corners, turned(direction));
    const width = Math.min(far - near, cell.area / length);
    const covered = (length * width) / cell.area;
    const advance = advanceOf(thickness, cell, width);
    const reliefFor = (by: number): number =>
      (2 * covered * width * Math.min(relief(by, width), (cell.backing ?? Infinity) / width)) / cell.area;
    const singular = Math.log1p(width / (STOPPING_SHARE * (thickness || USUAL_THICKNESS))) / 4;
    return {
      direction,
      chargeRelief: reliefFor(advance * chargeShare(structure)),
      currentRelief: reliefFor(advance),
      crowding: (covered * Math.max(0, singular - 1)) / 2,
    };
  });
  // The relief is that of a long edge; a short cell could lose so much of its own potential as to turn unstable.
  const [long, short] = [Math.max(...cell.spread), Math.min(...cell.spread)].map((spread) => Math.sqrt(12 * spread));
  const ownPotential = (2 * Math.log1p((2 * long) / short) + 1) / long;
  const scale = Math.min(1, (0.3 * ownPotential) / sum(effects.map(({ currentRelief }) => currentRelief)));
  return effects.map((effect) => ({
    ...effect,
    chargeRelief: scale * effect.chargeRelief,
    currentRelief: scale * effect.currentRelief,
  }));
}
