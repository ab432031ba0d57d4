import { FREE_SPACE_IMPEDANCE, times } from '@portweave/numerics';
import { multiplyReal, realMatrix, type RealMatrix, type Workspace } from '@portweave/numerics/dense/index';
import { uniformGrid, type FarField, type SphereGrid } from '@portweave/patterns';
import { kernels } from '../generated/kernels.ts';
import type { PointSources } from '../operator/point-sources.ts';
import { strengthsOf } from '../operator/strengths.ts';
import type { System } from '../operator/system.ts';
import { copyInto } from '../operator/tables.ts';
import type { Point3 } from '../structure.ts';
import type { PortPoint } from '../sweep/ports.ts';

/*
 * Carried on over the poles, Fθ and Fφ are trigonometric polynomials in θ and φ, of a degree a little above k r. So
 * they are summed over the sources on a coarse grid of 2n × 2n angles, and interpolated from it.
 */

/** Half the number of samples in a turn, for about four digits. */
const halfTurnSamples = (phase: number): number => Math.ceil(phase + 2.5 * Math.cbrt(phase) + 3);

/** The steps of the grid that is returned, in degrees: the coarsest is taken on which power integrates exactly. */
const STEPS = [5, 3, 2, 1];

/** The weights of 2n even samples of a turn (columns) at other angles (rows). */
function interpolation(space: Workspace, angles: Float64Array, half: number): RealMatrix {
  const matrix = realMatrix(space, angles.length, 2 * half);
  angles.forEach((angle, row) => {
    for (let col = 0; col < 2 * half; col++) {
      const apart = angle - (Math.PI * col) / half;
      const tangent = Math.tan(apart / 2);
      matrix.data[2 * half * row + col] = Math.abs(tangent) < 1e-9 ? 1 : Math.sin(half * apart) / (2 * half * tangent);
    }
  });
  return matrix;
}

/** Σ J cos and Σ J sin of the phases, by direction, port, real or imaginary part of J, cos or sin, and component. */
function radiationSums(
  systems: readonly System[],
  sources: PointSources,
  point: PortPoint,
  directions: Float64Array,
): Float64Array {
  const { space, signs } = systems[0];
  const span = sources.count * signs.length;
  const vectors = 2 * point.s.rows;
  const parts = point.currents().map((ports) => ports.flatMap(({ re, im }) => [re, im]));
  const { atPoints, totals } = strengthsOf(systems, sources, parts);
  const sums = space.f64(2 * vectors * directions.length);
  space.run(
    kernels,
    'radiate',
    directions.length / 3,
    directions,
    point.wavenumber,
    sources.points,
    span / 16,
    atPoints,
    vectors,
    sums,
  );
  for (let row = 0; 6 * row < sums.length; row++)
    for (let axis = 0; axis < 3; axis++) sums[6 * row + axis] += totals[4 * (row % vectors) + axis];
  return sums;
}

/** θ̂ · N and φ̂ · N on the coarse grid, indexed by θ, port, part and φ, from the sums over a quarter of it. */
function coarseFields(space: Workspace, sums: Float64Array, half: number, ports: number): RealMatrix {
  const turn = 2 * half;
  const coarse = realMatrix(space, turn, 4 * ports * turn);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => times(turn, (at) => of((Math.PI * at) / half)));
  for (let theta = 0; theta < turn; theta++) {
    // θ + π is the opposite direction, and (−θ, φ + π) the same one with both unit vectors reversed.
    const sense = theta < half ? 1 : -1;
    for (let phi = 0; phi < half; phi++) {
      for (let row = 0; row < 2 * ports; row++) {
        const port = row >> 1;
        const imaginary = row & 1;
        const at = 12 * (((theta % half) * half + phi) * ports + port);
        const withCos = at + 6 * imaginary;
        const withSin = at + 9 - 6 * imaginary;
        const sign = imaginary ? sense : -sense;
        const x = sums[withCos] + sign * sums[withSin];
        const y = sums[withCos + 1] + sign * sums[withSin + 1];
        const z = sums[withCos + 2] + sign * sums[withSin + 2];
        const alongTheta = cos[theta] * (cos[phi] * x + sin[phi] * y) - sin[theta] * z;
        const alongPhi = cos[phi] * y - sin[phi] * x;
        const here = (theta * 4 * ports + 4 * port + imaginary) * turn + phi;
        const behind = (((turn - theta) % turn) * 4 * ports + 4 * port + imaginary) * turn + phi + half;
        coarse.data[here] = alongTheta;
        coarse.data[behind] = -alongTheta;
        coarse.data[here + 2 * turn] = alongPhi;
        coarse.data[behind + 2 * turn] = -alongPhi;
      }
    }
  }
  return coarse;
}

