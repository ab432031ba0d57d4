import { clamp, createRandom, deriveSeed } from '@portweave/numerics';
import type { Circuit } from '../circuit/circuit.ts';
import { assess, meets } from './assessment.ts';
import { lengthenForBends } from './bends.ts';
import { byCost, startsOf, type Candidate, type Optimiser } from './optimiser.ts';
import { snap, stockVariables, type ValueSeries } from './stock-values.ts';
import { constraintsOf } from './task.ts';
import type { Template } from './template.ts';

/** A circuit that can be built, and where it lies among those of its template. */
export interface Design {
  readonly circuit: Circuit;
  readonly template: Template;
  readonly x: readonly number[];
  /** Whether the goals were within reach, and so were held at any price. */
  readonly isFirm: boolean;
}

const ROUNDS = { least: 2, most: 10 };
const STARTS_PER_VARIABLE = 6;
/** Caps a round's starts times variables times ports squared, which its time follows. */
const MOST_WORK = 6000;
const LEAST_STARTS = 6;
/** The share of the best design's dimensions that a hop keeps. */
const KEPT_IN_A_HOP = 0.6;

/** Local optima multiply with the variables: a hybrid's six need 4 rounds, and the eight of an ideal one 10. */
export function roundsOf({ variables: { length } }: Template, effort: number): number {
  return length === 0 ? 1 : Math.ceil(effort * clamp(3 * length - 14, ROUNDS.least, ROUNDS.most));
}

function startCount({ variables, plan }: Template): number {
  const affordable = MOST_WORK / (variables.length * plan.ports ** 2);
  return Math.round(Math.max(LEAST_STARTS, Math.min(STARTS_PER_VARIABLE * variables.length, affordable)));
}

/** One round of the global search: fresh starts, and hops from the best so far. Returns the new best. */
export function searchRound(optimiser: Optimiser, template: Template, seed: number, best?: Candidate): Candidate {
  const random = createRandom(seed);
  const count = startCount(template);
  const hops = best ? startsOf(template, Math.floor(count / 3), random, KEPT_IN_A_HOP, best.x) : [];
  const found = optimiser.explore(template, [...startsOf(template, count - hops.length, random), ...hops]);
  return [...(best ? [best] : []), ...found].sort(byCost)[0];
}

/** Every round in turn, without checkpoints. */
export function searchGlobally(optimiser: Optimiser, template: Template, seed: number, effort = 1): Candidate {
  let best = searchRound(optimiser, template, deriveSeed(seed, 0));
  for (let round = 1; round < roundsOf(template, effort); round++)
    best = searchRound(optimiser, template, deriveSeed(seed, round), best);
  return best;
}

/** Where the mild penalty left a goal unmet: a design that meets them all, whatever it costs, if one can be found. */
function insist(optimiser: Optimiser, template: Template, from: Candidate, seed?: number): Candidate | undefined {
  const isMet = ({ x }: Candidate): boolean =>
    meets(assess(template.realise(x), optimiser.task), constraintsOf(optimiser.task));
  const near = optimiser.descend(template, from.x, 'finishFirmly');
  if (isMet(near)) return near;
  if (seed === undefined) return undefined;
  const [far] = optimiser.explore(template, startsOf(template, 2 * startCount(template), createRandom(seed)), true);
  return [optimiser.descend(template, far.x, 'finishFirmly')].find(isMet);
}

/**
 * Turns the best candidate into a design: holds the goals, adds the layout's bends and snaps the parts to stock.
 * With a `seed`, it also searches afresh for a way to meet goals that the candidate cannot.
 */
export function finishDesign(
  optimiser: Optimiser,
  straight: Template,
  from: Candidate,
  { values, seed }: { readonly values: ValueSeries; readonly seed?: number },
): Design {
  const firm = insist(optimiser, straight, from, seed);
  const [polish, finish] = firm ? (['polishFirmly', 'finishFirmly'] as const) : (['polish', 'finish'] as const);
  const start = firm ?? from;
  const { room } = optimiser.task;
  const folded = room?.fold(straight.build(start.x));
  const template = folded ? straight.withBendsOf(folded) : straight;
  const lengthened = folded ? lengthenForBends(straight, start.x, folded) : start.x;
  const snapped = snap(optimiser, template, optimiser.descend(template, lengthened, polish), polish, values);
  const { x } = optimiser.descend(template, snapped.x, finish, stockVariables(template, values));
  return { circuit: template.build(x), template, x, isFirm: firm !== undefined };
}
