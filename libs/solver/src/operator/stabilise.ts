import { clamp, times } from '@portweave/numerics';
import { between2, consecutive } from '../geometry/vectors.ts';
import { outflowModes, sideLength, sideOf, type Cell, type Half, type Opening } from '../mesh/cells.ts';

/*
 * A cell's four modes hold all the current of a triangle or rectangle whose sides are each crossed evenly. Any other
 * current has a remainder that carries no charge and no moment. The energies here stand for its inductance.
 */

/** The inductance, over μ₀/4π, of a current that crosses a side unevenly with a stream function of unit variance. */
function sideStiffness(cell: Cell, side: number): number {
  const length = sideLength(cell, side);
  const depth = cell.area / length;
  const free = length * (4 + 16 * Math.min(1, depth / length));
  return Math.min(free, 2 * Math.PI * (cell.backing ?? Infinity) * (length / depth + 19));
}

/** The covariance along a side of two stream functions: the current through an opening, less an even one. */
function unevenness(first: Opening, second: Opening): number {
  const stream = ({ start, end }: Opening, at: number): number => clamp((at - start) / (end - start), 0, 1) - at;
  const knots = [0, first.start, first.end, second.start, second.end, 1].sort((a, b) => a - b);
  let product = 0;
  for (const [from, to] of consecutive(knots)) {
    const value = (at: number): number => stream(first, at) * stream(second, at);
    product += ((to - from) * (value(from) + 4 * value((from + to) / 2) + value(to))) / 6;
  }
  return product - ((1 - first.start - first.end) * (1 - second.start - second.end)) / 4;
}

/** For a unit current through each side: what the modes miss of the current through each side. */
function sideRemainders(cell: Cell): number[][] {
  const count = cell.corners.length;
  return times(count, (through) => {
    const [m0, m1, m2, m3] = outflowModes(cell, ...sideOf(cell, through));
    return times(count, (side) => {
      const [from, to] = sideOf(cell, side);
      const [u, v] = between2(from, to);
      const flux = ((m0 + m2 * u) * (to[1] - from[1]) - (m1 + m3 * v) * (to[0] - from[0])) / cell.area;
      return (side === through ? 1 : 0) - flux;
    });
  });
}

const isWhole = ({ start, end }: Opening): boolean => end - start > 1 - 1e-6;

/** The inductance between the remainders of two halves in one cell. */
export function remainderInductance(cell: Cell): (first: Half, second: Half) => number {
  if (cell.wireRadius > 0) return () => 0;
  const remainders = sideRemainders(cell);
  const stiffness = times(cell.corners.length, (side) => sideStiffness(cell, side));
  return ({ opening: first, outflow }, { opening: second, outflow: other }) => {
    if (!first || !second) return 0;
    let energy = 0;
    for (let side = 0; side < stiffness.length; side++)
      energy += (stiffness[side] / 24) * remainders[first.side][side] * remainders[second.side][side];
    if (first.side === second.side && !isWhole(first) && !isWhole(second))
      energy += stiffness[first.side] * unevenness(first, second);
    return outflow * other * energy;
  };
}
