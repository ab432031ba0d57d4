import { describe, expect, it } from 'vitest';
import { linspace, times } from '../arrays.ts';
import { createRandom } from '../random.ts';
import { Descent, type MinimaxProblem } from './minimax.ts';
import { race } from './race.ts';

function problemOf(dimensions: number, groupsAt: (x: Float64Array) => number[][]): MinimaxProblem {
  return {
    dimensions,
    groups: groupsAt(new Float64Array(dimensions)).flatMap((terms, group) => terms.map(() => group)),
    evaluate: (x, terms) => terms.set(groupsAt(x).flat()),
  };
}

describe('a descent', () => {
  it("finds Chebyshev's polynomial, the monic quartic of least maximum", () => {
    const points = linspace(0, Math.PI, 41).map(Math.cos);
    const problem = problemOf(4, (x) => {
      const values = points.map((t) => x.reduce((total, place, power) => total + (4 * place - 2) * t ** power, t ** 4));
      return [values.flatMap((value) => [value, -value])];
    });
    const { x, cost } = new Descent(problem, [0.9, 0.1, 0.7, 0.2]).advance(100, 1e-10);
    expect(cost).toBeCloseTo(1 / 8, 7);
    expect(4 * x[2] - 2).toBeCloseTo(-1, 6);
  });

  it("follows Rosenbrock's valley", () => {
    const problem = problemOf(2, ([a, b]) => [[100 * (4 * b - 2 - (4 * a - 2) ** 2) ** 2 + (3 - 4 * a) ** 2]]);
    expect(new Descent(problem, [0.2, 0.75]).advance(200, 1e-12).x[0]).toBeCloseTo(0.75, 3);
  });

  it('stops on a curved constraint and on a bound', () => {
    const problem = problemOf(3, ([a, b, c]) => [[-a - b - c], [0, 100 * (a * a + b * b - 0.5)]]);
    const { x } = new Descent(problem, [0.1, 0.6, 0.3]).advance(100, 1e-10);
    [0.5, 0.5, 1].forEach((wanted, k) => expect(x[k]).toBeCloseTo(wanted, 4));
  });

  it('takes a start that cannot be evaluated as the worst', () => {
    expect(
      new Descent(
        problemOf(1, () => [[NaN]]),
        [0.5],
      ).advance(5).cost,
    ).toBe(Infinity);
  });
});

it('a race finds the deepest of many wells', () => {
  const well = (place: number): number => (place - 0.3) ** 2 - Math.cos(30 * (place - 0.3)) / 10;
  const random = createRandom(1);
  const starts = times(80, () => [random.uniform(), random.uniform()]);
  expect(
    race(
      problemOf(2, ([a, b]) => [[well(a) + well(b)]]),
      starts,
    )[0].cost,
  ).toBeCloseTo(-0.2, 3);
});
