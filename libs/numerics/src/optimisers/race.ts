import { Descent, type MinimaxProblem } from './minimax.ts';

/** The iterations of each heat, and the share of the field that runs it. */
const HEATS = [
  { iterations: 8, share: 1 },
  { iterations: 12, share: 0.4 },
  { iterations: 40, share: 0.12 },
];
const TOLERANCE = 1e-4;

/** Descends from every start, and spends the later iterations only on those that lead. Returns the finalists, best first. */
export function race(problem: MinimaxProblem, starts: readonly ArrayLike<number>[]): Descent[] {
  let field = starts.map((start) => new Descent(problem, start));
  for (const { iterations, share } of HEATS) {
    field = field.slice(0, Math.ceil(share * starts.length));
    for (const descent of field) descent.advance(iterations, TOLERANCE);
    field.sort((a, b) => a.cost - b.cost);
  }
  return field;
}
