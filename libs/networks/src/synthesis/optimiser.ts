import { Descent, race, times, type MinimaxProblem, type Random } from '@portweave/numerics';
import { isMirrored } from '../circuit/circuit.ts';
import type { Technology } from '../lines/technology.ts';
import { Objective } from './objective.ts';
import { asymmetryOf } from './response.ts';
import type { Task } from './task.ts';
import { placeOf, type Template } from './template.ts';
import type { Variation } from './variation.ts';

/** A place in a template's unit cube, and its cost in dB. */
export interface Candidate {
  readonly x: readonly number[];
  readonly cost: number;
}

/** A pair is searched as symmetric, and gets a mirrored network, when its two ports differ by less than this. */
export const NEARLY_SYMMETRIC = 0.01;

const STAGES = {
  explore: { frequencies: 4, firmness: 15, asymmetry: NEARLY_SYMMETRIC },
  exploreFirmly: { frequencies: 4, firmness: 150, asymmetry: NEARLY_SYMMETRIC },
  /** Ranks candidates, and settles for a compromise where a goal is out of reach. */
  polish: { frequencies: 21, firmness: 15, asymmetry: 1e-6 },
  polishFirmly: { frequencies: 21, firmness: 400, asymmetry: 1e-6 },
  finish: { frequencies: Infinity, firmness: 15, asymmetry: 1e-6 },
  finishFirmly: { frequencies: Infinity, firmness: 400, asymmetry: 1e-6 },
};

export type Stage = keyof typeof STAGES;

const POLISH_ITERATIONS = 80;
/** Finalists whose costs differ by less than this have found the same optimum. */
const SAME_COST = 2e-3;
const FINALISTS = 3;

export const byCost = (a: { cost: number }, b: { cost: number }): number => a.cost - b.cost;

/** Random places. With `keep` above 0, each variable that has a known place stays there with that probability. */
export function startsOf(
  { variables }: Template,
  count: number,
  random: Random,
  keep = 0,
  known: readonly (number | undefined)[] = variables.map((each) => each.start && placeOf(each, each.start)),
): number[][] {
  return times(count, (start) => {
    const drawn = variables.map(() => random.uniform());
    // Two starts in three treat all lanes alike, which finds the basins of a nearly regular array far sooner.
    const fresh = start % 3 < 2 ? variables.map(({ twin }) => drawn[twin]) : drawn;
    return fresh.map((place, k) => (random.uniform() < keep ? (known[k] ?? place) : place));
  });
}

/** Optimises templates of one technology for one task. What they share is prepared once. */
export class Optimiser {
  readonly task: Task;
  readonly technology: Technology;
  private readonly variations?: readonly Variation[];
  private readonly asymmetry: number;
  private readonly objectives = new Map<string, Objective>();

  constructor(task: Task, technology: Technology, variations?: readonly Variation[]) {
    this.task = task;
    this.technology = technology;
    this.variations = variations;
    this.asymmetry = asymmetryOf(task.load);
  }

  /** The best distinct optima that these starts lead to, best first. */
  explore(template: Template, starts: readonly (readonly number[])[], firmly = false): Candidate[] {
    const field = race(this.problem(template, firmly ? 'exploreFirmly' : 'explore'), starts);
    return field
      .filter(({ cost }, rank) => rank === 0 || cost - field[rank - 1].cost > SAME_COST)
      .slice(0, FINALISTS)
      .map(({ x }) => this.descend(template, [...x], firmly ? 'polishFirmly' : 'polish'))
      .sort(byCost);
  }

  /** A local descent, in which the variables listed in `held` do not move. */
  descend(template: Template, from: readonly number[], stage: Stage, held: readonly number[] = []): Candidate {
    const whole = this.problem(template, stage);
    const moving = [...from.keys()].filter((k) => !held.includes(k));
    const x = Float64Array.from(from);
    const place = (moved: Float64Array): Float64Array => {
      moving.forEach((k, index) => (x[k] = moved[index]));
      return x;
    };
    const descent = new Descent(
      { ...whole, dimensions: moving.length, evaluate: (moved, terms) => whole.evaluate(place(moved), terms) },
      moving.map((k) => from[k]),
    ).advance(POLISH_ITERATIONS);
    return { x: [...place(descent.x)], cost: descent.cost };
  }

  private problem(template: Template, stage: Stage): MinimaxProblem {
    const { asymmetry, ...options } = STAGES[stage];
    const isModal = this.asymmetry < asymmetry && isMirrored(template.realise(template.variables.map(() => 0)));
    const key = `${stage} ${isModal}`;
    const objective =
      this.objectives.get(key) ??
      new Objective(this.task, this.technology, { ...options, isModal, variations: this.variations });
    this.objectives.set(key, objective);
    return {
      dimensions: template.variables.length,
      groups: objective.groups,
      evaluate: (x, terms) => objective.write(template.realise(x), terms),
    };
  }
}
