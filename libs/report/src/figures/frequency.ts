import type { Band, Goals, JsonMatrix } from '@portweave/campaign';
import { MHZ } from '@portweave/campaign/units';
import { powerToDb } from '@portweave/numerics/decibels';
import { range } from 'd3-array';
import type { Axis } from '../plot/axis.ts';
import type { Pair } from '../plot/figure.ts';
import type { Pen } from '../plot/palette.ts';
import type { Locus } from '../plot/smith.tsx';
import { brief, subscript, withUnit } from '../plot/text.ts';
import type { Rule } from '../plot/rule.tsx';

export interface AtFrequency {
  readonly hz: number;
}

export const EFFICIENCY_AXIS: Axis = { label: 'Total efficiency', unit: 'dB', within: [-40, 0], leastSpan: 0.5 };
export const ECC_AXIS: Axis = { label: 'Envelope correlation', within: [0, 1], include: [0], leastSpan: 0.05 };
export const magnitudeAxis = (label = 'Magnitude'): Axis => ({ label, unit: 'dB', within: [-50, 0], include: [0] });

const spanOf = ({ frequenciesHz }: Band): Pair => [
  frequenciesHz[0] / MHZ,
  frequenciesHz[frequenciesHz.length - 1] / MHZ,
];

/** The bands in MHz, rising, with those that overlap joined. */
export function bandSpans(bands: readonly Band[]): Pair[] {
  const spans: [number, number][] = [];
  for (const [from, to] of bands.map(spanOf).sort((a, b) => a[0] - b[0])) {
    const last = spans.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  return spans;
}

export const frequencyAxis = (bands: readonly Band[]): Axis => ({
  label: 'Frequency',
  unit: 'MHz',
  panels: bandSpans(bands),
});

export const curve = <Row extends AtFrequency>(rows: readonly Row[], figure: (row: Row) => number): Pair[] =>
  rows.map((row) => [row.hz / MHZ, figure(row)]);

/** Return loss and isolation are drawn as the |S| that they allow. */
export function goalRules(bands: readonly Band[], goal: Exclude<keyof Goals, 'maximise'>): Rule[] {
  return bands.flatMap((band): Rule[] => {
    const wanted = band.goals[goal];
    if (wanted === undefined) return [];
    const value = goal === 'returnLoss' || goal === 'isolation' ? -wanted : wanted;
    const label = `Goal ${withUnit(brief(value), goal === 'ecc' ? undefined : 'dB')}`;
    return [{ label, value, fails: goal === 'efficiency' ? 'below' : 'above', over: spanOf(band) }];
  });
}

/** The goal of a figure that sums up all bands, where the bands agree on it. */
export function sharedGoalRules(bands: readonly Band[], goal: 'efficiency' | 'ecc'): Rule[] {
  const rules = goalRules(bands, goal);
  const shared = rules.length === bands.length && rules.every(({ value }) => value === rules[0].value);
  return shared ? rules.slice(0, 1).map((rule) => ({ ...rule, over: undefined })) : [];
}

export const entryDb = (s: JsonMatrix, [row, column]: Pair): number =>
  powerToDb(s[row][column][0] ** 2 + s[row][column][1] ** 2);

export const entryName = ([row, column]: Pair): string =>
  `S${subscript(row + 1)}${row > 8 ? ',' : ''}${subscript(column + 1)}`;

export const reflections = (ports: number): Pair[] => range(ports).map((port) => [port, port]);

/** The entries below the diagonal, which are all that a reciprocal network has. */
export const couplings = (ports: number): Pair[] =>
  range(ports).flatMap((column) => range(column + 1, ports).map((row): Pair => [row, column]));

/** One port's reflection, in a run for each band. */
export function locusOf(
  rows: readonly (AtFrequency & { readonly s: JsonMatrix })[],
  bands: readonly Band[],
  { port, label, pen }: { port: number; label: string; pen: Pen },
): Locus {
  const points = rows.map(({ hz, s }) => ({ mhz: hz / MHZ, gamma: s[port][port] }));
  const runs = bandSpans(bands).map(([from, to]) => points.filter(({ mhz }) => mhz >= from && mhz <= to));
  return { label, pen, runs: runs.filter((run) => run.length > 0) };
}

export function strictestReturnLoss(bands: readonly Band[]): number | undefined {
  const goals = bands.flatMap(({ goals: { returnLoss } }) => returnLoss ?? []);
  return goals.length > 0 ? Math.max(...goals) : undefined;
}
