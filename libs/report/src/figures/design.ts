import type { Band, DesignResult } from '@portweave/campaign';
import { range } from 'd3-array';
import { portsOf } from '../model/designs.ts';
import type { Figure, Pair } from '../plot/figure.ts';
import { COLOUR, penAt } from '../plot/palette.ts';
import { smithFigure } from '../plot/smith.tsx';
import type { Rule } from '../plot/rule.tsx';
import { xyFigure, type Trace } from '../plot/xy.tsx';
import { budgetFigure } from './budget.ts';
import { capacityFigure, diversityFigure } from './channel.ts';
import {
  couplings,
  curve,
  ECC_AXIS,
  EFFICIENCY_AXIS,
  entryDb,
  entryName,
  frequencyAxis,
  goalRules,
  locusOf,
  magnitudeAxis,
  reflections,
  strictestReturnLoss,
} from './frequency.ts';

/** Along the upper bound and back along the lower. */
export const boundsOutline = ({ byFrequency }: DesignResult): Pair[] => [
  ...curve(byFrequency, (row) => row.eccBounds[1]),
  ...curve(byFrequency, (row) => row.eccBounds[0]).reverse(),
];

function scattering(design: DesignResult, bands: readonly Band[]): Figure[] {
  const ports = portsOf(design);
  const named = (goal: 'returnLoss' | 'isolation', name: string): Rule[] =>
    goalRules(bands, goal).map((rule) => ({ ...rule, label: rule.label.replace('Goal', `${name} goal`) }));
  const plot = (id: string, title: string, entries: readonly Pair[], rules: readonly Rule[]): Figure =>
    xyFigure({
      id,
      title,
      caption: 'At the feeds, against 50 Ω.',
      x: frequencyAxis(bands),
      y: magnitudeAxis(),
      traces: entries.map((entry, index) => ({
        label: entryName(entry),
        pen: penAt(index),
        points: curve(design.byFrequency, ({ s }) => entryDb(s, entry)),
      })),
      rules,
    });
  const [matchGoal, isolationGoal] = [named('returnLoss', 'Reflection'), named('isolation', 'Coupling')];
  if (ports <= 2)
    return [
      plot(
        's-parameters',
        'S-parameters',
        [...reflections(ports), ...couplings(ports)],
        [...matchGoal, ...isolationGoal],
      ),
    ];
  return [
    plot('reflection', 'Reflection', reflections(ports), matchGoal),
    plot('coupling', 'Coupling', couplings(ports), isolationGoal),
  ];
}

const smith = (design: DesignResult, bands: readonly Band[]): Figure =>
  smithFigure({
    id: 'smith',
    title: 'Input impedance',
    caption: 'Each port, with the others matched. The marker is the lowest frequency.',
    loci: range(portsOf(design)).map((port) =>
      locusOf(design.byFrequency, bands, { port, label: `Port ${port + 1}`, pen: penAt(port) }),
    ),
    returnLossGoalDb: strictestReturnLoss(bands),
  });

const portTraces = (design: DesignResult, figure: 'portEfficiencyDb' | 'meanEffectiveGainDb'): Trace[] =>
  range(portsOf(design)).map((port) => ({
    label: `Port ${port + 1}`,
    pen: penAt(port),
    points: curve(design.byFrequency, (row) => row[figure][port]),
  }));

/** Where the ports are alike, their mean would only cover them. */
const meanTraces = ({ byFrequency }: DesignResult): Trace[] =>
  byFrequency.some((row) => row.portEfficiencyDb.some((port) => Math.abs(port - row.efficiencyDb) > 0.01))
    ? [
        {
          label: 'Mean',
          pen: { colour: COLOUR.ink, width: 2.4 },
          points: curve(byFrequency, (row) => row.efficiencyDb),
        },
      ]
    : [];

const efficiency = (design: DesignResult, bands: readonly Band[]): Figure =>
  xyFigure({
    id: 'efficiency',
    title: 'Efficiency',
    caption: 'Radiated over incident power for each port. The goal applies to their mean.',
    x: frequencyAxis(bands),
    y: EFFICIENCY_AXIS,
    traces: [...portTraces(design, 'portEfficiencyDb'), ...meanTraces(design)],
    rules: goalRules(bands, 'efficiency'),
  });

function correlation(design: DesignResult, bands: readonly Band[]): Figure {
  const { byFrequency } = design;
  const environment = byFrequency.some((row) => Math.abs(row.environmentEcc - row.ecc) > 1e-3);
  return xyFigure({
    id: 'correlation',
    title: 'Correlation',
    caption:
      'The worst pair of ports. S-parameters give the true value only when nothing is lossy; the bounds are all that S and the efficiencies can tell.',
    x: frequencyAxis(bands),
    y: ECC_AXIS,
    traces: [
      { label: "Hallbjörner's bounds", pen: { colour: COLOUR.grey }, shape: 'shade', points: boundsOutline(design) },
      { label: 'With losses', pen: penAt(0), points: curve(byFrequency, (row) => row.ecc) },
      { label: 'From S alone', pen: penAt(1), points: curve(byFrequency, (row) => row.eccFromS) },
      ...(environment
        ? [{ label: 'In the environment', pen: penAt(2), points: curve(byFrequency, (row) => row.environmentEcc) }]
        : []),
    ],
    rules: goalRules(bands, 'ecc'),
  });
}

const activeReflection = ({ byFrequency }: DesignResult, bands: readonly Band[]): Figure =>
  xyFigure({
    id: 'tarc',
    title: 'Total active reflection',
    caption: 'Returned over incident power when all ports are driven at once.',
    x: frequencyAxis(bands),
    y: magnitudeAxis('TARC'),
    traces: [
      { label: 'In phase', pen: penAt(0), points: curve(byFrequency, (row) => row.tarcDb) },
      { label: 'Worst excitation', pen: penAt(1), points: curve(byFrequency, (row) => row.worstTarcDb) },
    ],
  });

const effectiveGain = (design: DesignResult, bands: readonly Band[]): Figure =>
  xyFigure({
    id: 'mean-effective-gain',
    title: 'Mean effective gain',
    caption: "Each port in the campaign's environment.",
    x: frequencyAxis(bands),
    y: { label: 'Mean effective gain', unit: 'dB', leastSpan: 0.5, within: [-40, 20] },
    traces: portTraces(design, 'meanEffectiveGainDb'),
  });

/** One design against frequency. */
export function portFigures(design: DesignResult, bands: readonly Band[]): Figure[] {
  const plots =
    portsOf(design) > 1
      ? [smith, efficiency, correlation, budgetFigure, activeReflection]
      : [smith, efficiency, budgetFigure];
  return [...scattering(design, bands), ...plots.map((plot) => plot(design, bands))];
}

/** One design in the fading channel. */
export const channelFigures = (design: DesignResult, bands: readonly Band[]): Figure[] => [
  capacityFigure(design),
  diversityFigure(design),
  effectiveGain(design, bands),
];
