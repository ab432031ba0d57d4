import { chooseCases, markdownTable, writePage } from '../pages.ts';
import type { Comparison, ValidationCase } from './case.ts';

const INTRODUCTION = `# Validation

\`npm run validate\` recomputes every figure on this page and writes it. It fails when a difference exceeds its tolerance.
A row without a tolerance is shown for comparison, and is no claim. \`npm run validate -- NAME\` prints the tables of one
file in \`tools/validate/cases\`.

"The thesis" is Leivo and Vukusic, _Improving the Performance of Strongly Coupled Antennas Using a Compensating
Transmission Line Network_, Chalmers EX091/2009.`;

const differenceOf = ({ ours, theirs }: Comparison): number => ours - theirs;
const fails = (row: Comparison): boolean =>
  row.tolerance !== undefined && !(Math.abs(differenceOf(row)) <= row.tolerance);

function show(value: number, digits: number): string {
  const tiny = value !== 0 && Math.abs(value) < 1e-3;
  return (tiny ? value.toExponential(1) : String(Number(value.toPrecision(digits)))).replace(/^-/, '−');
}

const tableOf = (rows: readonly Comparison[]): string =>
  markdownTable(rows, {
    Figure: ({ figure }) => figure,
    Ours: ({ ours }) => show(ours, Math.abs(ours) < 1 ? 3 : 4),
    Theirs: ({ theirs }) => show(theirs, Math.abs(theirs) < 1 ? 3 : 4),
    Difference: (row) => show(differenceOf(row), 2) + (fails(row) ? ' **(fails)**' : ''),
    Tolerance: ({ tolerance }) => (tolerance === undefined ? undefined : show(tolerance, 3)),
    Reason: ({ reason }) => reason,
  });

const { files, all } = chooseCases(new URL('cases/', import.meta.url));
const sections: string[] = [];
const failures: string[] = [];
for (const file of files) {
  for (const each of ((await import(file.url)) as { cases: ValidationCase[] }).cases) {
    const rows = await each.run();
    sections.push(`## ${each.title}\n\n${each.method}\n\n${tableOf(rows)}`);
    failures.push(...rows.filter(fails).map(({ figure }) => `${each.title}: ${figure}`));
    console.log(`${sections[sections.length - 1]}\n`);
  }
}
if (all) await writePage('docs/validation.md', [INTRODUCTION, ...sections]);
for (const failure of failures) console.error(`Outside its tolerance: ${failure}`);
process.exit(failures.length > 0 ? 1 : 0);
