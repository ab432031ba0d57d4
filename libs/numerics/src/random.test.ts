import { expect, it } from 'vitest';
import { mean, times } from './arrays.ts';
import { createRandom, deriveSeed } from './random.ts';

const draw = (seed, kind, count) => {
  const random = createRandom(seed);
  return times(count, () => random[kind]());
};

it('repeats for one seed, and differs between seeds and uses', () => {
  expect(draw(3, 'uniform', 5)).toEqual(draw(3, 'uniform', 5));
  expect(draw(3, 'uniform', 5)).not.toEqual(draw(4, 'uniform', 5));
  expect(new Set([deriveSeed(1, 'a'), deriveSeed(1, 'b'), deriveSeed(2, 'a'), deriveSeed(1, 'a', 0)]).size).toBe(4);
});

it("has the normal distribution's moments and tail, with no correlation between neighbours", () => {
  const values = draw(1, 'normal', 400_000);
  expect(mean(values)).toBeCloseTo(0, 2);
  expect(mean(values.map((x) => x ** 2))).toBeCloseTo(1, 2);
  expect(mean(values.map((x) => x ** 4))).toBeCloseTo(3, 1);
  expect(mean(values.map((x) => Number(x > 2.3263)))).toBeCloseTo(0.01, 3);
  expect(mean(values.slice(1).map((x, index) => x * values[index]))).toBeCloseTo(0, 2);
});
