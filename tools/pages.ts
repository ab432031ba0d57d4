import { readdirSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

export interface CaseFile {
  readonly name: string;
  readonly url: string;
}

/** The case files that the command's arguments name; with no argument, all of them. */
export function chooseCases(folder: URL): { files: CaseFile[]; all: boolean } {
  const names = readdirSync(folder).flatMap((file) => /^([^.]+)\.ts$/.exec(file)?.[1] ?? []);
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    console.error(`No case is named "${unknown}". Use any of: ${names.join(', ')}.`);
    process.exit(2);
  }
  const chosen = asked.length > 0 ? asked : names.sort();
  return { files: chosen.map((name) => ({ name, url: new URL(`${name}.ts`, folder).href })), all: asked.length === 0 };
}

/** Columns that are empty in every row are left out. */
export function markdownTable<Row>(
  rows: readonly Row[],
  columns: Readonly<Record<string, (row: Row) => string | undefined>>,
): string {
  const used = Object.entries(columns).filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/\\?\|/g, '\\|')).join(' | ')} |`;
  return [
    line(used.map(([title]) => title)),
    line(used.map(() => '---')),
    ...rows.map((row) => line(used.map(([, cell]) => cell(row) ?? ''))),
  ].join('\n');
}

export async function writePage(path: string, sections: readonly string[]): Promise<void> {
  writeFileSync(path, await format(sections.join('\n\n'), { ...(await resolveConfig(path)), filepath: path }));
}
