import {
  add,
  cAdd,
  cDiv,
  complex,
  cSub,
  diagonal,
  entry,
  identity,
  matrixOf,
  multiply,
  polar,
  solve,
  submatrix,
  subtract,
  sum,
  times,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import { REFERENCE_OHMS } from './n-port.ts';
import type { Transformed } from './renormalise.ts';

/** The ports that `used` leaves, in order. */
export const otherPorts = (count: number, used: readonly number[]): number[] =>
  times(count, (port) => port).filter((port) => !used.includes(port));

/** Of an impedance, against the reference of every port. */
export const reflectionOf = (ohms: Complex): Complex =>
  cDiv(cSub(ohms, complex(REFERENCE_OHMS)), cAdd(ohms, complex(REFERENCE_OHMS)));

/** Closes the other ports, in rising order, with `load`: a reflection for each on its diagonal, or any network. */
export function terminate(s: Matrix, kept: readonly number[], load: Matrix): Transformed {
  const closed = otherPorts(s.rows, kept);
  const loop = subtract(identity(closed.length), multiply(load, submatrix(s, closed, closed)));
  const returning = solve(loop, multiply(load, submatrix(s, closed, kept)));
  const transfer = matrixOf(s.rows, kept.length, (port, feed) =>
    closed.includes(port) ? entry(returning, closed.indexOf(port), feed) : complex(port === kept[feed] ? 1 : 0),
  );
  return { s: add(submatrix(s, kept, kept), multiply(submatrix(s, kept, closed), returning)), transfer };
}

/** Joins pairs of one network's ports, which count from 0 and share a real reference. The rest keep their order. */
export function joinPorts(s: Matrix, pairs: readonly (readonly [number, number])[]): Matrix {
  const closed = pairs.flat().sort((a, b) => a - b);
  const partner = new Map(pairs.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));
  if (partner.size !== closed.length) throw new RangeError('A port can be joined only once.');
  const wires = matrixOf(closed.length, closed.length, (row, col) =>
    complex(partner.get(closed[row]) === closed[col] ? 1 : 0),
  );
  return terminate(s, otherPorts(s.rows, closed), wires).s;
}

/** Joins each [port of a, port of b]. The result has a's free ports, then b's. */
export function connect(a: Matrix, b: Matrix, pairs: readonly (readonly [number, number])[]): Matrix {
  const size = a.rows + b.rows;
  const sideBySide = matrixOf(size, size, (row, col) => {
    if (row < a.rows !== col < a.rows) return complex(0);
    return row < a.rows ? entry(a, row, col) : entry(b, row - a.rows, col - a.rows);
  });
  return joinPorts(
    sideBySide,
    pairs.map(([first, second]) => [first, a.rows + second]),
  );
}

/** What the generators see of a 2N-port, generators first, with the antenna on its last N ports. */
export function attachAntenna(network: Matrix, antenna: Matrix): Matrix {
  return terminate(network, otherPorts(antenna.rows, []), antenna).s;
}

/** Lines meeting at a point, each port referred to its own line: Sᵢⱼ = 2√(YᵢYⱼ)/ΣY − δᵢⱼ. */
export function idealJunction(ohms: readonly number[]): Matrix {
  const total = sum(ohms.map((each) => 1 / each));
  return matrixOf(ohms.length, ohms.length, (row, col) =>
    cAdd(complex(2 / Math.sqrt(ohms[row] * ohms[col]) / total), complex(row === col ? -1 : 0)),
  );
}

/** Adds a matched line of this one-way delay at each port; a negative delay takes one away. */
export function delayPorts(s: Matrix, hz: number, seconds: readonly number[]): Transformed {
  const transfer = diagonal(seconds.map((delay) => polar(1, -2 * Math.PI * hz * delay)));
  return { s: multiply(transfer, multiply(s, transfer)), transfer };
}
