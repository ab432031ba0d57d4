import { showList, showNumber } from '@portweave/input';
import { bandLimit, efficiencyLimit, type Circuit } from '@portweave/networks';
import {
  assess,
  goalCosts,
  loadAt,
  whatIf,
  withoutGoals,
  type Assessment,
  type Design,
  type GoalCost,
  type GoalMargin,
  type Optimiser,
  type Task,
} from '@portweave/networks/synthesis';
import { boundNotes, bridgeNotes } from './dimension-notes.ts';

/** What the notes are about. */
export interface Outcome {
  readonly design: Design;
  readonly optimiser: Optimiser;
  /** The circuit with its line's own losses, and the task by which it is judged. */
  readonly built: Circuit;
  readonly judged: Task;
  /** Lets each "what if" search globally, not only nearby. */
  readonly seed?: number;
}

/** Smaller differences go unmentioned. */
const NOTICEABLE_DB = 0.02;
const UNMATCHED_DB = -10;

const dB = (value: number): string => `${value.toFixed(2).replace('-0.00', '0.00')} dB`;

function unmatchedNotes({ design, judged }: Outcome, { worstEfficiencyDb }: Assessment): string[] {
  if (worstEfficiencyDb > UNMATCHED_DB || design.x.length === 0) return [];
  const limit = `a lossless network of any size would hold about ${dB(efficiencyLimit(judged.load, judged.bands).efficiencyDb)}`;
  return [
    `The antenna cannot be matched across the band by this circuit: its worst efficiency is ${dB(worstEfficiencyDb)}, and ${limit}.`,
  ];
}

function costNotes(costs: readonly GoalCost[], seen: Assessment): string[] {
  return costs
    .filter(({ without }) => without.meritDb - seen.meritDb > NOTICEABLE_DB)
    .map(({ goal, without }) =>
      goal === 'efficiency'
        ? `goals.efficiency costs ${dB(without.meritDb - seen.meritDb)} of what is maximised.`
        : `goals.${goal} costs ${dB(without.meritDb - seen.meritDb)}: without it, this circuit reaches a worst efficiency of ${dB(without.worstEfficiencyDb)}.`,
    );
}

function bareNotes(
  { design, optimiser, built, judged }: Outcome,
  reached: Assessment,
  costs: readonly GoalCost[],
): string[] {
  const unconnected = { ...built, sections: [], connectorDelay: 0 };
  const bare = assess(unconnected, judged);
  const figure = (['meanEfficiencyDb', 'worstEfficiencyDb'] as const).find(
    (key) => reached[key] < bare[key] - NOTICEABLE_DB / 4,
  );
  if (!figure) return [];
  const fact = `This design is less efficient than the bare antenna (${dB(reached[figure])} against ${dB(bare[figure])} ${figure === 'meanEfficiencyDb' ? 'on average' : 'at worst'})`;
  // A search picks a circuit for a goal that the bare antenna misses, though that goal may then not bind its dimensions.
  const missedByBare =
    design.x.length > 0 ? assess(unconnected, optimiser.task).margins.filter(({ margin }) => margin < 0) : [];
  const [binding, missed] = [costs, missedByBare].map((list) => list.filter(({ goal }) => goal !== 'efficiency'));
  const blamed = [...new Set((binding.length > 0 ? binding : missed).map(({ goal }) => `goals.${goal}`))];
  if (blamed.length > 0) return [`${fact} because of ${showList(blamed)}.`];
  if (optimiser.task.bands.some(({ goals }) => goals.maximise === 'capacity') && design.x.length > 0)
    return [`${fact} because of goals.maximise, which asks for capacity.`];
  const gainsAtWorst = reached.worstEfficiencyDb > bare.worstEfficiencyDb && design.x.length > 0;
  return [
    gainsAtWorst
      ? `${fact}, since it is the worst efficiency that is maximised.`
      : `${fact}, and no goal is the cause.`,
  ];
}