const towards = (theta: number, phi: number): Point3 => [
  Math.sin(theta) * Math.cos(phi),
  Math.sin(theta) * Math.sin(phi),
  Math.cos(theta),
];

/** F = −j k √η N / 4π, with its phase moved from the sources' centre to the origin by the `paths` r̂ · centre. */
function scaleFields(
  fine: RealMatrix,
  { phiRad }: SphereGrid,
  paths: Float64Array,
  k: number,
  ports: number,
): Float64Array {
  const fields = new Float64Array(4 * ports * paths.length);
  const amplitude = (k * Math.sqrt(FREE_SPACE_IMPEDANCE)) / (4 * Math.PI);
  const columns = phiRad.length;
  for (let direction = 0; direction < paths.length; direction++) {
    const re = amplitude * Math.sin(k * paths[direction]);
    const im = -amplitude * Math.cos(k * paths[direction]);
    const first = Math.floor(direction / columns) * 4 * ports * columns + (direction % columns);
    for (let part = 0; part < 4 * ports; part += 2) {
      const x = fine.data[first + part * columns];
      const y = fine.data[first + (part + 1) * columns];
      const to = 4 * ((part >> 2) * paths.length + direction) + (part & 3);
      fields[to] = re * x - im * y;
      fields[to + 1] = re * y + im * x;
    }
  }
  return fields;
}

export function farFieldOf(
  systems: readonly System[],
  sources: PointSources,
  points: readonly PortPoint[],
  overGround: boolean,
): FarField {
  const { space } = systems[0];
  const ports = points[0].s.rows;
  const half = halfTurnSamples(points[points.length - 1].wavenumber * sources.radius);
  const grid = uniformGrid(STEPS.find((step) => 180 / step >= 1.3 * half) ?? 1, overGround ? 'upperHalf' : 'sphere');
  const { centre } = sources;
  const paths = Float64Array.from(grid.weights, (_, at) => {
    const [x, y, z] = towards(grid.thetaRad[Math.floor(at / grid.phiRad.length)], grid.phiRad[at % grid.phiRad.length]);
    return x * centre[0] + y * centre[1] + z * centre[2];
  });
  const quarter = times(half * half, (at) =>
    towards((Math.PI * Math.floor(at / half)) / half, (Math.PI * (at % half)) / half),
  );
  const directions = copyInto(space, quarter.flat());
  const [inTheta, inPhi] = [grid.thetaRad, grid.phiRad].map((angles) => interpolation(space, angles, half));
  const fields = points.map((point) =>
    space.scope(() => {
      const sums = radiationSums(systems, sources, point, directions);
      const rings = multiplyReal(space, inTheta, coarseFields(space, sums, half, ports));
      const rows = { rows: 4 * ports * rings.rows, cols: 2 * half, data: rings.data };
      return scaleFields(multiplyReal(space, rows, inPhi, { transposeB: true }), grid, paths, point.wavenumber, ports);
    }),
  );
  return { grid, frequenciesHz: points.map(({ hz }) => hz), ports, fields };
}
