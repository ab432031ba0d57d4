import { Lines } from '@portweave/input';
import { cArg, complex, sum, type Complex } from '@portweave/numerics';
import type { Pattern } from '../pattern.ts';
import { RADIANS } from '../quadrature.ts';
import { checkPatternCount, PER_VOLT, Samples } from '../samples.ts';
import { RowReader, startsWithNumber, type PatternFormat } from './format.ts';

const ROW_NUMBERS = 11;
const LONGEST_LINE = 1000;
const MOST_SOURCES = 999;

interface Source {
  readonly segment: number;
  readonly volts: Complex;
  readonly ohms: Complex;
  readonly watts: number;
}

/** Fortran's columns touch where a number is negative, and the sense of polarisation is a word or a blank. */
const apart = (line: string): string => line.replace(/linear|right|left/i, ' ').replace(/(?<=\d)-/g, ' -');

class Listing {
  readonly #lines: Lines;
  readonly #rows: RowReader;
  readonly #found: { pattern: Pattern; port: number }[] = [];
  readonly #ports = new Map<string, number>();
  #hz?: number;
  #sources: Source[] = [];
  /** What e^(−jkr)/r did to the printed fields. */
  #range = { metres: 1, phaseDeg: 0 };
  #table: 'sources' | Samples | undefined;
  /** The count of directions that the last RP card asked for. */
  #requested?: number;

  constructor(lines: Lines) {
    this.#lines = lines;
    this.#rows = new RowReader(lines);
  }

  read(line: string): void {
    const table = this.#table;
    if (!startsWithNumber(line)) this.#readWords(line.slice(0, LONGEST_LINE));
    else if (table === 'sources') this.#readSource(line);
    else if (table) this.#readDirection(table, line);
  }

  finish(): Pattern[] {
    // A listing that was cut short ends inside its table.
    if (this.#table instanceof Samples) this.#closePattern(this.#table, this.#requested);
    return this.#found.map(({ pattern, port }) => (this.#ports.size > 1 ? { ...pattern, port } : pattern));
  }

  #readWords(line: string): void {
    if (this.#table === 'sources' && this.#sources.length > 0) this.#table = undefined;
    if (this.#table instanceof Samples && this.#table.count > 0) this.#closePattern(this.#table);
    const number = (pattern: RegExp): number | undefined => {
      const written = pattern.exec(line)?.[1];
      return written === undefined ? undefined : this.#rows.numbers.readOne(written);
    };
    const megahertz = number(/^frequency\s*[:=]\s*([\d.,e+-]+)\s*mhz$/i);
    if (megahertz !== undefined) this.#hz = Math.round(megahertz * 1e9) / 1e3;
    const card = /data card no.\s*\d+\s+(\w\w)\s+-?\d+\s+(\d+)\s+(\d+)/i.exec(line);
    if (card?.[1].toUpperCase() === 'RP') this.#requested = Number(card[2]) * Number(card[3]);
    if (/^-[- ]*antenna input parameters/i.test(line)) [this.#table, this.#sources] = ['sources', []];
    else if (/^-[- ]*radiation patterns/i.test(line))
      [this.#table, this.#range] = [new Samples(this.#lines), { metres: 1, phaseDeg: 0 }];
    else if (this.#table instanceof Samples)
      this.#range = {
        metres: number(/^range\s*[:=]\s*([\d.,e+-]+)/i) ?? this.#range.metres,
        phaseDeg: number(/at phase:?\s*([\d.,-]+)/i) ?? this.#range.phaseDeg,
      };
  }

  #readSource(line: string): void {
    const [, segment, reVolts, imVolts, , , resistance, reactance, , , watts] = this.#rows
      .read(apart(line.replace('*', ' ')), ROW_NUMBERS)
      .values();
    if (
      this.#sources.push({ segment, volts: complex(reVolts, imVolts), ohms: complex(resistance, reactance), watts }) >
      MOST_SOURCES
    )
      throw this.#lines.error(`The model has over ${MOST_SOURCES} sources. Drive one port at a time.`);
  }

  #readDirection(samples: Samples, line: string): void {
    const row = this.#rows.read(apart(line), ROW_NUMBERS);
    const size = PER_VOLT * this.#range.metres;
    const phase = this.#range.phaseDeg + (this.#sources.length === 1 ? cArg(this.#sources[0].volts) / RADIANS : 0);
    samples.addPolar(row.at(0), row.at(1), size * row.at(7), row.at(8) - phase, size * row.at(9), row.at(10) - phase);
  }

  #closePattern(samples: Samples, stated?: number): void {
    const key = this.#sources.map(({ segment }) => segment).join();
    const port = this.#ports.get(key) ?? this.#ports.size;
    const value = sum(this.#sources.map(({ watts }) => watts));
    const power = value > 0 ? ({ kind: 'supplied', value } as const) : undefined;
    const pattern = samples.finish(
      { hz: this.#hz, unit: 'volts', power, sourceOhms: this.#sources.map(({ ohms }) => ohms) },
      stated,
    );
    this.#ports.set(key, port);
    checkPatternCount(this.#found.push({ pattern, port }), this.#lines);
    this.#table = undefined;
  }
}

export const necFormat: PatternFormat = {
  name: 'NEC output',
  recognises: (head, fileName) =>
    /\.nout$/i.test(fileName) || /numerical\s+electromagnetics\s+code|-\s+radiation\s+patterns\s+-/i.test(head),
  read(text, fileName) {
    const lines = new Lines(text, fileName);
    const listing = new Listing(lines);
    for (let line = lines.next(); line !== undefined; line = lines.next()) listing.read(line);
    const patterns = listing.finish();
    if (patterns.length > 0) return patterns;
    throw lines.error('The listing holds no radiation pattern. Add an RP card, and run NEC again.');
  },
};
