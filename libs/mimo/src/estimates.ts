import { clamp } from '@portweave/numerics';

/** A Monte Carlo figure. */
export interface Estimate {
  readonly value: number;
  readonly standardError: number;
}

/** The mean of samples that come in groups of these sizes, each from a distribution of its own. */
export function estimateMean(samples: Float64Array, groupSizes: readonly number[]): Estimate {
  let [start, total, squares] = [0, 0, 0];
  for (const size of groupSizes) {
    let groupTotal = 0;
    for (let at = start; at < start + size; at++) groupTotal += samples[at];
    for (let at = start; at < start + size; at++) squares += (samples[at] - groupTotal / size) ** 2;
    total += groupTotal;
    start += size;
  }
  return { value: total / samples.length, standardError: Math.sqrt(squares) / samples.length };
}

/** Hoare's selection among the samples up to `last`. Libraries call a comparator for each pair, which costs five times as much. */
function select(samples: Float64Array, rank: number, last: number): void {
  for (let left = 0, right = last; left < right;) {
    const pivot = samples[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (samples[i] < pivot) i++;
      while (samples[j] > pivot) j--;
      if (i > j) break;
      const held = samples[i];
      samples[i++] = samples[j];
      samples[j--] = held;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}

/** Quantiles at rising probabilities. The samples are reordered. */
export function quantiles(samples: Float64Array, probabilities: readonly number[]): number[] {
  let right = samples.length - 1;
  return probabilities
    .toReversed()
    .map((probability) => {
      const rank = clamp(Math.round(probability * (samples.length + 1)) - 1, 0, right);
      select(samples, rank, right);
      right = rank;
      return samples[rank];
    })
    .reverse();
}

/** A quantile on any rising scale. Its error comes from the order statistics two binomial deviations to each side. */
export function estimateQuantile(
  samples: Float64Array,
  probability: number,
  onScale: (sample: number) => number = (sample) => sample,
): Estimate {
  const reach = 2 * Math.sqrt((probability * (1 - probability)) / samples.length);
  const [low, value, high] = quantiles(samples, [probability - reach, probability, probability + reach]).map(onScale);
  return { value, standardError: (high - low) / 4 };
}
