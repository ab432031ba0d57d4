import type { MeanFigures, WorstFigures } from '@portweave/campaign';
import type { ReactElement, ReactNode } from 'react';
import { Stroke } from '../plot/legend.tsx';
import type { Pen } from '../plot/palette.ts';
import { fixed } from '../plot/text.ts';
import type { Column } from '../sections/section.ts';
import { ColumnHead, Scroller } from './listing-table.tsx';

export interface MainFigures {
  readonly goalsMet: boolean;
  readonly mean: Pick<MeanFigures, 'efficiencyDb' | 'ecc' | 'capacity' | 'diversityGainDb'>;
  readonly worst: Pick<WorstFigures, 'efficiencyDb' | 'ecc'>;
}

export interface DesignRow {
  readonly key: string | number;
  /** One cell for each of the table's `heads`. */
  readonly cells: readonly ReactNode[];
  /** The design's figures, or why there are none. */
  readonly figures: MainFigures | string;
  readonly best?: boolean;
  /** Its campaign sets no goals, though those of other rows may. */
  readonly goalless?: boolean;
}

export const MAIN_FIGURES: readonly (Column & { digits: number; of: (design: MainFigures) => number })[] = [
  { label: 'Mean efficiency', unit: 'dB', digits: 2, of: ({ mean }) => mean.efficiencyDb },
  { label: 'Worst efficiency', unit: 'dB', digits: 2, of: ({ worst }) => worst.efficiencyDb },
  { label: 'Mean ECC', digits: 3, of: ({ mean }) => mean.ecc },
  { label: 'Worst ECC', digits: 3, of: ({ worst }) => worst.ecc },
  { label: 'Capacity', unit: 'bit/s/Hz', digits: 2, of: ({ mean }) => mean.capacity },
  { label: 'Diversity gain', unit: 'dB', digits: 1, of: ({ mean }) => mean.diversityGainDb },
];

export const GoalsBadge = ({ met, children }: { met: boolean; children?: string }): ReactElement => (
  <span className={`badge ${met ? 'good' : 'poor'}`}>{children ?? (met ? 'Met' : 'Missed')}</span>
);

export const PenKey = ({ pen }: { pen: Pen }): ReactElement => (
  <svg className="pen" width={26} height={10} aria-hidden>
    <Stroke d="M0 5H26" pen={{ ...pen, width: 2.4 }} />
  </svg>
);

interface Props {
  readonly label: string;
  readonly heads: readonly string[];
  readonly rows: readonly DesignRow[];
  /** Whether there are goals to meet. */
  readonly goals: boolean;
}

export function DesignTable({ label, heads, rows, goals }: Props): ReactElement {
  return (
    <Scroller label={label}>
      <table>
        <thead>
          <tr>
            {heads.map((head, at) => (
              <ColumnHead key={at} label={head} />
            ))}
            {goals && <ColumnHead label="Goals" />}
            {MAIN_FIGURES.map((column) => (
              <ColumnHead key={column.label} {...column} numeric />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, cells, figures, best, goalless }) => (
            <tr key={key} className={best ? 'best' : undefined}>
              {cells.map((cell, at) => (
                <td key={at} className="name">
                  <span>{cell}</span>
                </td>
              ))}
              {typeof figures === 'string' ? (
                <td className="failure" colSpan={MAIN_FIGURES.length + Number(goals)}>
                  {figures}
                </td>
              ) : (
                <>
                  {goals && <td>{!goalless && <GoalsBadge met={figures.goalsMet} />}</td>}
                  {MAIN_FIGURES.map(({ label: name, digits, of }) => (
                    <td key={name} className="number">
                      {fixed(of(figures), digits)}
                    </td>
                  ))}
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
