import { complex, times, type Complex } from '@portweave/numerics';
import { multiplyReal } from '@portweave/numerics/dense/index';
import { REFERENCE_OHMS } from '@portweave/rf';
import { kernels } from '../generated/kernels.ts';
import { addScaled, dotProduct } from '../operator/arrays.ts';
import { multiplySparse } from '../operator/local-terms.ts';
import type { PointSources } from '../operator/point-sources.ts';
import { strengthsOf } from '../operator/strengths.ts';
import type { System } from '../operator/system.ts';
import { ohm, surfaceResistance } from './factorise.ts';

/*
 * Around a wavenumber k₀, K(k) is a sum of real matrices with weights that depend on k: the terminals, the metal, the
 * dielectric's loss, and then the real and the imaginary part of each power of k − k₀.
 */
export const METAL_TERM = 1;
export const DIELECTRIC_TERM = 2;

export interface Expansion {
  readonly wavenumber: number;
  /** Of the Taylor series of e^(−jkR): the number of its terms. */
  readonly order: number;
}

export function termWeights(system: System, { wavenumber, order }: Expansion, k: number): Complex[] {
  const surface = ohm(k) * surfaceResistance(k, system.conductivity);
  const powers = times(order + 2, (power) => (k - wavenumber) ** power);
  return [
    complex(0, ohm(k) * REFERENCE_OHMS),
    complex(-surface, surface),
    complex(0, 1),
    ...powers.flatMap((power) => [complex(power), complex(0, power)]),
  ];
}

function timesPacked({ space }: System, data: Float64Array, vectors: readonly Float64Array[]): Float64Array[] {
  const size = vectors[0].length;
  return space.scope(() => {
    const rows = { rows: vectors.length, cols: size, data: space.f64(vectors.length * size) };
    vectors.forEach((vector, row) => rows.data.set(vector, row * size));
    const product = multiplyReal(space, rows, { size, data }).data;
    return vectors.map((_, row) => new Float64Array(product.subarray(row * size, (row + 1) * size)));
  });
}

/** Dᵀ P D x for a matrix P between cells, where D takes currents to the cells' outflows. */
function throughCharges(system: System, packed: Float64Array, vectors: readonly Float64Array[]): Float64Array[] {
  const { starts, indices, records } = system.charges;
  const outflows = vectors.map((vector) => {
    const outflow = new Float64Array(system.cellCount);
    for (let branch = 0; branch < vector.length; branch++)
      for (let at = starts[branch]; at < starts[branch + 1]; at++)
        outflow[indices[4 * at]] += records[2 * at + 1] * vector[branch];
    return outflow;
  });
  return timesPacked(system, packed, outflows).map((potential) => {
    const voltage = new Float64Array(system.size);
    for (let branch = 0; branch < voltage.length; branch++)
      for (let at = starts[branch]; at < starts[branch + 1]; at++)
        voltage[branch] += records[2 * at + 1] * potential[indices[4 * at]];
    return voltage;
  });
}

/** The coefficients of one power of k − k₀ in the vector potential or in the scalar one. */
interface Coefficient {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Tests one term of one vector's fields with every branch. Its entry for point p starts at `first` + p `stride`. */
function testFields({ ofBranch }: PointSources, fields: Float64Array, first: number, stride: number): Coefficient[] {
  const { starts, indices, records } = ofBranch;
  const [vectorRe, vectorIm, scalarRe, scalarIm] = times(4, () => new Float64Array(starts.length - 1));
  for (let branch = 0; branch < vectorRe.length; branch++) {
    for (let at = starts[branch]; at < starts[branch + 1]; at++) {
      const field = first + indices[10 * at] * stride;
      const x = records[5 * at + 1];
      const y = records[5 * at + 2];
      const z = records[5 * at + 3];
      vectorRe[branch] += x * fields[field] + y * fields[field + 2] + z * fields[field + 4];
      vectorIm[branch] += x * fields[field + 1] + y * fields[field + 3] + z * fields[field + 5];
      scalarRe[branch] += records[5 * at + 4] * fields[field + 6];
      scalarIm[branch] += records[5 * at + 4] * fields[field + 7];
    }
  }
  return [
    { re: vectorRe, im: vectorIm },
    { re: scalarRe, im: scalarIm },
  ];
}

function retardedFields(
  system: System,
  sources: PointSources,
  { wavenumber, order }: Expansion,
  vectors: readonly Float64Array[],
): Float64Array {
  const { space, signs } = system;
  const span = sources.count * signs.length;
  const { atPoints, totals } = strengthsOf([system], sources, [vectors]);
  const fields = space.f64(8 * order * vectors.length * sources.count);
  space.run(
    kernels,
    'retard',
    sources.count,
    sources.points,
    span / 16,
    wavenumber,
    order,
    atPoints,
    vectors.length,
    fields,
  );
  // The kernel leaves out the constants of its first two terms, −jk and 1. The charges sum to nothing.
  for (let row = 0; row < vectors.length * sources.count; row++) {
    for (let axis = 0; axis < 3; axis++) {
      const total = totals[4 * (row % vectors.length) + axis];
      fields[8 * order * row + 2 * axis + 1] -= wavenumber * total;
      if (order > 1) fields[8 * order * row + 8 + 2 * axis] += total;
    }
  }
  return fields;
}

/** Adds (−j)ᵐ `factor` × a coefficient to the power at `power`. */
function addRotated(
  powers: readonly Float64Array[],
  power: number,
  { re, im }: Coefficient,
  m: number,
  factor: number,
): void {
  const sign = m % 4 < 2 ? factor : -factor;
  addScaled(powers[2 * power], m % 2 === 0 ? re : im, sign);
  addScaled(powers[2 * power + 1], m % 2 === 0 ? im : re, m % 2 === 0 ? sign : -sign);
}

/** Each term's matrix times each real vector. */
export function applyTerms(system: System, expansion: Expansion, vectors: readonly Float64Array[]): Float64Array[][] {
  const { space, size, sources, groundResistance } = system;
  const { wavenumber, order } = expansion;
  const minusKSquared = [-(wavenumber ** 2), -2 * wavenumber, -1];
  const inductive = timesPacked(system, system.inductance, vectors);
  const capacitive = throughCharges(system, system.potential, vectors);
  const dielectric = throughCharges(system, system.dielectricLoss, vectors);
  const ground = groundResistance && timesPacked(system, groundResistance, vectors);
  return space.scope(() => {
    const fields = sources && retardedFields(system, sources, expansion, vectors);
    return vectors.map((vector, index) => {
      const terminals = new Float64Array(size);
      for (const drive of system.drives) addScaled(terminals, drive, dotProduct(drive, vector));
      const metal = multiplySparse(system.resistance, vector);
      if (ground) addScaled(metal, ground[index], 1);
      const powers = times(2 * (order + 2), (at) => (at === 0 ? capacitive[index] : new Float64Array(size)));
      minusKSquared.forEach((factor, power) => addScaled(powers[2 * power], inductive[index], factor));
      for (let m = 0, taylor = 1; fields && m < order; taylor /= ++m) {
        const [vectorPart, scalarPart] = testFields(
          sources,
          fields,
          8 * (index * order + m),
          8 * order * vectors.length,
        );
        addRotated(powers, m, scalarPart, m, taylor);
        minusKSquared.forEach((factor, shift) => addRotated(powers, m + shift, vectorPart, m, factor * taylor));
      }
      return [terminals, metal, dielectric[index], ...powers];
    });
  });
}
