import type { LayoutDrawing, LayoutPoint } from '@portweave/campaign';
import { groups, least, range } from 'd3-array';
import type { ReactElement } from 'react';
import { pathThrough, type Pair } from '../plot/figure.ts';
import { Balloon, type LegendEntry } from '../plot/legend.tsx';
import { COLOUR } from '../plot/palette.ts';
import { boxAround } from '../plot/solid.ts';

/** From the board's millimetres to pixels. */
export type Place = (point: LayoutPoint) => Pair;

const CLEARANCE = 10;

/** Where a balloon may go, in pixels from what it points at: the nearest first. */
const OFFSETS = [20, 32, 46, 62].flatMap((distance) =>
  range(8).map((step): Pair => [distance * Math.sin((step * Math.PI) / 4), -distance * Math.cos((step * Math.PI) / 4)]),
);

/** What each section's balloon stands for. */
export const balloonKey = ({ labels, parts }: LayoutDrawing): LegendEntry[] =>
  groups(labels, ({ section }) => section)
    .sort(([a], [b]) => a - b)
    .map(([section, own]) => {
      const references = parts.filter((part) => part.section === section).map(({ reference }) => reference);
      const label = [references.join(', '), ...new Set(own.map(({ text }) => text))].filter(Boolean).join(' · ');
      return { label, shape: 'balloon', pen: { colour: COLOUR.ink, marker: section + 1 } };
    });

/** One for each section, on the board where it covers neither copper nor another balloon. */
export function Balloons({
  layout: { labels, copper, outline },
  place,
}: {
  layout: LayoutDrawing;
  place: Place;
}): ReactElement[] {
  const within = (polygon: readonly LayoutPoint[], margin: number): ((at: Pair) => boolean) => {
    const { centre, size } = boxAround(polygon.map((point) => [...place(point), 0]));
    return (at) => at.every((along, axis) => Math.abs(along - centre[axis]) < size[axis] / 2 + margin);
  };
  const [onBoard, overCopper] = [within(outline, -CLEARANCE), copper.map(({ points }) => within(points, CLEARANCE))];
  const taken: Pair[] = [];
  const clutter = (at: Pair): number =>
    4 * Number(taken.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < 2 * CLEARANCE)) +
    2 * Number(!onBoard(at)) +
    Number(overCopper.some((covers) => covers(at)));
  return groups(labels, ({ section }) => section).map(([section, [{ at }]]) => {
    const [x, y] = place(at);
    const spot = least(
      OFFSETS.map(([right, down]): Pair => [x + right, y + down]),
      clutter,
    ) ?? [x, y];
    taken.push(spot);
    return (
      <g key={section}>
        <path d={pathThrough([[x, y], spot])} stroke={COLOUR.ink} strokeWidth={0.8} />
        <Balloon x={spot[0]} y={spot[1]} number={section + 1} />
      </g>
    );
  });
}
