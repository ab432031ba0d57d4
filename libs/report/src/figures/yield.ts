import type { Band, YieldAnalysis } from '@portweave/campaign';
import { showCount } from '@portweave/input';
import { bin } from 'd3-array';
import { barFigure } from '../plot/bars.tsx';
import type { Figure, Pair } from '../plot/figure.ts';
import { COLOUR, penAt } from '../plot/palette.ts';
import { fixed } from '../plot/text.ts';
import { xyFigure } from '../plot/xy.tsx';
import { sharedGoalRules } from './frequency.ts';

const BINS = 24;
const MOST_SENSITIVITIES = 10;

function histogram(
  { worstEfficiencyDb, samples, standardError, yield: share }: YieldAnalysis,
  bands: readonly Band[],
): Figure {
  const bins = bin()
    .thresholds(BINS)(worstEfficiencyDb)
    .map(({ x0 = 0, x1 = 0, length }) => ({ x0, x1, percent: (100 * length) / worstEfficiencyDb.length }));
  const outline = bins.flatMap(({ x0, x1, percent }): Pair[] => [
    [x0, 0],
    [x0, percent],
    [x1, percent],
    [x1, 0],
  ]);
  const plot = xyFigure({
    id: 'yield',
    title: 'Yield',
    caption: `${fixed(100 * share, 1)} ± ${fixed(100 * standardError, 1)} % of ${showCount(samples, 'simulated board')} meet every goal.`,
    x: { label: 'Worst efficiency in the band', unit: 'dB', leastSpan: 0.05 },
    y: { label: 'Share of boards', unit: '%', within: [0, 100], include: [0] },
    traces: [
      { label: 'Boards', pen: penAt(0), shape: 'shade', points: outline, unlisted: true },
      { label: 'Boards', pen: { ...penAt(0), width: 1.1 }, points: outline, unlisted: true },
    ],
    rules: sharedGoalRules(bands, 'efficiency').map((rule) => ({ ...rule, upright: true })),
  });
  const columns = ['Worst efficiency from (dB)', 'Worst efficiency to (dB)', 'Share of boards (%)'];
  return { ...plot, table: () => ({ columns, rows: bins.map(({ x0, x1, percent }) => [x0, x1, percent]) }) };
}

const sensitivity = ({ sensitivities }: YieldAnalysis): Figure =>
  barFigure({
    id: 'sensitivity',
    title: 'Sensitivity',
    caption: 'The change in worst efficiency when one quantity moves by its tolerance, the largest first.',
    axis: { label: 'Change in worst efficiency', unit: 'dB', leastSpan: 0.01 },
    rowTitle: 'Quantity',
    parts: [{ label: 'Change', colour: COLOUR.blue }],
    rows: sensitivities
      .toSorted((a, b) => Math.abs(b.efficiencyDb) - Math.abs(a.efficiencyDb))
      .slice(0, MOST_SENSITIVITIES)
      .map(({ quantity, efficiencyDb }) => ({ label: quantity, values: [efficiencyDb] })),
  });

export const yieldFigures = (analysis: YieldAnalysis, bands: readonly Band[]): Figure[] => [
  histogram(analysis, bands),
  ...(analysis.sensitivities.length > 0 ? [sensitivity(analysis)] : []),
];
