import { multiplyReal, realMatrix, solveReal, type RealArray, type Workspace } from '@portweave/numerics/dense/index';
import { kernels } from '../generated/kernels.ts';
import type { Cell } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Board } from '../structure.ts';
import type { Couplings } from './couplings.ts';
import { lossProbe } from './media.ts';
import { patchTables, ruleTable } from './tables.ts';

/** Each has a row for every panel and then every cell in the air, and a column for every panel. */
interface PanelMatrices {
  /** Of the panels. */
  readonly count: number;
  /** The mean of 1/R. */
  readonly potential: Float32Array;
  /** The share of the row's flux that leaves the board through the column. */
  readonly share: Float32Array;
}

/** Turns one matrix for each image into one for each sector, in place. */
function hadamard(matrices: readonly Float32Array[]): void {
  for (let bit = 1; bit < matrices.length; bit *= 2) {
    matrices.forEach((even, index) => {
      if (index & bit) return;
      const odd = matrices[index | bit];
      for (let at = 0; at < even.length; at++) {
        const sum = even[at] + odd[at];
        odd[at] = even[at] - odd[at];
        even[at] = sum;
      }
    });
  }
}

/** Exactly half of a panel's flux leaves through the others: its own entry takes up the error of the integrals. */
function closeSurface(shares: readonly Float32Array[], count: number): void {
  for (let row = 0; row < count; row++) {
    let total = 0;
    for (const share of shares) for (let at = row * count; at < (row + 1) * count; at++) total += share[at];
    shares[0][row * count + row] += 0.5 - total;
  }
}

/** By sector. The board's middle plane is one more mirror, and the highest bit. */
function couplePanels(
  space: Workspace,
  { panels, symmetry }: Mesh,
  airCells: readonly Cell[],
  height: number,
): PanelMatrices[] {
  const count = panels.length;
  const images = patchTables(space, panels, [...symmetry.mirrors, { axis: 2, at: height / 2 }]);
  const [air] = patchTables(space, airCells, []);
  const rules = ruleTable(space);
  const matrices = images.map((table) => {
    const potential = space.f32((count + airCells.length) * count);
    const share = space.f32(potential.length);
    space.run(kernels, 'couplePanel', count, images[0], table, count, 1, rules, potential, share);
    const below = [potential, share].map((matrix) => matrix.subarray(count * count));
    space.run(kernels, 'couplePanel', airCells.length, air, table, count, 0, rules, ...below);
    return { potential, share, count };
  });
  closeSurface(
    matrices.map(({ share }) => share),
    count,
  );
  hadamard(matrices.map(({ potential }) => potential));
  hadamard(matrices.map(({ share }) => share));
  return matrices;
}

/**
 * The potentials at some rows of the panel matrices (columns) of a free charge at each of them (rows), without that
 * between two air cells. The panels' total charge q follows from M q = free charge, M = (1 + εr)/2 + (1 − εr) N.
 */
function freeChargePotentials(
  space: Workspace,
  { potential, share, count }: PanelMatrices,
  wanted: Int32Array,
  permittivity: number,
): RealArray {
  const size = wanted.length;
  const result = space.f32(size * size);
  space.scope(() => {
    const system = realMatrix(space, count, count, 'single');
    const fromPanels = realMatrix(space, count, size, 'single');
    for (let at = 0; at < count * count; at++) system.data[at] = (1 - permittivity) * share[at];
    for (let row = 0; row < count; row++) {
      system.data[row * count + row] += (1 + permittivity) / 2;
      for (let col = 0; col < size; col++)
        fromPanels.data[row * size + col] =
          potential[wanted[col] < count ? row * count + wanted[col] : wanted[col] * count + row];
    }
    solveReal(space, system, fromPanels);
    const flux = { rows: share.length / count - count, cols: count, data: share.subarray(count * count) };
    const induced = multiplyReal(space, flux, fromPanels).data;
    wanted.forEach((source, row) => {
      if (source < count) result.set(fromPanels.data.subarray(source * size, (source + 1) * size), row * size);
      for (let col = 0; source >= count && col < size; col++) {
        const direct = wanted[col] < count ? potential[source * count + wanted[col]] : 0;
        result[row * size + col] = direct + (permittivity - 1) * induced[(source - count) * size + col];
      }
    });
  });
  return result;
}

interface Places {
  /** The rows of the panel matrices that hold metal. */
  readonly wanted: Int32Array;
  /** For each cell: its index in `wanted` (−1 for an upright), and its sign in what is odd in z. */
  readonly rows: Int32Array;
  readonly sides: Int32Array;
}

function placesOf({ cells, panels }: Mesh): Places {
  let nextAir = panels.length;
  const own = cells.map(({ face, upright }) => face?.panel ?? (upright ? -1 : nextAir++));
  const indices = new Map([...new Set(own.filter((row) => row >= 0))].map((row, index) => [row, index]));
  return {
    wanted: Int32Array.from(indices.keys()),
    rows: Int32Array.from(own, (row) => indices.get(row) ?? -1),
    sides: Int32Array.from(cells, ({ face }) => face?.side ?? 1),
  };
}

/** Adds `weight` × the symmetric part of the cells' potentials, from the two that are even and odd in z. */
function addToCells(
  target: Float64Array,
  [even, odd]: readonly RealArray[],
  { wanted, rows, sides }: Places,
  weight: number,
): void {
  const size = wanted.length;
  for (let row = 0, at = 0; row < rows.length; row++) {
    for (let col = 0; col <= row; col++, at++) {
      if (rows[row] < 0 || rows[col] < 0) continue;
      const one = rows[row] * size + rows[col];
      const other = rows[col] * size + rows[row];
      target[at] += (weight / 4) * (even[one] + even[other] + sides[row] * sides[col] * (odd[one] + odd[other]));
    }
  }
}

function keepAirPairs(potential: Float64Array, cells: readonly Cell[]): void {
  const inAir = Uint8Array.from(cells, ({ face }) => (face ? 0 : 1));
  for (let row = 0, at = 0; row < inAir.length; row++)
    for (let col = 0; col <= row; col++, at++) potential[at] *= inAir[row] & inAir[col];
}

/** Changes the free-space potentials of each sector into those beside a finite board. */
export function addBoundCharge(space: Workspace, mesh: Mesh, board: Board, sectors: readonly Couplings[]): void {
  if (board.permittivity === 1 && board.lossTangent === 0) return;
  const { cells } = mesh;
  const airCells = cells.filter(({ face, upright }) => !face && !upright);
  const places = placesOf(mesh);
  const probe = lossProbe(board);
  space.scope(() => {
    const matrices = couplePanels(space, mesh, airCells, board.height);
    sectors.forEach(({ potential, dielectricLoss }, sector) => {
      const potentialsAt = (permittivity: number): RealArray[] =>
        [sector, sector + sectors.length].map((at) =>
          freeChargePotentials(space, matrices[at], places.wanted, permittivity),
        );
      keepAirPairs(potential, cells);
      space.scope(() => {
        const real = potentialsAt(board.permittivity);
        addToCells(potential, real, places, 1);
        if (board.lossTangent === 0) return;
        addToCells(dielectricLoss, real, places, -probe.factor);
        addToCells(dielectricLoss, potentialsAt(probe.permittivity), places, probe.factor);
      });
    });
  });
}
