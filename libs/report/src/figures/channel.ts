import type { DesignResult } from '@portweave/campaign';
import { powerToDb } from '@portweave/numerics/decibels';
import { zip } from 'd3-array';
import { portsOf } from '../model/designs.ts';
import type { Axis } from '../plot/axis.ts';
import type { Figure, Pair } from '../plot/figure.ts';
import { penAt, REFERENCE_PEN, type Pen } from '../plot/palette.ts';
import { xyFigure, type Trace } from '../plot/xy.tsx';

export const CAPACITY_AXIS: Axis = { label: 'Capacity', unit: 'bit/s/Hz', leastSpan: 0.5 };

interface Curves {
  readonly design: Pick<DesignResult, 'capacityCurve' | 'diversityCurves'>;
  readonly label: string;
  readonly pen: Pen;
}

const pairs = (xs: readonly number[], ys: readonly number[]): Pair[] => zip(xs, ys).map(([x, y]) => [x, y]);

const capacityPlot = (caption: string, traces: readonly Trace[]): Figure =>
  xyFigure({
    id: 'capacity',
    title: 'Capacity against SNR',
    caption,
    x: { label: 'SNR of one ideal antenna', unit: 'dB' },
    y: { ...CAPACITY_AXIS, include: [0], within: [0, Infinity] },
    traces,
  });

export const capacityComparison = (designs: readonly Curves[]): Figure =>
  capacityPlot(
    'Ergodic capacity with water filling, averaged over the band.',
    designs.map(({ design: { capacityCurve }, label, pen }) => ({
      label,
      pen,
      points: pairs(capacityCurve.snrDb, capacityCurve.waterFilling),
    })),
  );

export const capacityFigure = ({ capacityCurve: { snrDb, waterFilling, equalPower } }: DesignResult): Figure =>
  capacityPlot('Ergodic capacity, averaged over the band. Water filling needs a transmitter that knows the channel.', [
    { label: 'Water filling', pen: penAt(0), points: pairs(snrDb, waterFilling) },
    { label: 'Equal power', pen: penAt(1), points: pairs(snrDb, equalPower) },
  ]);

function diversityPlot(caption: string, probability: readonly number[], traces: readonly Trace[]): Figure {
  // One Rayleigh branch has P(power < p) = 1 − exp(−p).
  const rayleigh = probability.map((level): Pair => [powerToDb(-Math.log(1 - level)), level]);
  return xyFigure({
    id: 'diversity',
    title: 'Diversity',
    caption,
    x: { label: "Power over an ideal antenna's mean", unit: 'dB', within: [-60, 30] },
    y: { label: 'Cumulative probability', log: true, include: [1] },
    traces: [{ label: 'One ideal antenna', pen: REFERENCE_PEN, points: rayleigh }, ...traces],
    rules: [{ label: '1 %', value: 0.01 }],
  });
}

export const diversityComparison = (designs: readonly Curves[]): Figure =>
  diversityPlot(
    'Received power after maximum-ratio combining. The effective diversity gain is the distance from the ideal antenna at 1 %.',
    designs[0].design.diversityCurves.probability,
    designs.map(({ design: { diversityCurves }, label, pen }) => ({
      label,
      pen,
      points: pairs(diversityCurves.mrcDb, diversityCurves.probability),
    })),
  );

export function diversityFigure(design: DesignResult): Figure {
  const { probability, branchesDb, mrcDb, selectionDb } = design.diversityCurves;
  const combined = [
    { label: 'Maximum ratio', levels: mrcDb },
    { label: 'Selection', levels: selectionDb },
  ];
  const curves = [
    ...(portsOf(design) > 1 ? combined : []),
    ...branchesDb.map((levels, port) => ({ label: `Port ${port + 1}`, levels })),
  ];
  return diversityPlot(
    'Received power at each port and after combining, over the pooled samples of the band.',
    probability,
    curves.map(({ label, levels }, index) => ({ label, pen: penAt(index), points: pairs(levels, probability) })),
  );
}
