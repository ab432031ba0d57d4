import { expect, it } from 'vitest';
import { sum } from './arrays.ts';
import { gaussLegendre } from './quadrature.ts';

it.each([1, 2, 3, 7, 24])('integrates a polynomial of degree 2 × %i − 1 exactly', (order) => {
  const { nodes, weights } = gaussLegendre(order, 0.3, 1.1);
  const integral = sum(nodes.map((x, node) => weights[node] * x ** (2 * order - 1)));
  expect(integral).toBeCloseTo((1.1 ** (2 * order) - 0.3 ** (2 * order)) / (2 * order), 12);
});
