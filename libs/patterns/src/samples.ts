import { NumberList, type InputError, type Lines } from '@portweave/input';
import { FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import type { Pattern, PatternFacts } from './pattern.ts';
import { RADIANS } from './quadrature.ts';
import { arrangeOnSphere, ROW } from './sphere.ts';

const MOST_PATTERNS = 100_000;

/** From a peak rE in volts to F, whose square is watts per steradian. */
export const PER_VOLT = 1 / Math.sqrt(2 * FREE_SPACE_IMPEDANCE);

const MOST_ANGLE_DEG = 1e4;

/** No antenna has such a field, and its square would overflow. */
const MOST_FIELD = 1e50;

const MOST_HZ = 1e18;
const MOST_METRES = 1e9;

export const isPlausiblePower = (value: number): boolean => value > 1 / MOST_FIELD && value < MOST_FIELD;

/** |F| where 4π|F|² is this gain. */
export const fieldOfGain = (gain: number): number => Math.sqrt(gain / (4 * Math.PI));

export function checkPatternCount(count: number, lines: Lines): void {
  if (count > MOST_PATTERNS)
    throw lines.error(`The file holds over ${MOST_PATTERNS} patterns. Export fewer frequencies or ports.`);
}

/** The rows of one pattern, in whatever order a file prints them. */
export class Samples {
  readonly #rows = new NumberList();
  readonly #lines: Lines;
  #lastLine: number;
  #peak = { intensity: -1, thetaDeg: 0, phiDeg: 0 };
  #hasPhase = false;

  constructor(lines: Lines) {
    this.#lines = lines;
    this.#lastLine = lines.number;
  }

  get count(): number {
    return this.#rows.length / ROW;
  }

  add(thetaDeg: number, phiDeg: number, reTheta: number, imTheta: number, rePhi: number, imPhi: number): void {
    const intensity = reTheta * reTheta + imTheta * imTheta + rePhi * rePhi + imPhi * imPhi;
    if (!(Math.abs(thetaDeg) <= MOST_ANGLE_DEG && Math.abs(phiDeg) <= MOST_ANGLE_DEG && intensity < MOST_FIELD ** 2))
      throw this.#lines.error(
        'This row has an angle or a field that is out of range. Check its columns and their units.',
      );
    if (intensity > this.#peak.intensity)
      this.#peak = { intensity, thetaDeg, phiDeg: thetaDeg % 180 === 0 ? 0 : phiDeg };
    this.#hasPhase ||= imTheta !== 0 || imPhi !== 0 || reTheta < 0 || rePhi < 0;
    this.#lastLine = this.#lines.number;
    for (const value of [thetaDeg, phiDeg, reTheta, imTheta, rePhi, imPhi]) this.#rows.push(value);
  }

  /** The four parts of a field in volts, from `values[first]` on. */
  addVolts(thetaDeg: number, phiDeg: number, values: NumberList, first: number): void {
    const part = (offset: number): number => PER_VOLT * values.at(first + offset);
    this.add(thetaDeg, phiDeg, part(0), part(1), part(2), part(3));
  }

  /** Each component by its magnitude and its phase in degrees. */
  addPolar(thetaDeg: number, phiDeg: number, theta: number, thetaPhase: number, phi: number, phiPhase: number): void {
    const [first, second] = [thetaPhase * RADIANS, phiPhase * RADIANS];
    this.add(
      thetaDeg,
      phiDeg,
      theta * Math.cos(first),
      theta * Math.sin(first),
      phi * Math.cos(second),
      phi * Math.sin(second),
    );
  }

  /** `stated` is the count of rows that the file's header promised. */
  finish(facts: PatternFacts, stated?: number): Pattern {
    const refuse = (message: string): InputError => this.#lines.error(message, this.#lastLine);
    if (stated !== undefined && stated !== this.count)
      throw refuse(
        `The pattern that ends here has ${this.count} directions, but its header gives ${stated}. Check that the file is whole.`,
      );
    if (this.count === 0) throw refuse('The pattern has no rows. Export it again.');
    if (
      (facts.power && !isPlausiblePower(facts.power.value)) ||
      facts.origin?.some((part) => !(Math.abs(part) < MOST_METRES))
    )
      throw refuse('The pattern that ends here has a power or an origin that is out of range. Check its header.');
    if (facts.hz !== undefined && !(facts.hz > 0 && facts.hz < MOST_HZ))
      throw refuse(`The pattern that ends here has a frequency of ${facts.hz} Hz. Correct it.`);
    return { ...facts, ...arrangeOnSphere(this.#rows.values(), refuse), peak: this.#peak, hasPhase: this.#hasPhase };
  }
}
