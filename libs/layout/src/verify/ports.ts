import {
  add,
  cAdd,
  cDiv,
  cMul,
  complex,
  congruence,
  cSqrt,
  cSub,
  diagonal,
  entry,
  identity,
  matrixOf,
  multiply,
  solve,
  subtract,
  times,
} from '@portweave/numerics';
import type { Complex, Matrix } from '@portweave/numerics';
import { reflectionOf, terminate } from '@portweave/rf';

const ONE = complex(1);

/** A symmetric two-port between a solver's port and the plane that we want. */
export interface Fixture {
  readonly reflection: Complex;
  readonly transmission: Complex;
}

/** The fixture of which two in a row make this short, symmetric thru. */
export function halfOf(thru: Matrix): Fixture {
  const reflection = cDiv(entry(thru, 0, 0), cAdd(ONE, entry(thru, 1, 0)));
  return { reflection, transmission: cSqrt(cMul(entry(thru, 1, 0), cSub(ONE, cMul(reflection, reflection)))) };
}

/** Takes one fixture off each port: S = (I + X r)⁻¹ X, with X = t⁻¹ (S′ − r) t⁻¹. */
export function deEmbed(measured: Matrix, fixtures: readonly Fixture[]): Matrix {
  const r = diagonal(fixtures.map(({ reflection }) => reflection));
  const inner = subtract(measured, r);
  const x = matrixOf(r.rows, r.rows, (row, col) =>
    cDiv(entry(inner, row, col), cMul(fixtures[row].transmission, fixtures[col].transmission)),
  );
  return solve(add(identity(r.rows), multiply(x, r)), x);
}

/** Ends the last ports in these impedances. Returns S at the others, and the Gram matrix behind them. */
export function loadPorts(s: Matrix, gram: Matrix, impedances: readonly Complex[]): { s: Matrix; gram: Matrix } {
  if (impedances.length === 0) return { s, gram };
  const kept = times(s.rows - impedances.length, (port) => port);
  const loaded = terminate(s, kept, diagonal(impedances.map(reflectionOf)));
  return { s: loaded.s, gram: congruence(gram, loaded.transfer) };
}
