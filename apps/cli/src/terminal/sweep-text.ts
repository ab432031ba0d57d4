import type { Campaign, SweepSeries } from '@portweave/campaign';
import { showParameters } from './parameters.ts';
import { table, type Column } from './table.ts';

const MOST_SERIES = 24;

const bestIndex = ({ efficiencyDb }: SweepSeries): number =>
  efficiencyDb.reduce((best, value, index) => (value > efficiencyDb[best] ? index : best), 0);

const COLUMNS = {
  design: {
    title: 'Design',
    cell: ({ design, held }) => (Object.keys(held).length > 0 ? `${design} (${showParameters(held)})` : design),
  },
  best: {
    title: 'Best efficiency, dB',
    numeric: true,
    cell: (series) => series.efficiencyDb[bestIndex(series)].toFixed(2),
  },
  at: { title: 'at', numeric: true, cell: (series) => JSON.stringify(series.values[bestIndex(series)]) },
  goals: {
    title: 'Smallest that meets the goals',
    numeric: true,
    cell: ({ smallestMeetingGoals }) => String(smallestMeetingGoals ?? 'none'),
  },
  pays: {
    title: 'Stops paying at',
    numeric: true,
    cell: ({ stopsPayingAt }) => String(stopsPayingAt ?? 'still rising'),
  },
} satisfies Record<string, Column<SweepSeries>>;

function describePath(title: string, series: readonly SweepSeries[], withGoals: boolean): string {
  const ordered = series.every(({ values }) => values.every((value) => typeof value === 'number'));
  const { design, best, at, goals, pays } = COLUMNS;
  const columns = [design, best, at, ...(ordered && withGoals ? [goals] : []), ...(ordered ? [pays] : [])];
  const more = series.length > MOST_SERIES ? `\n…and ${series.length - MOST_SERIES} more; --json has them all.` : '';
  return `Along ${title}:\n${table(columns, series.slice(0, MOST_SERIES))}${more}`;
}

/** The sweep's answer, one table for each swept path. */
export const describeSweep = (sweep: readonly SweepSeries[], units: Campaign['units'], withGoals: boolean): string[] =>
  [...new Set(sweep.map(({ path }) => path))].map((path) =>
    describePath(
      path in units ? `${path}, in ${units[path]}` : path,
      sweep.filter((series) => series.path === path),
      withGoals,
    ),
  );
