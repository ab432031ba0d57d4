import type { CampaignResult, PointResult } from '@portweave/campaign';
import type { ReactElement } from 'react';
import { designLabel } from '../model/designs.ts';
import { valueText, type SweptUnits } from '../model/parameters.ts';
import { rankPoints, type Choice } from '../model/ranking.ts';
import { hasGoals } from '../model/verdict.ts';
import { DesignTable, type DesignRow } from '../parts/design-table.tsx';
import { sweepSections } from '../sections/sweep.ts';
import { Sections } from './exhibits.tsx';
import { Chapter } from './point-chapters.tsx';

const [MOST_FINISHED_ROWS, MOST_FAILED_ROWS] = [60, 20];

interface Props {
  readonly result: CampaignResult;
  readonly units: SweptUnits;
}

export function SweepChapter({ result: { points, sweep = [] }, units }: Props): ReactElement {
  const ranked = rankPoints(points);
  const best = ranked.at(0)?.point;
  const paths = Object.keys(points[0].parameters);
  const rowOf = (point: PointResult, design?: Choice['design']): DesignRow & { key: number } => ({
    key: point.index,
    cells: [...paths.map((path) => valueText(point.parameters[path], units[path])), design && designLabel(design.name)],
    figures: design ?? point.error ?? 'Failed',
    best: point === best,
  });
  const rows = [
    ...ranked.slice(0, MOST_FINISHED_ROWS).map(({ point, design }) => rowOf(point, design)),
    ...points
      .filter(({ status }) => status === 'failed')
      .slice(0, MOST_FAILED_ROWS)
      .map((point) => rowOf(point)),
  ].sort((a, b) => a.key - b.key);
  return (
    <Chapter title="The sweep">
      {best && <Sections sections={sweepSections(sweep, best.parameters, best.bands ?? [], units)} />}
      <h3>The best design at each point</h3>
      <DesignTable
        label="Sweep points"
        heads={[...paths, 'Best design']}
        rows={rows}
        goals={best !== undefined && hasGoals(best)}
      />
      {rows.length < points.length && (
        <p className="muted">{`${rows.length} of ${points.length} points: the best, and the first failures. The exported figures hold them all.`}</p>
      )}
    </Chapter>
  );
}
