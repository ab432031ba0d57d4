import type { ComparedFigures, DesignResult, MeasuredComparison } from '@portweave/campaign';
import { showHz } from '@portweave/input';
import { oneLine } from './output.ts';
import { table, type Column } from './table.ts';

const KINDS = { feeds: 'S at the feeds', network: 'the network alone', chamber: 'chamber samples' } as const;
const SIDES = [
  ['Measured', 'mean'],
  ['Design', 'design'],
  ['Difference', 'difference'],
] as const;
const FIGURES: readonly (readonly [title: string, key: keyof ComparedFigures, digits: number])[] = [
  ['Efficiency, dB', 'efficiencyDb', 2],
  ['ECC', 'ecc', 3],
  ['Network loss, dB', 'portLossDb', 2],
  ['Capacity, bit/s/Hz', 'capacity', 2],
  ['Diversity, dB', 'diversityGainDb', 1],
];

function describeComparison(design: string, comparison: MeasuredComparison): string {
  const { kind, file, largestDifference: largest, notes } = comparison;
  const errors: Partial<ComparedFigures> = comparison.chamber?.standardError ?? {};
  const columns = FIGURES.filter(([, key]) => key in comparison.mean).map(
    ([title, key, digits]): Column<(typeof SIDES)[number]> => ({
      title,
      numeric: true,
      cell: ([, side]) =>
        [comparison[side][key], ...(side === 'mean' && key in errors ? [errors[key]] : [])]
          .map((value) => value?.toFixed(digits))
          .join(' ± '),
    }),
  );
  return [
    `\n${oneLine(design)} beside ${oneLine(file)} (${KINDS[kind]}):`,
    table([{ title: '', cell: ([name]) => name }, ...columns], SIDES),
    ...(largest
      ? [
          `The largest difference in magnitude is ${largest.magnitude.toFixed(3)}, in S${largest.ports.join(',')} at ${showHz(largest.hz)}.`,
        ]
      : []),
    ...notes.map(oneLine),
  ].join('\n');
}

export const describeMeasurements = (designs: readonly DesignResult[]): string[] =>
  designs.flatMap(({ name, measured = [] }) => measured.map((comparison) => describeComparison(name, comparison)));
