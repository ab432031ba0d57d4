import { clamp } from '../arrays.ts';
import { StepSolver } from './step.ts';

/**
 * Minimise, over the unit cube, the sum over groups of each group's largest term. Terms must be smooth.
 * A group that also holds the constant 0 is an exact penalty on its other terms.
 */
export interface MinimaxProblem {
  readonly dimensions: number;
  /** Each term's group, counted from 0 with none left out. */
  readonly groups: readonly number[];
  /** Writes one value for each entry of `groups`. */
  evaluate(x: Float64Array, terms: Float64Array): void;
}

const DIFFERENCE = 1e-7;
const LONGEST_STEP = 0.2;
const FIRST_INVERSE_CURVATURE = 0.01;
const SUFFICIENT_DECREASE = 0.01;
const MOST_CUTS = 8;

/** One local descent by sequential quadratic programming, which can be paused and taken further. */
export class Descent {
  readonly x: Float64Array;
  cost: number;
  private finished = false;
  private readonly problem: MinimaxProblem;
  private readonly solver: StepSolver;
  private readonly inverseHessian: Float64Array;
  private readonly terms: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialTerms: Float64Array;
  private readonly largest: Float64Array;
  private readonly moved: Float64Array;
  private readonly expected: Float64Array;
  private readonly observed: Float64Array;
  private isFresh = true;

  constructor(problem: MinimaxProblem, start: ArrayLike<number>) {
    const { dimensions, groups } = problem;
    const groupCount = groups.reduce((most, group) => Math.max(most, group + 1), 0);
    this.problem = problem;
    this.x = Float64Array.from(start);
    this.solver = new StepSolver(dimensions, groups, groupCount);
    this.inverseHessian = new Float64Array(dimensions ** 2);
    this.terms = new Float64Array(groups.length);
    this.trialTerms = new Float64Array(groups.length);
    this.largest = new Float64Array(groupCount);
    this.trial = new Float64Array(dimensions);
    this.moved = new Float64Array(dimensions);
    this.expected = new Float64Array(dimensions);
    this.observed = new Float64Array(dimensions);
    this.cost = this.costAt(this.x, this.terms);
    this.finished = dimensions === 0 || this.cost === Infinity;
  }

  /** Stops early when an iteration promises less than `tolerance`. */
  advance(iterations: number, tolerance = 1e-6): this {
    for (let iteration = 0; iteration < iterations && !this.finished; iteration++) {
      if (this.isFresh) this.restart();
      this.solveStep(this.terms);
      const promised = this.solver.levels.reduce((left, level) => left - level, this.cost);
      if (Math.abs(promised) < tolerance) break;
      if (this.searchLine(promised)) {
        this.learnCurvature();
        this.isFresh = false;
      } else {
        this.finished = this.isFresh;
        this.isFresh = true;
      }
    }
    return this;
  }

  private costAt(x: Float64Array, terms: Float64Array): number {
    const { largest, problem } = this;
    problem.evaluate(x, terms);
    for (let group = 0; group < largest.length; group++) largest[group] = -Infinity;
    for (let term = 0; term < terms.length; term++)
      largest[problem.groups[term]] = Math.max(largest[problem.groups[term]], terms[term]);
    let cost = 0;
    for (let group = 0; group < largest.length; group++) cost += largest[group];
    return Number.isNaN(cost) ? Infinity : cost;
  }

  private restart(): void {
    const size = this.x.length;
    this.inverseHessian.fill(0);
    for (let k = 0; k < size; k++) this.inverseHessian[k * size + k] = FIRST_INVERSE_CURVATURE;
    this.differentiate();
    this.solver.values.set(this.terms);
    this.solver.reset();
  }

  private differentiate(): void {
    const { x, terms, trialTerms } = this;
    const { gradients } = this.solver;
    for (let k = 0; k < x.length; k++) {
      const held = x[k];
      const change = held > 0.5 ? -DIFFERENCE : DIFFERENCE;
      x[k] += change;
      this.problem.evaluate(x, trialTerms);
      x[k] = held;
      for (let term = 0; term < terms.length; term++)
        gradients[term * x.length + k] = (trialTerms[term] - terms[term]) / change;
    }
  }

  private solveStep(terms: Float64Array): void {
    const { x, solver } = this;
    solver.values.set(terms);
    for (let k = 0; k < x.length; k++) {
      solver.values[terms.length + k] = -Math.min(LONGEST_STEP, 1 - x[k]);
      solver.values[terms.length + x.length + k] = -Math.min(LONGEST_STEP, x[k]);
    }
    solver.solve(this.inverseHessian);
  }

  private tryStep(share: number, promised: number): boolean {
    const { x, trial, solver } = this;
    for (let k = 0; k < x.length; k++) trial[k] = clamp(x[k] + share * solver.step[k], 0, 1);
    const cost = this.costAt(trial, this.trialTerms);
    if (!(cost < this.cost - SUFFICIENT_DECREASE * share * promised)) return false;
    for (let k = 0; k < x.length; k++) {
      this.moved[k] = trial[k] - x[k];
      this.expected[k] = -share * solver.pull[k];
    }
    x.set(trial);
    this.terms.set(this.trialTerms);
    this.cost = cost;
    return true;
  }

  private searchLine(promised: number): boolean {
    if (!(promised > 0)) return false;
    if (this.tryStep(1, promised)) return true;
    // A second-order correction bends the step back onto the ridge where several terms are equal.
    const { solver, trialTerms } = this;
    for (let term = 0; term < trialTerms.length; term++) trialTerms[term] -= solver.change(term, solver.step);
    if (trialTerms.every(Number.isFinite)) {
      this.solveStep(trialTerms);
      if (this.tryStep(1, promised)) return true;
      this.solveStep(this.terms);
    }
    for (let cut = 1; cut <= MOST_CUTS; cut++) if (this.tryStep(0.35 ** cut, promised)) return true;
    return false;
  }

  private addLagrangianGradient(sign: number): void {
    const { observed, solver } = this;
    for (const row of solver.active)
      for (let k = 0; k < observed.length; k++)
        observed[k] += sign * solver.multipliers[row] * solver.gradients[row * observed.length + k];
  }

  /** The BFGS update of the inverse, with Powell's damping to keep it positive definite. */
  private learnCurvature(): void {
    const { moved, expected, observed, inverseHessian, trial: scaled } = this;
    const size = moved.length;
    observed.fill(0);
    this.addLagrangianGradient(-1);
    this.differentiate();
    this.addLagrangianGradient(1);
    const modelled = dot(moved, expected, 0);
    const found = dot(moved, observed, 0);
    if (!(modelled > 0)) return;
    const trust = found < 0.2 * modelled ? (0.8 * modelled) / (modelled - found) : 1;
    for (let k = 0; k < size; k++) observed[k] = trust * observed[k] + (1 - trust) * expected[k];
    for (let k = 0; k < size; k++) scaled[k] = dot(observed, inverseHessian, k * size);
    const curvature = dot(moved, observed, 0);
    const weight = 1 + dot(observed, scaled, 0) / curvature;
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++)
        inverseHessian[i * size + j] +=
          (weight * moved[i] * moved[j] - moved[i] * scaled[j] - scaled[i] * moved[j]) / curvature;
  }
}

function dot(a: Float64Array, b: Float64Array, offset: number): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[offset + k];
  return total;
}
