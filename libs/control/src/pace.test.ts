import { expect, it } from 'vitest';
import { Pace } from './pace.ts';

it('leaves out the points that were done before it looked', () => {
  const pace = new Pace();
  expect(pace.secondsLeft(90, 100, 0)).toBeUndefined();
  expect(pace.secondsLeft(92, 100, 20)).toBe(80);
});

it('counts down between points, but keeps the time of the points not yet begun', () => {
  const pace = new Pace();
  pace.secondsLeft(0, 4, 0);
  expect([10, 14, 500].map((seconds) => pace.secondsLeft(1, 4, seconds))).toEqual([30, 26, 20]);
});
