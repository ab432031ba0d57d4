import { clamp, mean } from '@portweave/numerics';
import { quickselect } from 'd3-array';

/** A Monte Carlo figure. */
export interface Estimate {
  readonly value: number;
  readonly standardError: number;
}

/** The mean of samples that come in groups of these sizes, each from a distribution of its own. */
export function estimateMean(samples: Float64Array, groupSizes: readonly number[]): Estimate {
  let [start, squares] = [0, 0];
  for (const size of groupSizes) {
    const group = samples.subarray(start, (start += size));
    const centre = mean(group);
    for (let index = 0; index < size; index++) squares += (group[index] - centre) ** 2;
  }
  return { value: mean(samples), standardError: Math.sqrt(squares) / samples.length };
}

const ascending = (a: unknown, b: unknown): number => (a as number) - (b as number);

/** Quantiles at rising probabilities. The samples are reordered. */
export function quantiles(samples: Float64Array, probabilities: readonly number[]): number[] {
  let right = samples.length - 1;
  return probabilities
    .toReversed()
    .map((probability) => {
      const rank = clamp(Math.round(probability * (samples.length + 1)) - 1, 0, right);
      quickselect(samples as unknown as number[], rank, 0, right, ascending);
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
