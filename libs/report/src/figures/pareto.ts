import type { DesignResult, PointResult } from '@portweave/campaign';
import { groups } from 'd3-array';
import { isBare, pennedDesigns } from '../model/designs.ts';
import { objectiveOf } from '../model/ranking.ts';
import type { Axis } from '../plot/axis.ts';
import type { Figure, Pair } from '../plot/figure.ts';
import { COLOUR } from '../plot/palette.ts';
import type { Rule } from '../plot/rule.tsx';
import { xyFigure, type Trace } from '../plot/xy.tsx';
import { CAPACITY_AXIS } from './channel.ts';
import { limitRules } from './comparison.ts';
import { EFFICIENCY_AXIS, sharedGoalRules } from './frequency.ts';

interface Cost {
  readonly id: string;
  readonly title: string;
  readonly axis: Axis;
  readonly of: (design: DesignResult) => number | undefined;
}

/** A single through line has no width, so its size is its length. */
const COSTS: readonly Cost[] = [
  {
    id: 'front-size',
    title: 'Pareto front: size',
    axis: { label: 'Network area', unit: 'mm²', include: [0], within: [0, Infinity] },
    of: ({ size }) => (size?.width ? size.length * size.width : undefined),
  },
  {
    id: 'front-length',
    title: 'Pareto front: length',
    axis: { label: 'Network length', unit: 'mm', include: [0], within: [0, Infinity] },
    of: ({ size }) => (size?.width === 0 ? size.length : undefined),
  },
  {
    id: 'front-parts',
    title: 'Pareto front: parts',
    axis: { label: 'Parts', integers: true, leastSpan: 2 },
    of: ({ partCount }) => partCount,
  },
];

/** The points that nothing as cheap beats, cheapest first. */
export function frontOf(points: readonly Pair[]): Pair[] {
  const front: Pair[] = [];
  for (const point of points.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]))
    if (point[1] > (front.at(-1)?.[1] ?? -Infinity)) front.push(point);
  return front;
}

function frontFigure(point: PointResult, cost: Cost): Figure[] {
  const forCapacity = objectiveOf(point) === 'capacity';
  const merit = (design: DesignResult): number => (forCapacity ? design.mean.capacity : design.worst.efficiencyDb);
  const placed = pennedDesigns(point).flatMap((each) => {
    const price = isBare(each.design.name) ? undefined : cost.of(each.design);
    return price === undefined ? [] : [{ ...each, at: [price, merit(each.design)] as const }];
  });
  if (placed.length < 2) return [];
  const networks = groups(placed, ({ design }) => design.network).map(([label, members]): Trace => ({
    label,
    pen: (members.find(({ featured }) => featured) ?? members[0]).pen,
    shape: 'dots',
    points: members.map(({ at }) => at),
    names: members.map(({ design }) => design.name),
    open: members.map(({ design }) => !design.goalsMet),
  }));
  const bare = point.designs
    .filter(({ name }) => isBare(name))
    .map((design): Rule => ({ label: 'No network', value: merit(design) }));
  const front: Trace = {
    label: 'Front',
    pen: { colour: COLOUR.frame, width: 1.2 },
    shape: 'steps',
    points: frontOf(placed.map(({ at }) => at)),
    unlisted: true,
  };
  return [
    xyFigure({
      id: cost.id,
      title: cost.title,
      caption: 'Each marker is a design; open ones miss a goal. The staircase joins the best at each cost.',
      x: cost.axis,
      y: forCapacity ? CAPACITY_AXIS : { ...EFFICIENCY_AXIS, label: 'Worst efficiency' },
      traces: [front, ...networks],
      rules: [
        ...bare,
        ...(forCapacity ? [] : [...sharedGoalRules(point.bands ?? [], 'efficiency'), ...limitRules(point)]),
      ],
    }),
  ];
}

export const paretoFigures = (point: PointResult): Figure[] => COSTS.flatMap((cost) => frontFigure(point, cost));
