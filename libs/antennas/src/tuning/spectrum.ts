import { clamp, linspace, subtract, zeros, type Matrix } from '@portweave/numerics';
import { acceptedPower } from '@portweave/rf';
import type { Response } from './response.ts';

/** A response against the logarithm of frequency, in which a change of size is a shift. */
export interface Spectrum {
  readonly logHz: readonly number[];
  readonly s: readonly Matrix[];
  /** Accepted less radiated power. Blending this in place of the Gram matrix keeps power balanced. */
  readonly loss: readonly Matrix[];
}

/** How far past each band a solve looks, as a share of frequency. */
export const MARGIN = 0.12;
const STEP = 0.01;

/** The band's frequencies, and a grid around them that shows resonances lying just outside. */
export function widenedFrequencies(bandHz: readonly number[], margin: number): number[] {
  const band = bandHz.map(Math.log);
  const [from, to] = [band[0] - margin, band[band.length - 1] + margin];
  const extra = linspace(from, to, Math.round((to - from) / STEP) + 1).filter((logHz) => {
    const nearest = Math.min(...band.map((each) => Math.abs(each - logHz)));
    return nearest > STEP / 2 && nearest < margin + STEP / 2;
  });
  return [...bandHz, ...extra.map((logHz) => Math.round(Math.exp(logHz)))].sort((a, b) => a - b);
}

export function spectrumOf({ nPort, gram }: Response): Spectrum {
  const loss = nPort.s.map((s, index) => subtract(acceptedPower(s), gram[index]));
  return { logHz: nPort.frequenciesHz.map(Math.log), s: nPort.s, loss };
}

/** Adds `weight` times the cubic through the four nearest frequencies. Past the ends the curve is held. */
export function addValueAt(
  total: Matrix,
  weight: number,
  grid: readonly number[],
  values: readonly Matrix[],
  logHz: number,
): void {
  const at = clamp(logHz, grid[0], grid[grid.length - 1]);
  const first = Math.max(0, Math.min(grid.findIndex((each) => each >= at) - 2, grid.length - 4));
  const end = Math.min(first + 4, grid.length);
  for (let node = first; node < end; node++) {
    let share = weight;
    for (let other = first; other < end; other++)
      if (other !== node) share *= (at - grid[other]) / (grid[node] - grid[other]);
    const { data } = values[node];
    for (let part = 0; part < data.length; part++) total.data[part] += share * data[part];
  }
}

/** The mean square difference between S of `moved` at f·e^shift and S of `fixed` at f, where both are known. */
function mismatch(fixed: Spectrum, moved: Spectrum, shift: number): number {
  const { logHz } = fixed;
  let [total, count] = [0, 0];
  for (const [index, each] of logHz.entries()) {
    if (!logHz.some((known) => Math.abs(known - each - shift) < STEP)) continue;
    const value = zeros(fixed.s[index].rows);
    addValueAt(value, 1, logHz, moved.s, each + shift);
    total += subtract(value, fixed.s[index]).data.reduce((squares, part) => squares + part ** 2, 0);
    count++;
  }
  // A short overlap fits by chance more easily than a long one.
  return count === 0 ? Infinity : total / count ** 2;
}

/** The shift in log frequency that best carries one spectrum's features onto the other's. */
export function shiftBetween(fixed: Spectrum, moved: Spectrum): number {
  const bestOf = (shifts: readonly number[]): number => {
    const misfits = shifts.map((shift) => mismatch(fixed, moved, shift));
    return shifts[misfits.indexOf(Math.min(...misfits))];
  };
  const coarse = bestOf([0, ...linspace(-1.5 * MARGIN, 1.5 * MARGIN, 37)]);
  return bestOf([coarse, ...linspace(coarse - STEP, coarse + STEP, 41)]);
}
