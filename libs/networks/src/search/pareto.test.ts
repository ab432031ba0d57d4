import { expect, it } from 'vitest';
import { paretoFront } from './pareto.ts';

const [best, small, simple, between] = [
  { meritDb: -1, size: 100, parts: 8 },
  { meritDb: -2, size: 10, parts: 8 },
  { meritDb: -3, size: 100, parts: 1 },
  { meritDb: -1.1, size: 90, parts: 8 },
];
const beaten = [
  { meritDb: -2.5, size: 20, parts: 8 },
  { meritDb: -0.999, size: 200, parts: 9 },
];

it('the front drops what is beaten or gains too little, and keeps its extremes when thinned', () => {
  const all = [simple, ...beaten, between, small, best];
  expect(paretoFront(all, 10)).toEqual([best, between, small, simple]);
  expect(paretoFront(all, 3)).toEqual([best, small, simple]);
});
