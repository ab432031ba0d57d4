import { times } from '@portweave/numerics';
import type { Workspace } from '@portweave/numerics/dense/index';
import { imageCount, parity, reflectPoint, reflectVector } from '../geometry/symmetry.ts';
import { along, between, between2, boundingBox, distance, dot2, minus, scaled } from '../geometry/vectors.ts';
import { pointOn, sideOf, type Cell, type Half } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Point2, Point3, Structure } from '../structure.ts';
import { listTable, type Entry, type Lists } from './tables.ts';

/** The branches as point sources. Retardation and the far field both use them, so that power balances. */
export interface PointSources {
  /** In one image; a multiple of four. */
  readonly count: number;
  /** Of all images, from `centre`, four at a time: xxxx yyyy zzzz. */
  readonly points: Float32Array;
  readonly centre: Point3;
  /** No point is farther from the centre. */
  readonly radius: number;
  /** For each branch: a point, its moments Jx, Jy and Jz, and its share of ∫ ∇·J. */
  readonly ofBranch: Lists;
}

/** A cell longer than this, in radians, takes two Gauss points along that axis. */
const LONGEST_FOR_ONE_POINT = 0.16;

function placesOn({ spread }: Cell, wavenumber: number): Point2[] {
  const [us, vs] = spread.map((square) =>
    wavenumber * Math.sqrt(12 * square) > LONGEST_FOR_ONE_POINT ? [-Math.sqrt(square), Math.sqrt(square)] : [0],
  );
  return us.flatMap((u) => vs.map((v): Point2 => [u, v]));
}

/**
 * The weight of v û + u v̂ that gives a cell's points, at ±`place`, the moment ∫(u Jv + v Ju) of a current through part
 * of a side. Charge is conserved in the far field only with it.
 */
function shearOf(cell: Cell, { opening, outflow }: Half, place: Point2): number {
  const square = dot2(place, place);
  if (!opening || square === 0) return 0;
  const [from, to] = [opening.start, opening.end].map((at) => between2(...sideOf(cell, opening.side), at));
  const meanProduct = (from[0] * (2 * from[1] + to[1]) + to[0] * (from[1] + 2 * to[1])) / 6;
  return (outflow * meanProduct) / square;
}

/** Part of the charge on a cell, which the board's polarisation carries to its other face. */
interface Screening {
  readonly share: number;
  readonly rise: number;
}

/**
 * The board cuts the moment of charges that face each other across it to 1/εr, which matters to what a patch
 * radiates. Moving either face's charge gives that, so the face with fewer cells is taken.
 */
function screening({ board }: Structure, cells: readonly Cell[]): (cell: Cell) => Screening | undefined {
  if (!board || board.permittivity === 1) return () => undefined;
  const side = cells.reduce((lead, { face }) => lead + (face?.side ?? 0), 0) > 0 ? -1 : 1;
  const moved = { share: 1 - 1 / board.permittivity, rise: -side * board.height };
  return ({ face }) => (face?.side === side ? moved : undefined);
}

export function pointSources(space: Workspace, structure: Structure, mesh: Mesh, wavenumber: number): PointSources {
  const { cells, branches, symmetry } = mesh;
  const screeningOf = screening(structure, cells);
  const points: Point3[] = [];
  const samples = cells.map((cell) =>
    placesOn(cell, wavenumber).map((place) => {
      const point = pointOn(cell, place);
      const moved = screeningOf(cell);
      const index = points.push(point) - 1;
      if (moved) points.push(along(point, [0, 0, 1], moved.rise));
      return { place, index, moved };
    }),
  );
  const entriesOf = (half: Half): Entry[] => {
    const { cell, modes, outflow } = half;
    const weight = 1 / samples[cell].length;
    const shear = shearOf(cells[cell], half, samples[cell][0].place);
    return samples[cell].flatMap(({ place: [u, v], index, moved }) => {
      const alongU = scaled(cells[cell].u, weight * (modes[0] + modes[2] * u + shear * v));
      const [x, y, z] = along(alongU, cells[cell].v, weight * (modes[1] + modes[3] * v + shear * u));
      if (!moved) return [{ index, values: [x, y, z, weight * outflow] }];
      const carried = weight * outflow * moved.share;
      const upward = (-carried * moved.rise) / 2;
      return [
        { index, values: [x, y, z + upward, weight * outflow - carried] },
        { index: index + 1, values: [0, 0, upward, carried] },
      ];
    });
  };
  const ofBranch = listTable(
    space,
    branches.map(({ halves }) => halves.flatMap(entriesOf)),
    4,
  );

  while (points.length % 4 > 0) points.push(points[0]);
  const all = times(imageCount(symmetry.mirrors), (image) =>
    points.map((point) => reflectPoint(symmetry.mirrors, image, point)),
  ).flat();
  const { low, high } = boundingBox(all);
  const centre = between(low, high);
  const table = space.f32(3 * all.length);
  all.forEach((point, at) =>
    minus(point, centre).forEach((value, axis) => (table[3 * at - 2 * (at % 4) + 4 * axis] = value)),
  );
  const radius = all.reduce((most, point) => Math.max(most, distance(point, centre)), 0);
  return { count: points.length, points: table, centre, radius, ofBranch };
}

/** For each image, the signs of Jx, Jy, Jz and charge in a sector. */
export function imageSigns({ symmetry: { mirrors } }: Mesh, sector: number): number[] {
  return times(imageCount(mirrors), (image) =>
    [...reflectVector(mirrors, image, [1, 1, 1]), 1].map((sign) => sign * parity(sector, image)),
  ).flat();
}
