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

/**
 * Quickselect among the samples up to `last`. It partitions without branches, and libraries call a comparator for each
 * pair, which costs several times as much.
 */
function select(samples: Float64Array, rank: number, last: number): void {
  for (let left = 0, right = last; left < right;) {
    const pivot = samples[rank];
    const lower = moveToFront(samples, left, right, pivot);
    if (rank < lower) right = lower - 1;
    else if (lower > left) left = lower;
    // The pivot is the least, so its equals are set aside.
    else
      left = Math.max(
        left + 1,
        moveToFront(samples, left, right, pivot + Math.abs(pivot) * Number.EPSILON + Number.MIN_VALUE),
      );
    if (left > rank) return;
  }
}

/** Puts the samples below `bound` first, and returns where the others start. */
function moveToFront(samples: Float64Array, left: number, right: number, bound: number): number {
  let next = left;
  for (let at = left; at <= right; at++) {
    const sample = samples[at];
    samples[at] = samples[next];
    samples[next] = sample;
    next += +(sample < bound);
  }
  return next;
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
