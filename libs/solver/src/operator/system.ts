import { packedIndex, type Workspace } from '@portweave/numerics/dense/index';
import type { Cell } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Structure } from '../structure.ts';
import { addBoundCharge } from './bound-charge.ts';
import { coupleCells, type Couplings } from './couplings.ts';
import { localTerms, type Sparse } from './local-terms.ts';
import { echoesOf, groundLossEchoes, lossProbe } from './media.ts';
import { imageSigns, pointSources, type PointSources } from './point-sources.ts';
import { copyInto, listTable, type Lists } from './tables.ts';

/** Everything about one sector's equations that does not depend on frequency. */
export interface System extends Couplings {
  readonly space: Workspace;
  readonly size: number;
  readonly cellCount: number;
  readonly conductivity: number;
  readonly resistance: Sparse;
  /** ∫ |J|² over the ground planes of a line, packed. */
  readonly groundResistance?: Float64Array;
  readonly drives: readonly Float64Array[];
  /** For each branch: a cell, and the current that leaves it. */
  readonly charges: Lists;
  /** The branches through a mirror about which this sector is even. They carry nothing. */
  readonly idle: readonly number[];
  /** Absent for a line, whose fields die away long before retardation counts. */
  readonly sources?: PointSources;
  readonly signs: Float64Array;
}

/** What a medium leaves of the potential very close to a cell's charge, as a real and an imaginary part. */
function localMedium({ board, stripline, microstrip }: Structure, cell: Cell): [number, number] {
  const dielectric = stripline ?? microstrip ?? (cell.face && board);
  if (!dielectric) return [1, 0];
  const share = (permittivity: number): number => (stripline ? 1 / permittivity : 2 / (1 + permittivity));
  const probe = lossProbe(dielectric);
  const real = share(dielectric.permittivity);
  return [real, probe.factor * (share(probe.permittivity) - real)];
}

export function addSparse(packed: Float64Array, { rows, cols, values }: Sparse, factor: number): void {
  for (let at = 0; at < values.length; at++) packed[packedIndex(rows[at], cols[at])] += factor * values[at];
}

/** One system for each sector. */
export function buildSystems(space: Workspace, structure: Structure, mesh: Mesh, highestWavenumber: number): System[] {
  const { cells, branches, symmetry } = mesh;
  const couplings = coupleCells(space, mesh, echoesOf(structure));
  if (structure.board) addBoundCharge(space, mesh, structure.board, couplings);
  const groundEchoes = groundLossEchoes(structure);
  const ground = groundEchoes && coupleCells(space, mesh, groundEchoes);
  const local = localTerms(structure, mesh);
  const charges = branches.map(({ halves }) => halves.map(({ cell, outflow }) => ({ index: cell, values: [outflow] })));
  const common = {
    space,
    size: branches.length,
    cellCount: cells.length,
    conductivity: structure.conductivity,
    resistance: local.resistance,
    drives: local.drives,
    charges: listTable(space, charges, 1),
    sources:
      (structure.stripline ?? structure.microstrip)
        ? undefined
        : pointSources(space, structure, mesh, highestWavenumber),
  };
  return symmetry.sectors.map((sector, index) => {
    const { inductance, potential, dielectricLoss } = couplings[index];
    addSparse(inductance, local.inductance, 1);
    local.chargeRelief.forEach((relief, cell) => {
      const [real, imaginary] = localMedium(structure, cells[cell]);
      potential[packedIndex(cell, cell)] -= real * relief;
      dielectricLoss[packedIndex(cell, cell)] -= imaginary * relief;
    });
    return {
      ...common,
      ...couplings[index],
      groundResistance: ground?.[index].inductance,
      idle: branches.flatMap(({ crossing }, branch) => (crossing && !(crossing & sector) ? [branch] : [])),
      signs: copyInto(space, imageSigns(mesh, sector)),
    };
  });
}
