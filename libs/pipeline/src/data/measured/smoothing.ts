import { clamp, mean, sum, times } from '@portweave/numerics';
import { indicesAcross } from '@portweave/rf';

export interface Smoothing {
  readonly regression?: boolean;
  readonly average?: number;
}

export const isSmoothed = ({ regression, average = 1 }: Smoothing): boolean => regression === true || average > 1;

/** `points` indices centred on one, or fewer near the data's ends: a lopsided window would shift a slope. */
export function windowAround(index: number, points: number, count: number): number[] {
  const reach = clamp((points - 1) / 2, 0, Math.min(index, count - 1 - index));
  return times(2 * reach + 1, (at) => index - reach + at);
}

/** The least-squares line through some points. */
export function fitLine(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const spread = sum(xs.map((x) => (x - meanX) ** 2));
  const slope = spread > 0 ? sum(xs.map((x, at) => (x - meanX) * (ys[at] - meanY))) / spread : 0;
  return (x) => meanY + slope * (x - meanX);
}

/**
 * Quantities of power, averaged over neighbouring points of a file and then fitted by a line across the band, as asked.
 * Complex waves are never averaged: their phase turns, and the mean would read as loss.
 */
export function smoothValues(
  knownHz: Float64Array,
  valuesAt: (index: number) => ArrayLike<number>,
  bandHz: readonly number[],
  { regression, average = 1 }: Smoothing,
): number[][] {
  const known = new Map<number, ArrayLike<number>>();
  function averaged(index: number): number[] {
    const window = windowAround(index, average, knownHz.length).map((at) => {
      const values = known.get(at) ?? valuesAt(at);
      known.set(at, values);
      return values;
    });
    return times(window[0].length, (part) => mean(window.map((values) => values[part])));
  }
  function linesOver(spanHz: readonly number[]): ((hz: number) => number)[] {
    const indices = Array.from(indicesAcross(knownHz, spanHz));
    const [xs, rows] = [indices.map((index) => knownHz[index]), indices.map(averaged)];
    return rows[0].map((_, part) =>
      fitLine(
        xs,
        rows.map((row) => row[part]),
      ),
    );
  }
  const acrossBand = regression ? linesOver(bandHz) : undefined;
  return bandHz.map((hz) => (acrossBand ?? linesOver([hz])).map((line) => line(hz)));
}
