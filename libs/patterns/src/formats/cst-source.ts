import { Lines, quote } from '@portweave/input';
import { times } from '@portweave/numerics';
import type { Pattern, PowerReference, Vector } from '../pattern.ts';
import { checkPatternCount, Samples } from '../samples.ts';
import { RowReader, type PatternFormat } from './format.ts';
import { frameOf } from './frame.ts';

/** CST writes −1 for a power that it does not know. */
function powerOf(accepted: number, stimulated: number): PowerReference | undefined {
  if (stimulated > 0) return { kind: 'incident', value: stimulated };
  return accepted > 0 ? { kind: 'accepted', value: accepted } : undefined;
}

function nextStatement(lines: Lines): string | undefined {
  let line = lines.next();
  while (line?.startsWith('//')) line = lines.next();
  return line;
}

function read(text: string, fileName: string): Pattern[] {
  const lines = new Lines(text, fileName);
  const rows = new RowReader(lines);
  const next = (): string => nextStatement(lines) ?? '';
  const numbers = (count: number): number[] => Array.from(rows.read(next(), count).values());
  const vector = (): Vector => numbers(3) as [number, number, number];

  const [version, type] = [next(), next()];
  if (!/^3([.,]0)?$/.test(version) || !/^farfield$/i.test(type))
    throw lines.error(
      `The file has version ${quote(version)} and type ${quote(type)}. Export a far-field source of version 3.0 and type Farfield.`,
    );
  const [count] = numbers(1);
  if (!Number.isInteger(count) || count < 1)
    throw lines.error(`The count of frequencies is ${count}. Export the file again.`);
  checkPatternCount(count, lines);
  const [position, zAxis, xAxis] = [vector(), vector(), vector()];
  const headers = times(count, () => times(4, () => numbers(1)[0]));

  const patterns = headers.map(([, accepted, stimulated, hz]) => {
    const [phiCount, thetaCount] = numbers(2);
    const samples = new Samples(lines);
    while (samples.count < phiCount * thetaCount) {
      const row = rows.read(next(), 6);
      samples.addVolts(row.at(1), row.at(0), row, 2);
    }
    return samples.finish({
      hz,
      unit: 'volts',
      power: powerOf(accepted, stimulated),
      ...frameOf(position, xAxis, zAxis),
    });
  });
  if (nextStatement(lines) === undefined) return patterns;
  throw lines.error('More data follows the last pattern that the header counts. Export the file again.');
}

export const cstSourceFormat: PatternFormat = {
  name: 'CST .ffs',
  recognises: (head, fileName) => /\.ffs$/i.test(fileName) || /\/\/\s*CST\s+Farfield\s+Source/i.test(head),
  read,
};
