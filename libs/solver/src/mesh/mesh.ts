import { findSymmetry, type Symmetry } from '../geometry/symmetry.ts';
import type { Structure } from '../structure.ts';
import type { Branch, Cell, Patch } from './cells.ts';
import type { Density } from './density.ts';
import { guidesOf } from './features.ts';
import { checkWiresClear, feetOf } from './feet.ts';
import { joinCells, sidesOfCells, type FreeEdge } from './joints.ts';
import { addSheets, type Sheets } from './sheets.ts';
import { stacksOf } from './stacks.ts';
import { addUprights } from './uprights.ts';
import { addWires } from './wires.ts';

/** The part of a structure below its mirrors. */
export interface Mesh {
  readonly symmetry: Symmetry;
  readonly cells: readonly Cell[];
  readonly panels: readonly Patch[];
  readonly branches: readonly Branch[];
  readonly freeEdges: readonly FreeEdge[];
}

export function meshStructure(structure: Structure, density: Density): Mesh {
  const symmetry = findSymmetry(structure);
  const stacks = stacksOf(structure, density);
  checkWiresClear(structure, stacks);
  const sheets: Sheets = { cells: [], panels: [] };
  guidesOf(structure, stacks, density).forEach((guides, index) =>
    addSheets(sheets, structure, symmetry, { stack: stacks[index], guides }, density),
  );
  const { cells, panels } = sheets;
  const sides = sidesOfCells(cells);
  const { branches, freeEdges } = joinCells(cells, sides, symmetry.mirrors);
  const uprights = addUprights(structure, symmetry, cells, sides);
  const wires = addWires(structure, symmetry, cells, feetOf(structure, stacks), density);
  return { symmetry, cells, panels, branches: [...branches, ...uprights, ...wires], freeEdges };
}
