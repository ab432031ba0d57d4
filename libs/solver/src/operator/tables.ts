import { gaussLegendre, times } from '@portweave/numerics';
import type { Workspace } from '@portweave/numerics/dense/index';
import { reflectPoint, reflectVector, type Mirror } from '../geometry/symmetry.ts';
import { direction2, distance2 } from '../geometry/vectors.ts';
import { sideOf, type Cell } from '../mesh/cells.ts';

/** The layouts here are those of the classes in `assembly/`. */
const PATCH_DOUBLES = 24;
const CORNER_DOUBLES = 5;
const MOST_PLAIN_POINTS = 7;
const CROWDED_POINTS = 10;

export function copyInto(space: Workspace, values: ArrayLike<number>): Float64Array {
  const array = space.f64(values.length);
  array.set(values);
  return array;
}

/** Gauss rules on [0, 1]; the last is mapped by 3s² − 2s³, for integrands that are singular at the ends. */
export function ruleTable(space: Workspace): Float64Array {
  const table = space.f64(2 * CROWDED_POINTS * (MOST_PLAIN_POINTS + 1));
  for (let rule = 0; rule <= MOST_PLAIN_POINTS; rule++) {
    const crowded = rule === MOST_PLAIN_POINTS;
    const { nodes, weights } = gaussLegendre(crowded ? CROWDED_POINTS : rule + 1);
    nodes.forEach((s, at) =>
      table.set(
        crowded ? [s * s * (3 - 2 * s), 6 * s * (1 - s) * weights[at]] : [s, weights[at]],
        2 * (rule * CROWDED_POINTS + at),
      ),
    );
  }
  return table;
}

/** One table of patches for each image in some mirrors. */
export function patchTables(space: Workspace, patches: readonly Cell[], mirrors: readonly Mirror[]): Float64Array[] {
  const corners = space.f64(CORNER_DOUBLES * patches.reduce((count, patch) => count + patch.corners.length, 0));
  const tables = times(2 ** mirrors.length, () => space.f64(PATCH_DOUBLES * patches.length));
  let next = 0;
  patches.forEach((patch, index) => {
    const { area, spread, wireRadius } = patch;
    const firstCorner = corners.byteOffset + 8 * next;
    let [reach, reachU, reachV] = [0, 0, 0];
    patch.corners.forEach(([u, v], side) => {
      const [from, to] = sideOf(patch, side);
      const way = direction2(from, to);
      corners.set([u, v, way[0], way[1], distance2(from, to)], next);
      next += CORNER_DOUBLES;
      reach = Math.max(reach, Math.sqrt(u * u + v * v + wireRadius ** 2));
      reachU = Math.max(reachU, Math.abs(u));
      reachV = Math.max(reachV, Math.abs(v));
    });
    const shape = [area, spread[0], spread[1], spread[0] - wireRadius ** 2 / 2, reach, reachU, reachV, wireRadius];
    shape.push(patch.upright ? 1 : 0, firstCorner, patch.corners.length);
    tables.forEach((table, image) => {
      const at = index * PATCH_DOUBLES;
      table.set(reflectPoint(mirrors, image, patch.centre), at);
      table.set(reflectVector(mirrors, image, patch.u), at + 3);
      table.set(reflectVector(mirrors, image, patch.v), at + 6);
      table.set(reflectVector(mirrors, image, patch.normal), at + 9);
      table.set(shape, at + 12);
    });
  });
  return tables;
}

export interface Entry {
  readonly index: number;
  readonly values: readonly number[];
}

/** Lists of entries. Each record is an index, as an integer in the room of a double, and then its values. */
export interface Lists {
  readonly starts: Int32Array;
  readonly records: Float64Array;
  /** The same memory: record r has its index at 2 r `width`. */
  readonly indices: Int32Array;
  readonly width: number;
}

export function listTable(space: Workspace, lists: readonly (readonly Entry[])[], values: number): Lists {
  const width = values + 1;
  const starts = space.i32(lists.length + 1);
  lists.forEach((list, at) => (starts[at + 1] = starts[at] + list.length));
  const records = space.f64(width * starts[lists.length]);
  const indices = new Int32Array(records.buffer, records.byteOffset, 2 * records.length);
  lists.flat().forEach((entry, at) => {
    indices[2 * width * at] = entry.index;
    records.set(entry.values, width * at + 1);
  });
  return { starts, records, indices, width };
}
