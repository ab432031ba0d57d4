import { Lines, quote } from '@portweave/input';
import { dbToPower } from '@portweave/numerics';
import type { Pattern, PatternFacts } from '../pattern.ts';
import { fieldOfGain, PER_VOLT, Samples } from '../samples.ts';
import { RowReader, type PatternFormat } from './format.ts';

const HEADER = /^[ \t]*theta\s{0,9}\[[^\]]{0,9}\]\s{0,40}phi\s{0,9}\[/im;
const LONGEST_HEADER = 1000;

/** CST drives a port with a wave of 1 √W at its peak. */
const STIMULATED = { kind: 'incident', value: 0.5, assumed: true } as const;

const QUANTITIES = new Map<string, PatternFacts>([
  ['abs(v)', { unit: 'volts', power: STIMULATED }],
  ['abs(e)', { unit: 'voltsPerMetre', power: STIMULATED }],
  ['abs(grlz)', { unit: 'ratio', power: { kind: 'incident', value: 1 } }],
  ['abs(gain)', { unit: 'ratio', power: { kind: 'accepted', value: 1 } }],
  ['abs(dir.)', { unit: 'ratio' }],
]);

const COMPONENTS = ['abs(theta)', 'phase(theta)', 'abs(phi)', 'phase(phi)'];

/** From a printed magnitude to |F|. */
function magnitudeReader({ unit }: PatternFacts, printedUnit: string, lines: Lines): (printed: number) => number {
  const inDb = printedUnit.startsWith('db');
  if (!(unit === 'ratio' ? /^(dbi?)?$/ : /^(db)?\(?(v|v\/m)?\)?$/).test(printedUnit))
    throw lines.error(
      `The unit is ${quote(printedUnit)}. Export the far field in V, V/m or dBi, or on a linear scale.`,
    );
  if (unit === 'ratio') return (printed) => fieldOfGain(inDb ? dbToPower(printed) : printed);
  return (printed) => PER_VOLT * (inDb ? Math.sqrt(dbToPower(printed)) : printed);
}

function read(text: string, fileName: string): Pattern[] {
  const lines = new Lines(text, fileName);
  let header = lines.next();
  while (header !== undefined && !HEADER.test(header)) header = lines.next();
  const compact = (header ?? '').slice(0, LONGEST_HEADER).toLowerCase().replace(/\s/g, '');
  const columns = Array.from(compact.matchAll(/([^[\]]+)\[([^\]]*)\]/g), ([, name, unit]) => ({ name, unit }));
  const facts = QUANTITIES.get(columns.at(2)?.name ?? '');
  if (!facts || !columns[0].unit.startsWith('deg'))
    throw lines.error(
      'The columns hold no E-field, E-pattern, directivity or gain against degrees. Export one of those.',
    );
  if (!COMPONENTS.every((name, at) => columns.at(3 + at)?.name === name))
    throw lines.error(
      'The columns are not the θ and φ components. Export again, with spherical axes and linear polarisation.',
    );
  const magnitude = magnitudeReader(facts, columns[3].unit, lines);
  const rows = new RowReader(lines);
  const samples = new Samples(lines);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (line.startsWith('--')) continue;
    const row = rows.read(line, columns.length);
    samples.addPolar(row.at(0), row.at(1), magnitude(row.at(3)), row.at(4), magnitude(row.at(5)), row.at(6));
  }
  return [samples.finish(facts)];
}

export const cstAsciiFormat: PatternFormat = {
  name: 'CST ASCII',
  recognises: (head) => HEADER.test(head) && /abs\s?\(/i.test(head),
  read,
};
