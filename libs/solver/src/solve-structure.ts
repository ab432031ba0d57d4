import { maxAbs, zeros } from '@portweave/numerics';
import { withWorkspace } from '@portweave/numerics/dense/index';
import { gramMatrix } from '@portweave/patterns';
import { REFERENCE_OHMS } from '@portweave/rf';
import { currentMapOf } from './fields/current-map.ts';
import { farFieldOf } from './fields/far-field.ts';
import { buildSystems } from './operator/system.ts';
import { planSolve } from './plan.ts';
import { networkChecks, powerBalanceError } from './self-checks.ts';
import type { SolveOptions, StructureSolution } from './solution.ts';
import type { Structure } from './structure.ts';
import { joinPorts } from './sweep/ports.ts';
import { sweepSector } from './sweep/sweep-sector.ts';

/** The shares of a solve's time, for its progress. */
const STATIC_SHARE = 0.35;
const SWEEP_SHARE = 0.55;

function solveNow(structure: Structure, frequenciesHz: readonly number[], options: SolveOptions): StructureSolution {
  const { accuracy = 'normal', threads = 1, patterns = true, onProgress } = options;
  const { mesh, wavenumbers, estimate } = planSolve(structure, frequenciesHz, accuracy);
  let done = 0;
  const advance = (share: number): void => onProgress?.((done += share));
  advance(0);
  return withWorkspace(threads, (space) => {
    const systems = buildSystems(space, structure, mesh, wavenumbers[wavenumbers.length - 1]);
    advance(STATIC_SHARE);
    const sectors = systems.map((system) =>
      sweepSector(system, wavenumbers, (share) => advance((SWEEP_SHARE * share) / systems.length)),
    );
    const points = frequenciesHz.map((hz, at) =>
      joinPorts(
        structure,
        mesh.symmetry,
        hz,
        sectors.map((sector) => sector[at]),
      ),
    );
    const middle = points[(points.length - 1) >> 1];
    const { sources } = systems[0];
    const checked = patterns ? points : [middle];
    const farField = sources && farFieldOf(systems, sources, checked, structure.infiniteGround ?? false);
    // A line radiates nothing, so what it does not turn into heat is the error.
    const imbalances = farField
      ? checked.map((point, at) => powerBalanceError(point, gramMatrix(farField, at)))
      : points.map(({ radiated }) => maxAbs(radiated));
    const solution = {
      nPort: { frequenciesHz, s: points.map(({ s }) => s), referenceOhms: REFERENCE_OHMS },
      gram: points.map(({ radiated }) => (farField ? radiated : zeros(radiated.rows))),
      ...(patterns && farField && { farField }),
      ...(patterns && { currents: currentMapOf(mesh, middle) }),
      checks: { unknowns: estimate.unknowns, powerBalanceError: Math.max(...imbalances), ...networkChecks(points) },
    };
    onProgress?.(1);
    return solution;
  });
}

/**
 * Solves a structure at rising frequencies. The mesh follows the highest of them, and more between the two ends cost
 * little. It holds the calling thread while it works.
 */
export const solveStructure = (
  structure: Structure,
  frequenciesHz: readonly number[],
  options: SolveOptions = {},
): Promise<StructureSolution> => Promise.resolve().then(() => solveNow(structure, frequenciesHz, options));
