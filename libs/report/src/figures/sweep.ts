import type { Band, SweepSeries } from '@portweave/campaign';
import { max } from 'd3-array';
import { designLabel, isBare } from '../model/designs.ts';
import { parametersText, unitSymbol, valueText, type SweptUnits } from '../model/parameters.ts';
import { hasGoals } from '../model/verdict.ts';
import type { Axis } from '../plot/axis.ts';
import type { Figure } from '../plot/figure.ts';
import { BARE_PEN, DISTINCT_PENS, penAt } from '../plot/palette.ts';
import { xyFigure, type Trace } from '../plot/xy.tsx';
import { CAPACITY_AXIS } from './channel.ts';
import { ECC_AXIS, EFFICIENCY_AXIS, sharedGoalRules } from './frequency.ts';

const FIGURES = [
  { key: 'efficiencyDb', id: 'efficiency', title: 'Mean efficiency', y: EFFICIENCY_AXIS, goal: 'efficiency' },
  { key: 'ecc', id: 'correlation', title: 'Mean correlation', y: ECC_AXIS, goal: 'ecc' },
  { key: 'capacity', id: 'capacity', title: 'Capacity', y: CAPACITY_AXIS, goal: undefined },
  {
    key: 'diversityGainDb',
    id: 'diversity-gain',
    title: 'Diversity gain',
    y: { label: 'Effective diversity gain', unit: 'dB', leastSpan: 0.5 },
    goal: undefined,
  },
] as const;

/** The bare antenna, and as many of the most efficient designs as colours can tell apart. */
function legible(lines: readonly SweepSeries[]): SweepSeries[] {
  const peak = ({ efficiencyDb }: SweepSeries): number => max(efficiencyDb) ?? -Infinity;
  const best = lines
    .filter(({ design }) => !isBare(design))
    .sort((a, b) => peak(b) - peak(a))
    .slice(0, DISTINCT_PENS);
  return lines.filter((line) => isBare(line.design) || best.includes(line));
}

/** `lines` share their swept path and what they hold. */
export function sweepFigures(lines: readonly SweepSeries[], bands: readonly Band[], units: SweptUnits): Figure[] {
  const [{ path, held }] = lines;
  const shown = legible(lines);
  const values = shown.flatMap((line) => line.values);
  const categories = values.every((value) => typeof value === 'number')
    ? undefined
    : [...new Set(values.map((value) => valueText(value)))];
  const x: Axis = { label: path, unit: categories ? undefined : unitSymbol(units[path]), categories };
  const networks = shown.filter(({ design }) => !isBare(design));
  const traceOf = (line: SweepSeries, key: (typeof FIGURES)[number]['key']): Trace => {
    const samples = line.values
      .map((value, at) => ({ at, place: categories?.indexOf(valueText(value)) ?? Number(value) }))
      .sort((a, b) => a.place - b.place);
    return {
      label: designLabel(line.design),
      pen: isBare(line.design) ? BARE_PEN : penAt(networks.indexOf(line)),
      shape: 'marked',
      points: samples.map(({ at, place }) => [place, line[key][at]]),
      open: samples.map(({ at }) => !line.goalsMet[at]),
    };
  };
  const remarks = [
    Object.keys(held).length > 0 && `With ${parametersText(held, units)}.`,
    hasGoals({ bands }) && 'Open markers miss a goal at some frequency.',
    shown.length < lines.length && `The ${networks.length} most efficient designs are drawn.`,
  ];
  return FIGURES.map(({ key, id, title, y, goal }) =>
    xyFigure({
      id: `sweep-${id}`,
      title,
      caption: ['Over the band.', ...remarks].filter(Boolean).join(' '),
      x,
      y,
      traces: shown.map((line) => traceOf(line, key)),
      rules: goal && sharedGoalRules(bands, goal),
    }),
  );
}