/** Why an efficiency goal is missed: the antenna, or else whichever easing would meet it, or come nearest. */
function efficiencyCause(
  { design, optimiser, built, judged, seed }: Outcome,
  missed: GoalMargin,
  costs: readonly GoalCost[],
): string {
  const limit = bandLimit(loadAt(judged.load, judged.bands[missed.band].indices));
  if (limit.efficiencyDb < missed.wanted) {
    const q = limit.modes.length > 0 ? `, with a mode of Q ${showNumber(limit.modes[0].q, 2)}` : '';
    return `The antenna holds it back: no passive network is likely to hold more than ${dB(limit.efficiencyDb)} across this band${q}. Narrow the band, or change the antenna.`;
  }
  const { task } = optimiser;
  const { technology } = built;
  const asJudged = { ...task, figures: judged.figures };
  const others = costs.map(({ goal }) => goal).filter((goal) => goal !== 'efficiency');
  const hasLosses =
    technology.losses !== 'none' && (technology.type !== 'ideal' || built.sections.some((each) => 'part' in each));
  const easings = [
    others.length > 0 && {
      words: `without ${showList(others.map((goal) => `goals.${goal}`))}`,
      task: withoutGoals(asJudged, others),
      technology,
    },
    hasLosses && {
      words: "without the network's losses",
      task: asJudged,
      technology: { ...technology, losses: 'none' as const },
    },
    (task.room ?? task.maxSize?.length) !== undefined && {
      words: 'with no limit on its size',
      task: { ...asJudged, room: undefined, maxSize: undefined },
      technology,
    },
  ].filter((easing) => easing !== false);
  const gains = easings
    .map((easing) => {
      const { margins } = whatIf(design, easing.task, easing.technology, seed);
      return {
        ...easing,
        reached: margins.find(({ goal, band }) => goal === 'efficiency' && band === missed.band)?.reached ?? -Infinity,
      };
    })
    .filter(({ reached }) => reached > missed.reached + NOTICEABLE_DB)
    .sort((a, b) => b.reached - a.reached);
  const eased =
    gains.length > 0 ? `It would reach ${showList(gains.map(({ words, reached }) => `${dB(reached)} ${words}`))}.` : '';
  if (gains.length > 0 && gains[0].reached >= missed.wanted) return eased;
  return `${eased} The circuit itself holds it back, since the antenna would allow about ${dB(limit.efficiencyDb)}.`.trim();
}

function missNotes(outcome: Outcome, reached: Assessment, costs: readonly GoalCost[]): string[] {
  const { design, judged, optimiser } = outcome;
  const seen = assess(design.circuit, optimiser.task).margins;
  return reached.margins.flatMap((missed) => {
    if (missed.margin >= 0 || design.x.length === 0) return [];
    const { goal, band, wanted } = missed;
    const fact = `goals.${goal} is missed${judged.bands.length > 1 ? ` in band ${band + 1}` : ''}.`;
    const pursued = seen.find((each) => each.goal === goal && each.band === band && each.wanted === wanted);
    if (!pursued) return [`${fact} optimise.goals does not ask for it.`];
    if (pursued.margin >= 0) return [`${fact} It was met by the figures and losses that optimise asks for.`];
    if (goal === 'efficiency') return [`${fact} ${efficiencyCause(outcome, missed, costs)}`];
    const cause = design.isFirm
      ? 'Stock part values or bends hold it back.'
      : 'No dimensions of this circuit were found that meet all the goals, so this is a compromise.';
    return [`${fact} ${cause}`];
  });
}

/** What the user should know about a design: which goals cost efficiency, and what holds missed goals back. */
export function notesOn(outcome: Outcome): string[] {
  const { design, optimiser, built, judged, seed } = outcome;
  const [seen, reached] = [assess(design.circuit, optimiser.task), assess(built, judged)];
  const costs = goalCosts(design, optimiser, seed);
  const isMisled = Math.abs(seen.worstEfficiencyDb - reached.worstEfficiencyDb) > NOTICEABLE_DB;
  return [
    ...unmatchedNotes(outcome, reached),
    ...bareNotes(outcome, reached, costs),
    ...costNotes(costs, seen),
    ...missNotes(outcome, reached, costs),
    ...(isMisled
      ? [
          `The optimiser saw a worst efficiency of ${dB(seen.worstEfficiencyDb)}; judged by patterns and with the line's losses it is ${dB(reached.worstEfficiencyDb)}.`,
        ]
      : []),
    ...bridgeNotes(design, judged),
    ...boundNotes(design),
  ];
}
