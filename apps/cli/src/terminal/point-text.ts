import type { DesignResult, PointResult, SolverChecks, TuningReport, UnmetGoal } from '@portweave/campaign';
import { showHz, showNumber } from '@portweave/input';
import { describeMeasurements } from './measured-text.ts';
import { oneLine } from './output.ts';
import { table, type Column } from './table.ts';

/** A bound this near to 0 dB is not worth a line. */
const NO_LIMIT_DB = 0.01;

const figure = (title: string, digits: number, of: (design: DesignResult) => number): Column<DesignResult> => ({
  title,
  numeric: true,
  cell: (design) => of(design).toFixed(digits),
});

const FIGURES: readonly Column<DesignResult>[] = [
  { title: 'Design', cell: ({ name }) => name },
  figure('Efficiency, dB', 2, ({ mean }) => mean.efficiencyDb),
  figure('worst', 2, ({ worst }) => worst.efficiencyDb),
  figure('ECC', 3, ({ mean }) => mean.ecc),
  figure('worst', 3, ({ worst }) => worst.ecc),
  figure('Capacity, bit/s/Hz', 2, ({ mean }) => mean.capacity),
  figure('Diversity, dB', 1, ({ mean }) => mean.diversityGainDb),
];

const GOAL_NAMES: Readonly<Record<UnmetGoal['goal'], string>> = {
  efficiency: 'efficiency',
  ecc: 'ECC',
  returnLoss: 'return loss',
  isolation: 'isolation',
};

const GOALS: Column<DesignResult> = {
  title: 'Goals',
  cell: ({ unmetGoals }) =>
    unmetGoals.length === 0
      ? 'met'
      : `unmet: ${[...new Set(unmetGoals.map(({ goal }) => GOAL_NAMES[goal]))].join(', ')}`,
};

export const hasGoals = ({ bands = [] }: PointResult): boolean =>
  bands.some(({ goals }) => Object.keys(goals).some((goal) => goal in GOAL_NAMES));

export function describeTuning({ goal, solves, dimensions }: TuningReport): string {
  const values = dimensions.map(({ path, value }) => `${path} = ${showNumber(value, 5)}`);
  return `Tuned for ${goal} in ${solves} solves: ${values.join(', ')}.`;
}

export const describeChecks = ({ unknowns, powerBalanceError, interpolationError }: SolverChecks): string =>
  `Solved with ${unknowns} unknowns: power balances within ${showNumber(100 * powerBalanceError, 2)} %, ` +
  `and S interpolates within ${interpolationError.toExponential(0)}.`;

function describeLimit({ limits, bands = [] }: PointResult): string[] {
  if (!limits || limits.efficiencyDb > -NO_LIMIT_DB) return [];
  const edges = bands.map(({ frequenciesHz: hz }) => `${showHz(hz[0])} to ${showHz(hz[hz.length - 1])}`);
  const limit = `${limits.efficiencyDb.toFixed(2)} dB (± ${limits.uncertaintyDb.toFixed(2)})`;
  return [`No passive network can hold more than about ${limit} from ${edges.join(' and ')}.`];
}

/** What is known of the antenna, then the designs side by side. */
export function describePoint(point: PointResult): string {
  if (point.status === 'failed') return `Failed: ${point.error ?? 'no reason was stored.'}`;
  const facts = [
    ...(point.tuning ? [describeTuning(point.tuning)] : []),
    ...(point.checks ? [describeChecks(point.checks)] : []),
    ...describeLimit(point),
  ];
  const comparison = table(hasGoals(point) ? [...FIGURES, GOALS] : FIGURES, point.designs);
  return [...facts, ...(facts.length > 0 ? [''] : []), comparison, ...describeMeasurements(point.designs)].join('\n');
}

/** Each remark once, with the designs that it concerns. */
export function describeNotes({ designs }: PointResult): string[] {
  const concerned = new Map<string, string[]>();
  for (const { name, notes } of designs)
    for (const note of notes) concerned.set(note, [...(concerned.get(note) ?? []), oneLine(name)]);
  return [...concerned].map(([note, names]) => `${names.join('; ')}: ${note}`);
}
