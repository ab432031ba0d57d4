import type { FrequencyFigures, PointResult } from '@portweave/campaign';
import { portsOf, type PennedDesign } from '../model/designs.ts';
import type { Figure, Pair } from '../plot/figure.ts';
import { COLOUR } from '../plot/palette.ts';
import { smithFigure } from '../plot/smith.tsx';
import type { Rule } from '../plot/rule.tsx';
import { xyFigure, type Trace } from '../plot/xy.tsx';
import { budgetComparison } from './budget.ts';
import { capacityComparison, diversityComparison } from './channel.ts';
import { boundsOutline } from './design.ts';
import {
  couplings,
  curve,
  ECC_AXIS,
  EFFICIENCY_AXIS,
  entryDb,
  frequencyAxis,
  goalRules,
  locusOf,
  magnitudeAxis,
  reflections,
  strictestReturnLoss,
} from './frequency.ts';

export const limitRules = ({ limits }: PointResult): Rule[] =>
  limits ? [{ label: 'Bode-Fano limit', value: limits.efficiencyDb }] : [];

const tracesOf = (designs: readonly PennedDesign[], figure: (row: FrequencyFigures) => number): Trace[] =>
  designs.map(({ design, label, pen }) => ({ label, pen, points: curve(design.byFrequency, figure) }));

const largest =
  (entries: readonly Pair[]) =>
  ({ s }: FrequencyFigures): number =>
    Math.max(...entries.map((entry) => entryDb(s, entry)));

const efficiency = (point: PointResult, designs: readonly PennedDesign[]): Figure =>
  xyFigure({
    id: 'efficiency',
    title: 'Efficiency',
    caption: 'Radiated over incident power, averaged over the ports: mismatch, coupling and all losses count.',
    x: frequencyAxis(point.bands ?? []),
    y: EFFICIENCY_AXIS,
    traces: tracesOf(designs, (row) => row.efficiencyDb),
    rules: [...goalRules(point.bands ?? [], 'efficiency'), ...limitRules(point)],
  });

/** With more designs than this, their shaded bounds hide one another. */
const MOST_SHADED = 3;

function correlation({ bands = [] }: PointResult, designs: readonly PennedDesign[]): Figure {
  const shaded = designs.length <= MOST_SHADED;
  const bounds = designs.map(({ design, label, pen }): Trace => ({
    label: `${label}, bounds`,
    pen,
    shape: 'shade',
    points: boundsOutline(design),
    unlisted: true,
  }));
  return xyFigure({
    id: 'correlation',
    title: 'Correlation',
    caption: 'The envelope correlation of the worst pair of ports, losses included.',
    x: frequencyAxis(bands),
    y: ECC_AXIS,
    traces: [...(shaded ? bounds : []), ...tracesOf(designs, (row) => row.ecc)],
    rules: goalRules(bands, 'ecc'),
    extraLegend: shaded ? [{ label: "Hallbjörner's bounds", pen: { colour: COLOUR.grey }, shape: 'shade' }] : [],
  });
}

const reflection = ({ bands = [] }: PointResult, designs: readonly PennedDesign[]): Figure =>
  xyFigure({
    id: 'reflection',
    title: 'Reflection',
    caption: 'The largest |Sᵢᵢ| of any port, with the others matched.',
    x: frequencyAxis(bands),
    y: magnitudeAxis('Reflection'),
    traces: tracesOf(designs, largest(reflections(portsOf(designs[0].design)))),
    rules: goalRules(bands, 'returnLoss'),
  });

const coupling = ({ bands = [] }: PointResult, designs: readonly PennedDesign[]): Figure =>
  xyFigure({
    id: 'coupling',
    title: 'Coupling',
    caption: 'The largest |Sᵢⱼ| of any pair of ports.',
    x: frequencyAxis(bands),
    y: magnitudeAxis('Coupling'),
    traces: tracesOf(designs, largest(couplings(portsOf(designs[0].design)))),
    rules: goalRules(bands, 'isolation'),
  });

const smith = ({ bands = [] }: PointResult, designs: readonly PennedDesign[]): Figure =>
  smithFigure({
    id: 'smith',
    title: 'Input impedance',
    caption: 'Port 1, with the others matched. The marker is the lowest frequency.',
    loci: designs.map(({ design, label, pen }) => locusOf(design.byFrequency, bands, { port: 0, label, pen })),
    returnLossGoalDb: strictestReturnLoss(bands),
  });

/** The chosen designs of one point, side by side. */
export function comparisonFigures(point: PointResult, designs: readonly PennedDesign[]): Figure[] {
  if (designs.length === 0) return [];
  const plots =
    portsOf(designs[0].design) > 1
      ? [efficiency, correlation, reflection, coupling, smith]
      : [efficiency, reflection, smith];
  return [
    ...plots.map((plot) => plot(point, designs)),
    budgetComparison(designs),
    capacityComparison(designs),
    diversityComparison(designs),
  ];
}
