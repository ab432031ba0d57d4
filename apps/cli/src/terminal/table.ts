import { oneLine } from './output.ts';

export interface Column<Row> {
  readonly title: string;
  readonly numeric?: boolean;
  cell(row: Row): string;
}

export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const aligned = columns.map((column) => {
    const cells = [column.title, ...rows.map((row) => column.cell(row))].map(oneLine);
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return cells.map((cell) => (column.numeric ? cell.padStart(width) : cell.padEnd(width)));
  });
  return aligned[0]
    .map((_, line) =>
      aligned
        .map((cells) => cells[line])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
