import { InputError } from '@portweave/input';
import { SPEED_OF_LIGHT } from '@portweave/numerics';
import { WORKSPACE_BYTES } from '@portweave/numerics/dense/index';
import { checkStructure } from './checks/check-structure.ts';
import { extentOf } from './geometry/symmetry.ts';
import { distance } from './geometry/vectors.ts';
import { densityFor, type Density } from './mesh/density.ts';
import { meshStructure, type Mesh } from './mesh/mesh.ts';
import type { Accuracy, SolveEstimate } from './solution.ts';
import type { Structure } from './structure.ts';
import { bandsOf } from './sweep/sweep-sector.ts';

/** In the part that is meshed: a half or a quarter of a structure with mirror symmetry. */
const MOST_UNKNOWNS = 12_000;

export interface Plan {
  readonly mesh: Mesh;
  readonly wavenumbers: readonly number[];
  readonly estimate: SolveEstimate;
}

/** Seconds on one core, for each unit of the work that grows with the mesh. */
const SECONDS = {
  start: 0.1,
  perPairAndImage: 2.5e-7,
  perPanelCubed: 7e-10,
  perUnknownSquared: 4e-8,
  perUnknownCubed: 3.5e-11,
};

function estimateOf(
  structure: Structure,
  { symmetry, branches, cells, panels }: Mesh,
  wavenumbers: readonly number[],
): SolveEstimate {
  const [sectors, images] = [symmetry.sectors.length, 2 ** symmetry.mirrors.length];
  const [n, c, p] = [branches.length, cells.length, panels.length];
  const isLine = Boolean(structure.stripline ?? structure.microstrip);
  const { low, high } = extentOf(structure);
  const factorisations = sectors * bandsOf(wavenumbers, isLine ? 0 : distance(low, high) / 2).length;
  const kept = (isLine ? 2 : 1) * sectors * (4 * n * n + 8 * c * c);
  const passing = Math.max(16 * n * n, 8 * n * n + 8 * c * c, 16 * images * p * (p + c) + 20 * p * p);
  return {
    unknowns: sectors * n,
    memoryBytes: kept + passing,
    seconds:
      SECONDS.start +
      SECONDS.perPairAndImage * images * ((isLine ? 4 : 0.5) * c * c + p * p) +
      SECONDS.perPanelCubed * sectors * p ** 3 +
      factorisations * (SECONDS.perUnknownSquared * images * n * n + SECONDS.perUnknownCubed * n ** 3),
  };
}

/** A structure is usually estimated and then solved, so the last mesh is kept. */
let last: { key: string; mesh: Mesh } | undefined;

function meshFor(structure: Structure, density: Density): Mesh {
  const key = JSON.stringify([structure, density]);
  if (last?.key !== key) last = { key, mesh: meshStructure(structure, density) };
  return last.mesh;
}

/** Checks and meshes a structure, and refuses it if it is too large. */
export function planSolve(structure: Structure, frequenciesHz: readonly number[], accuracy: Accuracy): Plan {
  checkStructure(structure, frequenciesHz);
  const mesh = meshFor(structure, densityFor(accuracy, frequenciesHz[frequenciesHz.length - 1]));
  const wavenumbers = frequenciesHz.map((hz) => (2 * Math.PI * hz) / SPEED_OF_LIGHT);
  const estimate = estimateOf(structure, mesh, wavenumbers);
  if (mesh.branches.length > MOST_UNKNOWNS || estimate.memoryBytes > 0.95 * WORKSPACE_BYTES) {
    const gigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(1)} GB`;
    throw new InputError(
      `The structure needs ${mesh.branches.length} unknowns at once and ${gigabytes(estimate.memoryBytes)}, ` +
        `and the solver's limits are ${MOST_UNKNOWNS} and ${gigabytes(0.95 * WORKSPACE_BYTES)}. ` +
        `Use ${accuracy === 'draft' ? '' : 'a lower accuracy, '}a smaller or simpler structure, or one with mirror symmetry.`,
    );
  }
  return { mesh, wavenumbers, estimate };
}

/** What a solve will cost. Throws `InputError` for a structure that is invalid, too thick or too large. */
export const estimateWork = (
  structure: Structure,
  frequenciesHz: readonly number[],
  accuracy: Accuracy = 'normal',
): SolveEstimate => planSolve(structure, frequenciesHz, accuracy).estimate;
