import { times, transpose, type Matrix } from '@portweave/numerics';
import type { NPort } from '../n-port.ts';

const NUMBERS_PER_LINE = 8;

const showValue = (value: number): string => value.toExponential(12).padStart(19);

/** Version 1 puts a two-port on one line, by columns; any other size goes by rows, four entries to a line. */
function linesOf(s: Matrix): Float64Array[] {
  if (s.rows === 2) return [transpose(s).data];
  const rows = times(s.rows, (row) => s.data.subarray(2 * row * s.cols, 2 * (row + 1) * s.cols));
  return rows.flatMap((row) =>
    times(Math.ceil(row.length / NUMBERS_PER_LINE), (line) =>
      row.subarray(line * NUMBERS_PER_LINE, (line + 1) * NUMBERS_PER_LINE),
    ),
  );
}

/** Older tools read only ASCII, and a line break would end the comment. */
const asComment = (text: string): string =>
  `! ${text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/g, '?')}`;

export const touchstoneExtension = (network: NPort): string => `s${network.s[0].rows}p`;

/** Touchstone 1.0, which every tool reads. Name the file with `touchstoneExtension`. */
export function writeTouchstone(network: NPort, comments: readonly string[] = []): string {
  const data = network.s.flatMap((s, index) =>
    linesOf(s).map((values, line) => {
      const frequency = line === 0 ? String(network.frequenciesHz[index]) : '';
      return [frequency.padEnd(12), ...Array.from(values, showValue)].join(' ');
    }),
  );
  return [...comments.map(asComment), `# Hz S RI R ${network.referenceOhms}`, ...data, ''].join('\n');
}
