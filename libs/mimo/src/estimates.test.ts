import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quantiles } from './estimates.ts';

it('finds the quantiles that sorting finds, ties included', () => {
  const sample = fc.integer({ min: -20, max: 20 }).map((whole) => whole / 8);
  fc.assert(
    fc.property(fc.array(sample, { minLength: 99, maxLength: 99 }), (values) => {
      const sorted = Float64Array.from(values).sort();
      expect(quantiles(Float64Array.from(values), [0.01, 0.1, 0.5, 0.99])).toEqual(
        [0, 9, 49, 98].map((at) => sorted[at]),
      );
    }),
    { seed: 1 },
  );
});
