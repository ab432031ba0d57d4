import type { CampaignResult, DesignResult, JsonMatrix } from '@portweave/campaign';
import { writeCsv, type CsvCell } from '@portweave/input/csv';
import type { ExportedFile } from '../../export-format.ts';

type Row = Record<string, CsvCell>;

/** Excel reads a CSV file as UTF-8 only after this mark. */
const BYTE_ORDER_MARK = '\ufeff';

/** Nested figures under dotted names, as the JSON has them: `budget.radiated`. Ports count from 1. */
function flatten(value: unknown, name = ''): Row {
  if (typeof value !== 'object' || value === null) return { [name]: value as CsvCell };
  const parts = Object.entries(value).map(([key, inner]) => {
    const part = Array.isArray(value) ? String(Number(key) + 1) : key;
    return Object.entries(flatten(inner, name ? `${name}.${part}` : part));
  });
  return Object.fromEntries(parts.flat());
}

const entriesOf = (s: JsonMatrix = []): Row =>
  flatten(
    s.map((row) => row.map(([re, im]) => ({ re, im }))),
    's',
  );

const TABLES: Readonly<Record<string, (design: DesignResult) => Row[]>> = {
  summary: ({ goalsMet, mean, worst, standardError, size, partCount, belowLimitDb, tolerance }) => [
    flatten({ goalsMet, mean, worst, standardError, size, partCount, belowLimitDb, yield: tolerance?.yield }),
  ],
  frequencies: ({ byFrequency }) => byFrequency.map(({ s, ...figures }) => ({ ...flatten(figures), ...entriesOf(s) })),
  capacity: ({ capacityCurve: { snrDb, waterFilling, equalPower } }) =>
    snrDb.map((snr, at) => ({ snrDb: snr, waterFilling: waterFilling[at], equalPower: equalPower[at] })),
  diversity: ({ diversityCurves: { probability, mrcDb, selectionDb, branchesDb } }) =>
    probability.map((level, at) =>
      flatten({
        probability: level,
        mrcDb: mrcDb[at],
        selectionDb: selectionDb[at],
        branchesDb: branchesDb.map((branch) => branch[at]),
      }),
    ),
  measured: ({ measured = [] }) =>
    measured.flatMap(({ kind, file, byFrequency }) =>
      byFrequency.map(({ s, ...figures }) => ({ kind, file, ...flatten(figures), ...entriesOf(s) })),
    ),
};

function rowsOf({ points }: CampaignResult, table: string): Row[] {
  return points.flatMap(({ index, parameters, designs, error }): Row[] => {
    const point = { point: index + 1, ...flatten(parameters) };
    if (error !== undefined) return table === 'summary' ? [{ ...point, error }] : [];
    return designs.flatMap((design) => TABLES[table](design).map((row) => ({ ...point, design: design.name, ...row })));
  });
}

function csvFile(name: string, rows: readonly Row[]): ExportedFile[] {
  const columns = new Set<string>();
  for (const row of rows) for (const key in row) if (row[key] !== undefined) columns.add(key);
  const names = [...columns];
  const content = BYTE_ORDER_MARK + writeCsv([names, ...rows.map((row) => names.map((column) => row[column]))]);
  return rows.length > 0 ? [{ name: `${name}.csv`, mediaType: 'text/csv', content }] : [];
}

/** The whole result as JSON, and its figures as tables with a row for each point and design. */
export const figureFiles = (result: CampaignResult): ExportedFile[] => [
  { name: 'results.json', mediaType: 'application/json', content: `${JSON.stringify(result)}\n` },
  ...Object.keys(TABLES).flatMap((table) => csvFile(table, rowsOf(result, table))),
];
