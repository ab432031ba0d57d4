import type { Technology } from '../lines/technology.ts';
import { assess, type Assessment } from '../synthesis/assessment.ts';
import { searchRound, type Design } from '../synthesis/design.ts';
import { Optimiser } from '../synthesis/optimiser.ts';
import { constraintsOf, withoutGoals, type GoalName, type Task } from '../synthesis/task.ts';
import { Template, valueAt } from '../synthesis/template.ts';

/** Within this of its goal, in the goal's unit, a figure is what stops the optimiser. */
const BINDING_MARGIN: Readonly<Record<GoalName, number>> = {
  efficiency: 0.02,
  ecc: 0.005,
  returnLoss: 0.3,
  isolation: 1,
};

/** What the same circuit reaches on an easier task or board: from where it stands, and with a seed from elsewhere too. */
export function whatIf(design: Design, task: Task, technology: Technology, seed?: number): Assessment {
  const template = new Template({ ...design.template.plan, technology });
  const optimiser = new Optimiser(task, technology);
  const near = optimiser.descend(template, design.x, 'polish');
  const { x } = seed === undefined ? near : searchRound(optimiser, template, seed, near);
  return assess(template.realise(x), task);
}

export interface GoalCost {
  readonly goal: GoalName;
  readonly without: Assessment;
}

/** Each goal that binds the design, with what the circuit would reach without it. */
export function goalCosts(design: Design, { task, technology }: Optimiser, seed?: number): GoalCost[] {
  if (design.x.length === 0) return [];
  const { margins } = assess(design.circuit, task);
  return constraintsOf(task)
    .filter((name) => margins.some(({ goal, margin }) => goal === name && margin < BINDING_MARGIN[goal]))
    .map((goal) => ({ goal, without: whatIf(design, withoutGoals(task, [goal]), technology, seed) }));
}

export interface DimensionOnBound {
  readonly key: string;
  readonly value: number;
  readonly bound: 'min' | 'max';
}

const ON_BOUND = 1e-4;

export function dimensionsOnBounds({ template, x }: Design): DimensionOnBound[] {
  return template.variables.flatMap((variable, k) =>
    Math.min(x[k], 1 - x[k]) < ON_BOUND
      ? [{ key: variable.key, value: valueAt(variable, Math.round(x[k])), bound: x[k] < 0.5 ? 'min' : 'max' } as const]
      : [],
  );
}
