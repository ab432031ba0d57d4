import { InputError, showHz } from '@portweave/input';
import { clamp, times } from '@portweave/numerics';
import type { NPort } from './n-port.ts';

/** Frequencies this close, as a ratio, are one: files round them. */
const SAME_FREQUENCY = 1e-7;

/** Over steps that differ by more than this ratio, as between a sweep's segments, a cubic would magnify noise. */
const MOST_UNEVEN = 3;

export const isSameFrequency = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_FREQUENCY * Math.max(a, b);

export function coversFrequency(knownHz: ArrayLike<number>, hz: number): boolean {
  const nearest = clamp(hz, knownHz[0], knownHz[knownHz.length - 1]);
  return isSameFrequency(hz, nearest);
}

export const showSpan = (hz: ArrayLike<number>): string =>
  hz.length === 1 ? showHz(hz[0]) : `${showHz(hz[0])} to ${showHz(hz[hz.length - 1])}`;

/** The indices on each side of a frequency: one index twice where the frequency is known. */
export function bracket(knownHz: ArrayLike<number>, hz: number): [number, number] {
  if (!coversFrequency(knownHz, hz))
    throw new InputError(`The data covers ${showSpan(knownHz)}, not ${showHz(hz)}, and is never extrapolated.`);
  let [low, high] = [0, knownHz.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (knownHz[middle] <= hz) low = middle;
    else high = middle;
  }
  const nearest = hz - knownHz[low] <= knownHz[high] - hz ? low : high;
  return isSameFrequency(knownHz[nearest], hz) ? [nearest, nearest] : [low, high];
}

export function nearestIndex(knownHz: ArrayLike<number>, hz: number): number {
  const [low, high] = bracket(knownHz, clamp(hz, knownHz[0], knownHz[knownHz.length - 1]));
  return hz - knownHz[low] <= knownHz[high] - hz ? low : high;
}

/** The known points from the last at or below a rising band to the first at or above it. */
export function indicesAcross(knownHz: ArrayLike<number>, bandHz: readonly number[]): Int32Array {
  const [[first], [, last]] = [bracket(knownHz, bandHz[0]), bracket(knownHz, bandHz[bandHz.length - 1])];
  return new Int32Array(last - first + 1).map((_, at) => first + at);
}

function stencil(knownHz: ArrayLike<number>, low: number, high: number): number[] {
  if (low === high) return [low];
  const size = Math.min(4, knownHz.length);
  const first = clamp(low - 1, 0, knownHz.length - size);
  const steps = times(size - 1, (step) => knownHz[first + step + 1] - knownHz[first + step]);
  return Math.max(...steps) > MOST_UNEVEN * Math.min(...steps) ? [low, high] : times(size, (step) => first + step);
}

/**
 * Real and imaginary parts by the cubic through the four nearest points. A straight line cuts inside the circle that a
 * reflection follows, and that reads as radiated power.
 */
export function interpolateValues(
  knownHz: ArrayLike<number>,
  valuesAt: (index: number) => Float64Array,
  hz: number,
): Float64Array {
  const indices = stencil(knownHz, ...bracket(knownHz, hz));
  const known = indices.map(valuesAt);
  const result = new Float64Array(known[0].length);
  indices.forEach((index, term) => {
    let weight = 1;
    for (const other of indices)
      if (other !== index) weight *= (hz - knownHz[other]) / (knownHz[index] - knownHz[other]);
    for (let at = 0; at < result.length; at++) result[at] += weight * known[term][at];
  });
  return result;
}

/** The network at other frequencies. One outside its data is an `InputError`. */
export function interpolate(network: NPort, frequenciesHz: readonly number[]): NPort {
  const s = frequenciesHz.map((hz) => ({
    ...network.s[0],
    data: interpolateValues(network.frequenciesHz, (index) => network.s[index].data, hz),
  }));
  return { ...network, frequenciesHz, s };
}
