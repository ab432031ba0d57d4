import type { Pattern } from './pattern.ts';
import { gridOf, RADIANS } from './quadrature.ts';

/** A row holds θ and φ in degrees, then the field's four parts. */
export const ROW = 6;

/** Angles are compared as whole numbers of this many to the degree. */
const TICKS = 1e4;
const HALF_TURN = 180 * TICKS;
const TURN = 2 * HALF_TURN;

type Refuse = (message: string) => Error;

/** Each row's direction with θ in [0, 180°] and φ in [0, 360°). Past a pole, both unit vectors change their sign. */
interface Directions {
  readonly theta: Int32Array;
  readonly phi: Int32Array;
  readonly sign: Int8Array;
}

const wrap = (ticks: number): number => ((ticks % TURN) + TURN) % TURN;
const isPole = (theta: number): boolean => theta % HALF_TURN === 0;

function printedAngles(rows: Float64Array, column: number): Int32Array {
  const ticks = new Int32Array(rows.length / ROW);
  for (let row = 0; row < ticks.length; row++) ticks[row] = Math.round(rows[ROW * row + column] * TICKS);
  return ticks;
}

function fold(theta: Int32Array, phi: Int32Array): Directions {
  const sign = Int8Array.from(theta, (angle) => (wrap(angle) > HALF_TURN ? -1 : 1));
  return {
    theta: theta.map((angle, row) => wrap(sign[row] * angle)),
    phi: phi.map((angle, row) => wrap(angle + (sign[row] < 0 ? HALF_TURN : 0))),
    sign,
  };
}

function distinct(angles: Int32Array): number[] {
  const sorted = angles.toSorted();
  return Array.from(sorted.filter((angle, at) => at === 0 || angle !== sorted[at - 1]));
}

const placesOf = (angles: readonly number[]): Map<number, number> => new Map(angles.map((angle, at) => [angle, at]));
const showDirection = (theta: number, phi: number): string => `θ = ${theta / TICKS}°, φ = ${phi / TICKS}°`;

/** Whether two rows print the very same angles, but different fields. */
function contradict(rows: Float64Array, first: number, second: number): boolean {
  const same = (column: number): boolean => rows[ROW * first + column] === rows[ROW * second + column];
  return same(0) && same(1) && ![2, 3, 4, 5].every(same);
}

/** At a pole every φ is one direction, and the unit vectors turn with φ. */
function turnAtPole(field: Float64Array, radians: number): number[] {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const [reTheta, imTheta, rePhi, imPhi] = field;
  return [
    cos * reTheta + sin * rePhi,
    cos * imTheta + sin * imPhi,
    cos * rePhi - sin * reTheta,
    cos * imPhi - sin * imTheta,
  ];
}

/** The row that counts for each direction of the grid: the first; −1 where there is none. */
function firstRows(
  rows: Float64Array,
  { theta, phi }: Directions,
  rings: number[],
  azimuths: number[],
  refuse: Refuse,
): Int32Array {
  const [ringAt, azimuthAt] = [placesOf(rings), placesOf(azimuths)];
  const first = new Int32Array(rings.length * azimuths.length).fill(-1);
  for (let row = 0; row < theta.length; row++) {
    const azimuth = azimuthAt.get(phi[row]);
    if (azimuth === undefined) continue;
    const cell = (ringAt.get(theta[row]) ?? 0) * azimuths.length + azimuth;
    if (first[cell] < 0) first[cell] = row;
    else if (contradict(rows, first[cell], row))
      throw refuse(
        `The pattern that ends here has two different fields for ${showDirection(theta[row], phi[row])}. ` +
          'Keep each port and frequency apart, by a column or a file of its own.',
      );
  }
  return first;
}

function fillGrid(
  rows: Float64Array,
  directions: Directions,
  rings: number[],
  azimuths: number[],
  refuse: Refuse,
): Float64Array {
  const first = firstRows(rows, directions, rings, azimuths, refuse);
  const poleRows = new Map(rings.filter(isPole).map((pole) => [pole, directions.theta.indexOf(pole)]));
  const field = new Float64Array(4 * first.length);
  first.forEach((row, cell) => {
    if (row >= 0) {
      for (let part = 0; part < 4; part++) field[4 * cell + part] = directions.sign[row] * rows[ROW * row + 2 + part];
      return;
    }
    const [theta, phi] = [rings[Math.floor(cell / azimuths.length)], azimuths[cell % azimuths.length]];
    const poleRow = poleRows.get(theta);
    if (poleRow === undefined)
      throw refuse(`The pattern that ends here lacks ${showDirection(theta, phi)}. Export every θ for every φ.`);
    const turn = ((theta === 0 ? 1 : -1) * (phi - directions.phi[poleRow]) * RADIANS) / TICKS;
    field.set(turnAtPole(rows.subarray(ROW * poleRow + 2, ROW * (poleRow + 1)), turn), 4 * cell);
  });
  return field;
}

/** Puts rows of any angle range and order on rings of constant θ, with each direction counted once. */
export function arrangeOnSphere(
  rows: Float64Array,
  refuse: Refuse,
): Pick<Pattern, 'thetaCount' | 'phiCount' | 'sphere'> {
  const [theta, phi] = [printedAngles(rows, 0), printedAngles(rows, 1)];
  const counts = { thetaCount: distinct(theta).length, phiCount: distinct(phi).length };
  const directions = fold(theta, phi);
  const rings = distinct(directions.theta);
  const azimuths = distinct(directions.phi.filter((_, row) => !isPole(directions.theta[row])));
  const cells = rings.filter((ring) => !isPole(ring)).length * azimuths.length;
  if (rings.length < 2 || azimuths.length < 3 || cells > 2 * theta.length) return counts;
  const inDegrees = (ticks: number[]): number[] => ticks.map((angle) => angle / TICKS);
  const field = fillGrid(rows, directions, rings, azimuths, refuse);
  return { ...counts, sphere: { grid: gridOf(inDegrees(rings), inDegrees(azimuths)), field } };
}
