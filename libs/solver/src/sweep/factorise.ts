import { FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import {
  factorSymmetric,
  packedIndex,
  symmetricMatrix,
  type Precision,
  type SymmetricFactor,
} from '@portweave/numerics/dense/index';
import { REFERENCE_OHMS } from '@portweave/rf';
import { kernels } from '../generated/kernels.ts';
import { addSparse, type System } from '../operator/system.ts';
import type { Lists } from '../operator/tables.ts';

/*
 * The equations are K x = j ohm(k) V, where
 * K = −k² L + P + j P″ + j ohm(k) [(1 + j) Rs R + R₀ Σ v vᵀ], and every terminal v is loaded by the reference R₀.
 */

/** What one ohm is in the units of K, apart from its factor j. */
export const ohm = (wavenumber: number): number => (4 * Math.PI * wavenumber) / FREE_SPACE_IMPEDANCE;

export const surfaceResistance = (wavenumber: number, conductivity: number): number =>
  Math.sqrt((wavenumber * FREE_SPACE_IMPEDANCE) / (2 * conductivity));

/** For each branch, how many points and how many cells the branches up to it use. */
function reachTable({ space, size, sources, charges }: System): Int32Array {
  const reach = space.i32(2 * size);
  [sources?.ofBranch, charges].forEach((lists: Lists | undefined, column) => {
    for (let branch = 0, most = 0; lists && branch < size; branch++) {
      for (let at = lists.starts[branch]; at < lists.starts[branch + 1]; at++)
        most = Math.max(most, lists.indices[2 * lists.width * at] + 1);
      reach[2 * branch + column] = most;
    }
  });
  return reach;
}

export function factorise(system: System, wavenumber: number, precision: Precision): SymmetricFactor {
  const { space, size, sources, charges, signs, groundResistance } = system;
  const matrix = symmetricMatrix(space, size);
  const { re, im } = matrix;
  const retardation = sources
    ? [sources.points, sources.count, signs.length / 4, signs, sources.ofBranch.starts, sources.ofBranch.records]
    : [0, 0, 0, 0, space.i32(size + 1), 0];
  const statics = [charges.starts, charges.records, system.inductance, system.potential, system.dielectricLoss];
  space.run(kernels, 'assembleRow', size, size, wavenumber, reachTable(system), ...retardation, ...statics, re, im);

  const surface = ohm(wavenumber) * surfaceResistance(wavenumber, system.conductivity);
  addSparse(re, system.resistance, -surface);
  addSparse(im, system.resistance, surface);
  for (let at = 0; groundResistance && at < re.length; at++) {
    re[at] -= surface * groundResistance[at];
    im[at] += surface * groundResistance[at];
  }
  for (const drive of system.drives) {
    const driven = [...drive.keys()].filter((branch) => drive[branch] !== 0);
    for (const row of driven)
      for (const col of driven.filter((branch) => branch <= row))
        im[packedIndex(row, col)] += ohm(wavenumber) * REFERENCE_OHMS * drive[row] * drive[col];
  }
  for (const row of system.idle) {
    const own = re[packedIndex(row, row)];
    for (let col = 0; col < size; col++) re[packedIndex(row, col)] = im[packedIndex(row, col)] = 0;
    re[packedIndex(row, row)] = Math.abs(own) + 1;
  }
  return factorSymmetric(space, matrix, precision);
}
