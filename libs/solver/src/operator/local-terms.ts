import { sum } from '@portweave/numerics';
import { flatten } from '../geometry/vectors.ts';
import type { Cell, Half } from '../mesh/cells.ts';
import type { FreeEdge } from '../mesh/joints.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Point2, Structure } from '../structure.ts';
import { edgeEffects } from './edges.ts';
import { remainderInductance } from './stabilise.ts';

/** Entries of a symmetric matrix, each standing for its transpose too. Entries in one place add. */
export interface Sparse {
  readonly rows: number[];
  readonly cols: number[];
  readonly values: number[];
}

/** What branches within one cell add to the couplings between cells. */
export interface LocalTerms {
  readonly inductance: Sparse;
  /** ∫ |J|² over the metal's surface. */
  readonly resistance: Sparse;
  /** For each cell, what its edges take off its own mean of 1/R. */
  readonly chargeRelief: readonly number[];
  /** For each meshed terminal, the voltage that one volt impresses on each branch. */
  readonly drives: readonly Float64Array[];
}

export const emptySparse = (): Sparse => ({ rows: [], cols: [], values: [] });

export function addEntry({ rows, cols, values }: Sparse, row: number, col: number, value: number): void {
  rows.push(row);
  cols.push(col);
  values.push(value);
}

export function multiplySparse({ rows, cols, values }: Sparse, vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  for (let at = 0; at < values.length; at++) {
    product[rows[at]] += values[at] * vector[cols[at]];
    if (rows[at] !== cols[at]) product[cols[at]] += values[at] * vector[rows[at]];
  }
  return product;
}

/** The mean over a cell of (J·direction)(J′·direction), times its area squared. */
function overlapAlong({ spread }: Cell, direction: Point2, a: readonly number[], b: readonly number[]): number {
  const u = direction[0];
  const v = direction[1];
  return (
    (u * a[0] + v * a[1]) * (u * b[0] + v * b[1]) + u * u * spread[0] * a[2] * b[2] + v * v * spread[1] * a[3] * b[3]
  );
}

/** The loss of an even current over that on one side only: it takes both, unless a return current draws it to one. */
function sideFactor({ stripline }: Structure, { backing, upright, wireRadius }: Cell): number {
  if (wireRadius > 0) return 1 / (2 * Math.PI * wireRadius);
  return !stripline && (upright === true || backing !== undefined) ? 1 : 0.5;
}

export function localTerms(structure: Structure, { cells, branches, freeEdges, symmetry }: Mesh): LocalTerms {
  const members = cells.map((): { branch: number; half: Half }[] => []);
  branches.forEach(({ halves }, branch) => {
    for (const half of halves) members[half.cell].push({ branch, half });
  });
  const edges = cells.map((): FreeEdge[] => []);
  for (const edge of freeEdges) edges[edge.cell].push(edge);
  const [inductance, resistance] = [emptySparse(), emptySparse()];
  const drives = symmetry.meshedTerminals.map(() => new Float64Array(branches.length));

  const chargeRelief = cells.map((cell, index) => {
    const effects = edges[index].length > 0 ? edgeEffects(structure, cell, edges[index]) : [];
    const remainder = remainderInductance(cell);
    members[index].forEach(({ branch, half }, at) => {
      if (cell.source) {
        const [u, v] = flatten(cell, cell.source.field);
        drives[cell.source.terminal][branch] += u * half.modes[0] + v * half.modes[1];
      }
      for (const other of members[index].slice(0, at + 1)) {
        const along = (direction: Point2): number => overlapAlong(cell, direction, half.modes, other.half.modes);
        let stored = remainder(half, other.half);
        let lost = sideFactor(structure, cell) * (along([1, 0]) + along([0, 1]));
        for (const { direction, currentRelief, crowding } of effects) {
          stored -= currentRelief * along(direction);
          lost += crowding * along(direction);
        }
        addEntry(inductance, branch, other.branch, stored);
        addEntry(resistance, branch, other.branch, lost / cell.area);
      }
    });
    return sum(effects.map((effect) => effect.chargeRelief));
  });
  return { inductance, resistance, chargeRelief, drives };
}
