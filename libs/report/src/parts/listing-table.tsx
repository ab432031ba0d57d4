import type { ReactElement, ReactNode } from 'react';
import type { Cell } from '../plot/figure.ts';
import { brief, fixed } from '../plot/text.ts';
import type { Column, Listing } from '../sections/section.ts';

/** A table that may be wider than its page, and then scrolls by keyboard too. */
export const Scroller = ({ label, children }: { label: string; children: ReactNode }): ReactElement => (
  <div className="scroller" role="group" aria-label={label} tabIndex={0}>
    {children}
  </div>
);

export const ColumnHead = ({ label, unit, numeric }: Column & { numeric?: boolean }): ReactElement => (
  <th scope="col" className={numeric ? 'number' : undefined}>
    {label}
    {unit && <small>{unit}</small>}
  </th>
);

const cellText = (cell: Cell, { digits }: Column): string | undefined =>
  typeof cell === 'number' ? (digits === undefined ? brief(cell, 5) : fixed(cell, digits)) : cell;

export function ListingTable({ listing: { title, columns, rows } }: { listing: Listing }): ReactElement {
  const shown = columns
    .map((column, at) => ({ ...column, at, numeric: at > 0 && rows.some((row) => typeof row[at] === 'number') }))
    .filter(({ at }) => rows.some((row) => row[at] !== undefined));
  return (
    <Scroller label={title}>
      <table>
        <thead>
          <tr>
            {shown.map((column) => (
              <ColumnHead key={column.at} {...column} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {shown.map((column) => (
                <td key={column.at} className={column.numeric ? 'number' : undefined}>
                  {cellText(row[column.at], column)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
