import type { DesignResult, PointResult, PowerBudget, SweepSeries, UnmetGoal } from '@portweave/campaign';
import { brief, fixed, megahertz } from '../plot/text.ts';
import { designLabel, isBare } from './designs.ts';
import { valueText, type SweptUnits } from './parameters.ts';
import { byMerit, objectiveOf } from './ranking.ts';

type Goal = UnmetGoal['goal'];

const GOALS: Readonly<Record<Goal, { name: string; unit: string; digits: number; worsens: string }>> = {
  efficiency: { name: 'efficiency', unit: '\u00a0dB', digits: 2, worsens: 'falls' },
  ecc: { name: 'ECC', unit: '', digits: 3, worsens: 'rises' },
  returnLoss: { name: 'return loss', unit: '\u00a0dB', digits: 1, worsens: 'falls' },
  isolation: { name: 'isolation', unit: '\u00a0dB', digits: 1, worsens: 'falls' },
};

const LOSSES: Readonly<Record<Exclude<keyof PowerBudget, 'radiated'>, string>> = {
  mismatch: 'is reflected',
  coupling: 'leaves by another port',
  networkLoss: 'heats the network',
  antennaLoss: 'heats the antenna',
};

const list = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

const goalsOf = ({ bands = [] }: Pick<PointResult, 'bands'>): Goal[] =>
  (Object.keys(GOALS) as Goal[]).filter((goal) => bands.some(({ goals }) => typeof goals[goal] === 'number'));

export const hasGoals = (point: Pick<PointResult, 'bands'>): boolean => goalsOf(point).length > 0;

function unmetSentence({ goal, wanted, reached, hz }: UnmetGoal): string {
  const { name, unit, digits, worsens } = GOALS[goal];
  // A near miss needs more digits, or it would read as equal to its goal.
  const shown = fixed(reached, fixed(reached, digits) === fixed(wanted, digits) ? digits + 2 : digits);
  return `The ${name} ${worsens} to ${shown}${unit} at ${megahertz(hz)}, where the goal is ${brief(wanted)}${unit}.`;
}

function metSentences(point: PointResult, { unmetGoals, worst }: DesignResult): string[] {
  const reached = {
    efficiency: worst.efficiencyDb,
    ecc: worst.ecc,
    returnLoss: worst.returnLossDb,
    isolation: worst.isolationDb,
  };
  // The worst figures cover all bands, so they say nothing about a goal that differs between them.
  const figure = (goal: Goal): string =>
    new Set(point.bands?.map(({ goals }) => goals[goal])).size === 1
      ? ` (at worst ${fixed(reached[goal], GOALS[goal].digits)}${GOALS[goal].unit})`
      : '';
  const met = goalsOf(point)
    .filter((goal) => !unmetGoals.some((unmet) => unmet.goal === goal) && reached[goal] !== undefined)
    .map((goal) => GOALS[goal].name + figure(goal));
  return met.length === 0
    ? []
    : [
        `${met.length > 1 ? 'The goals' : 'The goal'} for ${list(met)} ${met.length > 1 ? 'hold' : 'holds'} at every frequency.`,
      ];
}

function budgetSentence({ mean: { budget } }: DesignResult): string {
  const percent = (share: number): string => `${fixed(100 * share, 0)}\u00a0%`;
  const losses = (Object.keys(LOSSES) as (keyof typeof LOSSES)[])
    .filter((loss) => budget[loss] >= 0.005)
    .sort((a, b) => budget[b] - budget[a])
    .map((loss) => `${percent(budget[loss])} ${LOSSES[loss]}`);
  return `Of the incident power, ${list([`${percent(budget.radiated)} is radiated`, ...losses])}.`;
}

function limitSentences({ limits }: PointResult, { belowLimitDb }: DesignResult): string[] {
  if (!limits || belowLimitDb === undefined) return [];
  const limit = `${fixed(limits.efficiencyDb, 2)} ± ${fixed(limits.uncertaintyDb, 2)}\u00a0dB`;
  const distance = `${fixed(Math.abs(belowLimitDb), 2)}\u00a0dB ${belowLimitDb < 0 ? 'above' : 'below'}`;
  return [
    `By the Bode-Fano estimate, no passive network holds more than ${limit} across the band; this design's worst efficiency lies ${distance} that.`,
  ];
}

const isIdealised = ({ line }: DesignResult): boolean =>
  line !== undefined && (line.type === 'ideal' || line.losses !== 'all');

/** A lossless design often wins a comparison, and nobody should order it on that ground. */
function idealSentences(point: PointResult, design: DesignResult): string[] {
  if (!isIdealised(design)) return [];
  const warning = "This design's lines leave out losses that built ones have.";
  const real = point.designs
    .filter((other) => !isBare(other.name) && !isIdealised(other))
    .sort(byMerit(objectiveOf(point)))
    .at(0);
  if (!real) return [warning];
  const goals = hasGoals(point) ? `, and it ${real.goalsMet ? 'meets' : 'misses'} the goals` : '';
  return [
    `${warning} The best network with all losses is "${real.name}": its worst efficiency is ${fixed(real.worst.efficiencyDb, 2)}\u00a0dB${goals}.`,
  ];
}

const yieldSentences = (point: PointResult, { tolerance }: DesignResult): string[] =>
  tolerance && hasGoals(point)
    ? [`Within the tolerances, ${fixed(100 * tolerance.yield, 1)}\u00a0% of simulated boards meet the goals.`]
    : [];

/** Why a design meets its goals or misses them, the misses first. */
export const reasonsFor = (point: PointResult, design: DesignResult): string[] => [
  ...design.unmetGoals.map(unmetSentence),
  ...idealSentences(point, design),
  ...metSentences(point, design),
  ...yieldSentences(point, design),
  budgetSentence(design),
  ...limitSentences(point, design),
  ...design.notes,
];

/** For each numeric swept path, the smallest value at which any design meets the goals. */
export function sweepAnswers(sweep: readonly SweepSeries[], units: SweptUnits = {}): string[] {
  const first = new Map<string, SweepSeries>();
  for (const series of sweep)
    if ((series.smallestMeetingGoals ?? Infinity) < (first.get(series.path)?.smallestMeetingGoals ?? Infinity))
      first.set(series.path, series);
  return [...first.values()].map(({ path, design, held, smallestMeetingGoals }) => {
    const others = Object.entries(held).map(([other, value]) => `${other} = ${valueText(value, units[other])}`);
    return `The smallest ${path} that meets the goals is ${valueText(smallestMeetingGoals, units[path])}, with ${list([isBare(design) ? designLabel(design) : `the network "${design}"`, ...others])}.`;
  });
}
