import type { Band, DesignResult, PowerBudget } from '@portweave/campaign';
import type { PennedDesign } from '../model/designs.ts';
import type { Axis } from '../plot/axis.ts';
import { barFigure } from '../plot/bars.tsx';
import type { Figure } from '../plot/figure.ts';
import { COLOUR, penAt } from '../plot/palette.ts';
import { xyFigure } from '../plot/xy.tsx';
import { curve, frequencyAxis } from './frequency.ts';

const SHARES: readonly { key: keyof PowerBudget; label: string; colour: string; dark?: boolean }[] = [
  { key: 'radiated', label: 'Radiated', colour: COLOUR.blue, dark: true },
  { key: 'mismatch', label: 'Mismatch', colour: COLOUR.amber },
  { key: 'coupling', label: 'Coupling', colour: COLOUR.vermilion, dark: true },
  { key: 'networkLoss', label: 'Network loss', colour: COLOUR.sky },
  { key: 'antennaLoss', label: 'Antenna loss', colour: COLOUR.wine, dark: true },
];

const SHARE_AXIS: Axis = { label: 'Share of incident power', unit: '%', within: [0, 100], include: [0] };

export const budgetComparison = (designs: readonly PennedDesign[]): Figure =>
  barFigure({
    id: 'power-budget',
    title: 'Power budget',
    caption: 'Where the incident power goes, averaged over the ports and the band.',
    axis: SHARE_AXIS,
    rowTitle: 'Design',
    parts: SHARES,
    rows: designs.map(({ design, label }) => ({
      label,
      values: SHARES.map(({ key }) => 100 * design.mean.budget[key]),
    })),
  });

export const budgetFigure = (design: DesignResult, bands: readonly Band[]): Figure =>
  xyFigure({
    id: 'power-budget',
    title: 'Power budget',
    caption: 'Where the incident power goes, averaged over the ports.',
    x: frequencyAxis(bands),
    y: SHARE_AXIS,
    traces: SHARES.map(({ key, label, colour }, index) => ({
      label,
      pen: { ...penAt(index), colour },
      points: curve(design.byFrequency, ({ budget }) => 100 * budget[key]),
    })),
  });
