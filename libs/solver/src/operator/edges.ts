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

/*
 * The constants in the next three functions come from the flat strip in two dimensions, whose capacitance and loss
 * are known exactly. They hardly depend on the rest of the mesh.
 */

/** The relief in −ln R that gives a meshed strip the capacitance of one that is wider by `advance` at each edge. */
const reliefOf = (advance: number, width: number): number => Math.min(0.9, 0.23 + 1.75 * Math.log1p(advance / width));

/** What is left of the relief near one plane or between two, which confine the singularity. */
const confinement = ({ stripline }: Structure, { backing = Infinity }: Cell, width: number): number =>
  1 / (1 + (stripline ? 0.72 : 0.42) * (width / backing) ** 1.5);

/** ∫|J|² over a cell at an edge, over that of its mean current, which the relief has raised. */
const crowdingOf = (width: number, thickness: number, relief: number): number =>
  ((0.92 - 0.52 * relief) * Math.log1p(width / (STOPPING_SHARE * thickness))) / 4;

/** How far thickness moves an edge out (Wheeler): the field spreads to the ground, or over a narrow strip. */
function advanceOf(thickness: number, { backing = Infinity }: Cell, width: number): number {
  const spread = 1 / Math.hypot(1 / backing, 1 / (5 * Math.PI * width));
  return thickness > 0 ? (thickness / (2 * Math.PI)) * Math.log1p((4 * Math.E * spread) / thickness) : 0;
}

/** On a substrate the edge's side is in the air, so it adds less capacitance than a wider strip would. */
const chargeShare = ({ board, microstrip }: Structure): number => 2 / (1 + ((board ?? microstrip)?.permittivity ?? 1));

export function edgeEffects(structure: Structure, cell: Cell, edges: readonly FreeEdge[]): EdgeEffect[] {
  const thickness = cell.printed ? (structure.copperThickness ?? 0) : 0;
  const effects = edges.map(({ side, start, end }) => {
    const direction = direction2(...sideOf(cell, side));
    const length = (end - start) * sideLength(cell, side);
    const [near, far] = rangeAlong(cell.corners, turned(direction));
    const width = Math.min(far - near, cell.area / length);
    const covered = (length * width) / cell.area;
    const advance = advanceOf(thickness, cell, width);
    const perRelief = (2 * covered * width * confinement(structure, cell, width)) / cell.area;
    const relief = reliefOf(advance, width);
    return {
      direction,
      chargeRelief: perRelief * reliefOf(advance * chargeShare(structure), width),
      currentRelief: perRelief * relief,
      crowding: (covered * Math.max(0, crowdingOf(width, thickness || USUAL_THICKNESS, relief) - 1)) / 2,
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
