import { times } from '@portweave/numerics';
import { stripAround } from '../geometry/polygons.ts';
import { parity, reflectPoint } from '../geometry/symmetry.ts';
import { pointOn, type Cell } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { CurrentMap } from '../solution.ts';
import type { Point3 } from '../structure.ts';
import type { PortPoint } from '../sweep/ports.ts';
import type { ComplexVector } from '../sweep/reduced-model.ts';

/** A wire is drawn as two crossed strips, so that it shows from every side. */
function trianglesOf(cell: Cell): Point3[][] {
  const isWire = cell.wireRadius > 0;
  const ring = isWire ? stripAround([cell.corners[0], cell.corners[1]], 2 * cell.wireRadius) : cell.corners;
  return (isWire ? [cell, { ...cell, v: cell.normal }] : [cell]).flatMap((patch) =>
    times(ring.length - 2, (at) => [ring[0], ring[at + 1], ring[at + 2]].map((corner) => pointOn(patch, corner))),
  );
}

/** The mean |J| on each cell of one image, from each sector's currents. */
function densities({ cells, branches, symmetry }: Mesh, image: number, currents: readonly ComplexVector[]): number[] {
  const moments = new Float64Array(4 * cells.length);
  currents.forEach(({ re, im }, sector) => {
    const sign = parity(symmetry.sectors[sector], image);
    branches.forEach(({ halves }, branch) => {
      for (const { cell, modes } of halves) {
        for (let axis = 0; axis < 2; axis++) {
          moments[4 * cell + axis] += sign * modes[axis] * re[branch];
          moments[4 * cell + 2 + axis] += sign * modes[axis] * im[branch];
        }
      }
    });
  });
  return cells.map(
    ({ area, wireRadius }, cell) =>
      Math.hypot(...moments.subarray(4 * cell, 4 * cell + 4)) / (area * (2 * Math.PI * wireRadius || 1)),
  );
}

export function currentMapOf(mesh: Mesh, point: PortPoint): CurrentMap {
  const { mirrors, sectors } = mesh.symmetry;
  const shapes = mesh.cells.map(trianglesOf);
  const corners = shapes.flat(2);
  const triangles = new Float32Array(3 * corners.length * sectors.length);
  sectors.forEach((_, image) =>
    corners.forEach((corner, at) =>
      triangles.set(reflectPoint(mirrors, image, corner), 3 * (image * corners.length + at)),
    ),
  );
  const owners = shapes.flatMap((parts, cell) => parts.map(() => cell));
  const currents = point.currents();
  const magnitudes = times(point.s.rows, (port) =>
    Float32Array.from(
      sectors.flatMap((_, image) => {
        const onCells = densities(
          mesh,
          image,
          currents.map((ports) => ports[port]),
        );
        return owners.map((cell) => onCells[cell]);
      }),
    ),
  );
  return { hz: point.hz, triangles, magnitudes };
}
