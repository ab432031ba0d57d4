import type { Band, JsonMatrix } from '@portweave/campaign';
import { groups } from 'd3-array';
import type { Axis } from '../plot/axis.ts';
import type { Figure, Heading, Pair } from '../plot/figure.ts';
import { DISTINCT_PENS, penAt, type Pen } from '../plot/palette.ts';
import type { Rule } from '../plot/rule.tsx';
import { xyFigure, type Trace } from '../plot/xy.tsx';
import {
  couplings,
  curve,
  entryDb,
  entryName,
  frequencyAxis,
  magnitudeAxis,
  reflections,
  type AtFrequency,
} from './frequency.ts';

/** Two accounts of the same thing, such as a model and a measurement. */
export interface Overlay<Row extends AtFrequency> {
  readonly bands: readonly Band[];
  readonly model: { readonly name: string; readonly rows: readonly Row[] };
  readonly check: { readonly name: string; readonly rows: readonly Row[] };
}

interface Quantity<Row> {
  readonly label: string;
  readonly of: (row: Row) => number;
}

const ALIKE_DB = 0.01;

export const modelPen = (pen: Pen): Pen => ({ ...pen, dash: '5 3', width: 1.4 });
export const checkPen = (pen: Pen): Pen => ({ ...pen, dash: undefined });

/** The model is dashed, and what checks it is solid with markers. */
export function overlayFigure<Row extends AtFrequency>(
  { bands, model, check }: Overlay<Row>,
  plot: Heading & { readonly y: Axis; readonly rules?: readonly Rule[] },
  quantities: readonly Quantity<Row>[],
): Figure {
  const traces = quantities.flatMap(({ label, of }, index): Trace[] => {
    const named = (name: string): string => (quantities.length > 1 ? `${label}, ${name.toLowerCase()}` : name);
    return [
      { label: named(model.name), pen: modelPen(penAt(index)), points: curve(model.rows, of) },
      { label: named(check.name), pen: checkPen(penAt(index)), shape: 'marked', points: curve(check.rows, of) },
    ];
  });
  return xyFigure({ ...plot, x: frequencyAxis(bands), traces });
}

/** Every distinct entry of a small matrix; of a large one, its first column. */
function entriesToOverlay(ports: number): Pair[] {
  const all = [...reflections(ports), ...couplings(ports)];
  return ports <= 2 ? all : all.filter(([, column]) => column === 0).slice(0, DISTINCT_PENS);
}

export function scatteringOverlay(
  overlay: Overlay<AtFrequency & { readonly s: JsonMatrix }>,
  heading: Heading,
): Figure {
  const rows = [...overlay.model.rows, ...overlay.check.rows];
  const entries = entriesToOverlay(overlay.check.rows[0].s.length);
  // Entries that symmetry makes equal would hide one another, so they share a curve.
  const firstAlike = (entry: Pair): Pair =>
    entries.find((other) => rows.every(({ s }) => Math.abs(entryDb(s, entry) - entryDb(s, other)) < ALIKE_DB)) ?? entry;
  return overlayFigure(
    overlay,
    { ...heading, y: magnitudeAxis() },
    groups(entries, firstAlike).map(([entry, alike]) => ({
      label: alike.map(entryName).join(' = '),
      of: ({ s }) => entryDb(s, entry),
    })),
  );
}
