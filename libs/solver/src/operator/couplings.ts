import { times } from '@portweave/numerics';
import { accumulate, packedLength, type Workspace } from '@portweave/numerics/dense/index';
import { kernels } from '../generated/kernels.ts';
import { parity } from '../geometry/symmetry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Echoes } from './media.ts';
import { copyInto, listTable, patchTables, ruleTable, type Entry } from './tables.ts';

/** The static matrices of one sector, as packed lower triangles. */
export interface Couplings {
  /** ∫∫ J·J′/R between branches. */
  readonly inductance: Float64Array;
  /** The mean of 1/R between cells, as the medium changes it. */
  readonly potential: Float64Array;
  /** The imaginary part of `potential`. */
  readonly dielectricLoss: Float64Array;
}

const FOLDED_ROWS = 16;

/** Groups of cells that share no branch, so that threads never add to the same row. Long rows come first. */
function colourGroups({ cells, branches }: Mesh, halves: readonly (readonly Entry[])[]): number[][] {
  const colours = cells.map(() => -1);
  const groups: number[][] = [];
  for (let cell = cells.length - 1; cell >= 0; cell--) {
    const taken = halves[cell].flatMap(({ index }) => branches[index].halves.map((half) => colours[half.cell]));
    let colour = 0;
    while (taken.includes(colour)) colour++;
    colours[cell] = colour;
    (groups[colour] ??= []).push(cell);
  }
  return groups;
}

/** For each sector of a mesh, in a medium. */
export function coupleCells(space: Workspace, mesh: Mesh, echoes: Echoes): Couplings[] {
  const { cells, branches, symmetry } = mesh;
  const size = branches.length;
  const results = symmetry.sectors.map(() => ({
    inductance: space.sums(packedLength(size)),
    potential: space.sums(packedLength(cells.length)),
    dielectricLoss: space.sums(packedLength(cells.length)),
  }));
  const halves = times(cells.length, (): Entry[] => []);
  branches.forEach((branch, index) => {
    for (const { cell, modes } of branch.halves) halves[cell].push({ index, values: modes });
  });

  space.scope(() => {
    const images = patchTables(space, cells, symmetry.mirrors);
    const { starts, records } = listTable(space, halves, 4);
    const all = [...echoes.flat, ...echoes.upright];
    const medium = copyInto(
      space,
      all.flatMap((echo) => [echo.drop, echo.current, echo.charge, echo.chargeLoss]),
    );
    const common = [ruleTable(space), medium, echoes.flat.length, all.length, starts, records];
    const groups = colourGroups(mesh, halves).map((group) => {
      const order = space.i32(group.length);
      order.set(group);
      return order;
    });
    images.forEach((table, image) =>
      space.scope(() => {
        const square = space.sums(size * size);
        const [potential, loss] = times(2, () => space.sums(packedLength(cells.length)));
        for (const order of groups)
          space.run(
            kernels,
            'coupleCell',
            order.length,
            order,
            images[0],
            table,
            ...common,
            square,
            size,
            potential,
            loss,
          );
        results.forEach((result, sector) => {
          const sign = parity(symmetry.sectors[sector], image);
          space.run(
            kernels,
            'foldRows',
            Math.ceil(size / FOLDED_ROWS),
            FOLDED_ROWS,
            square,
            size,
            sign,
            result.inductance,
          );
          accumulate(space, result.potential, potential, sign);
          accumulate(space, result.dielectricLoss, loss, sign);
        });
      }),
    );
  });
  return results;
}
