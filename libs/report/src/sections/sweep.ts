import type { Band, Parameters, SweepSeries } from '@portweave/campaign';
import { groups, max } from 'd3-array';
import { sweepFigures } from '../figures/sweep.ts';
import { designLabel } from '../model/designs.ts';
import { sameValue, valueText, type SweptUnits } from '../model/parameters.ts';
import { hasGoals } from '../model/verdict.ts';
import type { Listing, Section } from './section.ts';

function answersListing(lines: readonly SweepSeries[], bands: readonly Band[], unit?: string): Listing {
  const goalText = ({ smallestMeetingGoals }: SweepSeries): string =>
    smallestMeetingGoals === undefined ? 'none' : valueText(smallestMeetingGoals, unit);
  return {
    id: 'sweep-answers',
    title: 'What the sweep shows',
    caption: 'A larger value stops paying where the mean efficiency never gains another 0.1 dB.',
    wide: true,
    columns: [
      { label: 'Design' },
      { label: 'Smallest value that meets the goals' },
      { label: 'Stops paying at' },
      { label: 'Best mean efficiency', unit: 'dB', digits: 2 },
    ],
    rows: lines.map((line) => [
      designLabel(line.design),
      hasGoals({ bands }) ? goalText(line) : undefined,
      line.stopsPayingAt === undefined ? 'not within the sweep' : valueText(line.stopsPayingAt, unit),
      max(line.efficiencyDb),
    ]),
  };
}

/** A section for each swept path, with the other paths held at `through`. */
export function sweepSections(
  sweep: readonly SweepSeries[],
  through: Parameters,
  bands: readonly Band[],
  units: SweptUnits = {},
): Section[] {
  const lines = sweep.filter(({ held }) =>
    Object.entries(held).every(([path, value]) => sameValue(value, through[path])),
  );
  return groups(lines, ({ path }) => path).map(([path, along], index) => ({
    id: `sweep-${index + 1}`,
    title: `Against ${path}`,
    exhibits: [
      ...sweepFigures(along, bands, units),
      ...(along[0].values.every((value) => typeof value === 'number')
        ? [answersListing(along, bands, units[path])]
        : []),
    ],
  }));
}
