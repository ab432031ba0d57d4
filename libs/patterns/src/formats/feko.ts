import { Lines, quote } from '@portweave/input';
import { dbToPower } from '@portweave/numerics';
import type { Pattern, PowerReference, Vector } from '../pattern.ts';
import { checkPatternCount, isPlausiblePower, Samples } from '../samples.ts';
import { RowReader, type PatternFormat } from './format.ts';
import { cross, frameOf } from './frame.ts';

const FIELD_COLUMNS = ['theta', 'phi', 're(etheta)', 'im(etheta)', 're(ephi)', 'im(ephi)'];
const MOST_COLUMNS = 100;
const POWER_KINDS = new Map<string, PowerReference['kind']>([
  ['gain(total)', 'supplied'],
  ['realisedgain(total)', 'incident'],
  ['realizedgain(total)', 'incident'],
]);

const compact = (text: string): string => text.toLowerCase().replace(/\s/g, '');

/** One solution block: its header's lines, then its rows. */
class Block {
  readonly samples: Samples;
  readonly #lines: Lines;
  readonly #rows: RowReader;
  readonly #numbers = new Map<string, number>();
  readonly #vectors = new Map<string, Vector>();
  #columns: string[] = [];
  #gainColumn = -1;
  #peakGainDb = -Infinity;
  configuration = '';

  constructor(lines: Lines, rows: RowReader) {
    this.samples = new Samples(lines);
    this.#lines = lines;
    this.#rows = rows;
  }

  readHeader(line: string): void {
    const colon = line.indexOf(':');
    const [key, value] = [compact(line.slice(0, colon)), line.slice(colon + 1).trim()];
    if (line.startsWith('"')) this.#readColumns(line);
    else if (key === 'configurationname') this.configuration = value;
    else if (/^(frequency|no\.of(theta|phi)samples)$/.test(key))
      this.#numbers.set(key, this.#rows.numbers.readOne(value));
    else if (/^(origin|[uv]-vector)$/.test(key)) {
      const [x, y, z] = this.#rows.read(value.replace(/[()]|,(?=\s)/g, ' '), 3).values();
      this.#vectors.set(key, [x, y, z]);
    } else if (key === 'resulttype' && /rcs/i.test(value))
      throw this.#lines.error('The file holds a radar cross-section. Export the far field of a driven port.');
  }

  readRow(line: string): void {
    if (this.#columns.length === 0)
      throw this.#lines.error(`${quote(line)} stands before the names of the columns. Export the file again.`);
    const row = this.#rows.read(line, this.#columns.length);
    this.samples.addVolts(row.at(0), row.at(1), row, 2);
    if (this.#gainColumn >= 0) this.#peakGainDb = Math.max(this.#peakGainDb, row.at(this.#gainColumn));
  }

  finish(): Pattern {
    const [thetas, phis] = [this.#numbers.get('no.ofthetasamples'), this.#numbers.get('no.ofphisamples')];
    const [u, v]: Vector[] = [this.#vectors.get('u-vector') ?? [1, 0, 0], this.#vectors.get('v-vector') ?? [0, 1, 0]];
    const frame = frameOf(this.#vectors.get('origin') ?? [0, 0, 0], u, cross(u, v));
    const pattern = this.samples.finish(
      { hz: this.#numbers.get('frequency'), unit: 'volts', drive: 'voltage', ...frame },
      thetas && phis && thetas * phis,
    );
    const kind = POWER_KINDS.get(this.#columns[this.#gainColumn]);
    // The file states no power, but the gain beside the field gives it.
    const value = (4 * Math.PI * pattern.peak.intensity) / dbToPower(this.#peakGainDb);
    return kind && isPlausiblePower(value) ? { ...pattern, power: { kind, value } } : pattern;
  }

  #readColumns(line: string): void {
    if (this.#columns.length > 0) return;
    this.#columns = line
      .split('"', 2 * MOST_COLUMNS)
      .filter((_, at) => at % 2 === 1)
      .map(compact);
    this.#gainColumn = this.#columns.findIndex((name) => POWER_KINDS.has(name));
    if (!FIELD_COLUMNS.every((name, at) => this.#columns.at(at)?.replace("'", '') === name))
      throw this.#lines.error(
        'The columns are not θ, φ and the parts of Eθ and Eφ. Export the far field in spherical coordinates.',
      );
  }
}

function read(text: string, fileName: string): Pattern[] {
  const lines = new Lines(text, fileName);
  const rows = new RowReader(lines);
  const found: { pattern: Pattern; port: number }[] = [];
  const ports = new Map<string, number>();
  let block = new Block(lines, rows);
  function finish(): void {
    const port = ports.get(block.configuration) ?? ports.size;
    ports.set(block.configuration, port);
    checkPatternCount(found.push({ pattern: block.finish(), port }), lines);
    block = new Block(lines, rows);
  }
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (line.startsWith('**') || line.startsWith('##')) continue;
    if (!line.startsWith('#')) block.readRow(line);
    else {
      if (block.samples.count > 0) finish();
      block.readHeader(line.slice(1).trimStart());
    }
  }
  finish();
  return found.map(({ pattern, port }) => (ports.size > 1 ? { ...pattern, port } : pattern));
}

export const fekoFormat: PatternFormat = {
  name: 'FEKO .ffe',
  recognises: (head, fileName) => /\.ffe$/i.test(fileName) || /##\s*File\s+Type:\s*Far\s+field/i.test(head),
  read,
};
