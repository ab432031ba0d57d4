import { axisTitle } from '../plot/axis.ts';
import type { Cell, Figure, Heading, Table } from '../plot/figure.ts';

export interface Column {
  readonly label: string;
  readonly unit?: string;
  /** Decimals of its numbers; by default five significant digits. */
  readonly digits?: number;
}

/** A table for reading. Columns that no row fills are left out. */
export interface Listing extends Heading {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export type Exhibit = Figure | Listing;

/** What the report prints under one heading, and the app shows in one view. */
export interface Section {
  /** The last part of the view's address. */
  readonly id: string;
  readonly title: string;
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  readonly exhibits: readonly Exhibit[];
}

export const isListing = (exhibit: Exhibit): exhibit is Listing => 'columns' in exhibit;

export const listingTable = ({ columns, rows }: Listing): Table => ({ columns: columns.map(axisTitle), rows });

/** Drops the sections that have nothing to show. */
export const filled = (sections: readonly Section[]): Section[] =>
  sections.filter(({ exhibits, warnings = [] }) => exhibits.length + warnings.length > 0);
