import { createRandom, deriveSeed, times, type Random } from '@portweave/numerics';
import type { Circuit } from '../circuit/circuit.ts';
import { assessor, meets } from '../synthesis/assessment.ts';
import { finishDesign, type Design } from '../synthesis/design.ts';
import { Optimiser } from '../synthesis/optimiser.ts';
import type { ValueSeries } from '../synthesis/stock-values.ts';
import type { Task } from '../synthesis/task.ts';
import { chipsOf, vary, type Variation } from '../synthesis/variation.ts';

/** Half the width of the range in which each quantity of a `Variation` is uniform. */
export interface Tolerances extends Omit<Variation, 'parts'> {
  readonly parts: number;
}

export interface YieldAnalysis {
  readonly samples: number;
  /** The share of built boards that meet the goals. */
  readonly yield: number;
  readonly standardError: number;
  /** Each sample's worst efficiency in the band. */
  readonly worstEfficiencyDb: readonly number[];
  /** The change in worst efficiency when one quantity moves by its tolerance, the worse way; the most harmful first. */
  readonly sensitivities: readonly { readonly quantity: string; readonly efficiencyDb: number }[];
}

const BOARD_QUANTITIES = ['permittivity', 'etching', 'height', 'thickness'] as const;

/** `share` says how far each quantity goes, from −1 to 1: first the board's, then each chip's. */
function variationOf(circuit: Circuit, tolerances: Tolerances, share: (quantity: number) => number): Variation {
  const [permittivity, etching, height, thickness] = BOARD_QUANTITIES.map((name, k) => tolerances[name] * share(k));
  const parts = chipsOf(circuit).map((_, chip) => tolerances.parts * share(BOARD_QUANTITIES.length + chip));
  return { permittivity, etching, height, thickness, parts };
}

const drawVariation = (circuit: Circuit, tolerances: Tolerances, random: Random, reach = 1): Variation =>
  variationOf(circuit, tolerances, () => reach * (2 * random.uniform() - 1));

/** As a parts list names them: L1, C1, C2, and X1 for a vendor's. */
function chipNames(circuit: Circuit): string[] {
  const letters = chipsOf(circuit).map(({ part }) => ({ inductor: 'L', capacitor: 'C', vendor: 'X' })[part.kind]);
  return letters.map((letter, at) => `${letter}${letters.slice(0, at + 1).filter((each) => each === letter).length}`);
}

export function analyseYield(
  circuit: Circuit,
  task: Task,
  tolerances: Tolerances,
  samples: number,
  seed: number,
): YieldAnalysis {
  const assess = assessor(task);
  const random = createRandom(seed);
  const built = times(samples, () => assess(vary(circuit, drawVariation(circuit, tolerances, random))));
  const share = built.filter((each) => meets(each)).length / samples;
  const nominal = assess(circuit).worstEfficiencyDb;
  const moved = (quantity: number, sign: number): number =>
    assess(
      vary(
        circuit,
        variationOf(circuit, tolerances, (k) => (k === quantity ? sign : 0)),
      ),
    ).worstEfficiencyDb;
  return {
    samples,
    yield: share,
    standardError: Math.sqrt((share * (1 - share)) / samples),
    worstEfficiencyDb: built.map(({ worstEfficiencyDb }) => worstEfficiencyDb),
    sensitivities: [...BOARD_QUANTITIES, ...chipNames(circuit)]
      .map((quantity, k) => ({ quantity, efficiencyDb: Math.min(moved(k, 1), moved(k, -1)) - nominal }))
      .slice(circuit.technology.type === 'ideal' ? BOARD_QUANTITIES.length : 0)
      .sort((a, b) => a.efficiencyDb - b.efficiencyDb),
  };
}

/** Pairs of opposite boards that one centring must serve. */
const CENTRING_PAIRS = 6;
/** How much of the tolerances each centring covers. Tight goals are served best by a small one. */
const CENTRING_REACHES = [0.4, 0.7, 1];
const CENTRING_SAMPLES = 400;

/** Optimises the worst of a few varied boards, for several spreads, and keeps the design that yields most. */
export function centreDesign(
  { task, technology }: Optimiser,
  design: Design,
  {
    tolerances,
    values,
    seed,
  }: { readonly tolerances: Tolerances; readonly values: ValueSeries; readonly seed: number },
): Design {
  const centred = CENTRING_REACHES.map((reach) => {
    const variations = times(2 * CENTRING_PAIRS, (board) =>
      drawVariation(design.circuit, tolerances, createRandom(deriveSeed(seed, board >> 1)), board % 2 ? reach : -reach),
    );
    return finishDesign(
      new Optimiser(task, technology, variations),
      design.template,
      { x: design.x, cost: 0 },
      { values },
    );
  });
  const judged = [design, ...centred].map((each) => {
    const analysis = analyseYield(each.circuit, task, tolerances, CENTRING_SAMPLES, deriveSeed(seed, 'judge'));
    return { each, share: analysis.yield, worst: Math.min(...analysis.worstEfficiencyDb) };
  });
  return judged.sort((a, b) => b.share - a.share || b.worst - a.worst)[0].each;
}
