import Papa from 'papaparse';
import { Lines } from './lines.ts';
import { NumberReader } from './numbers.ts';
import { quote, showCount } from './wording.ts';

export type CsvCell = string | number | boolean | null | undefined;

const DELIMITERS = [',', ';', '\t', '|', ' '];
const MOST_TITLE_LINES = 200;
const LONGEST_ROW = 100_000;
const HZ_PER_UNIT = new Map(Object.entries({ hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 }));

/** What a spreadsheet would run as a formula. Such text gets a leading apostrophe; numbers are left alone. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

export const writeCsv = (rows: readonly (readonly CsvCell[])[]): string =>
  `${Papa.unparse([...rows], { escapeFormulae: FORMULA })}\r\n`;

/** `Theta (°)` and `theta_deg` are one name. */
const columnName = (written: string): string =>
  written
    .toLowerCase()
    .replace(/[θϑ]/g, 'theta')
    .replace(/[φϕ]/g, 'phi')
    .replace(/°|degrees?/g, 'deg')
    .replace('realized', 'realised')
    .replace(/[^a-z\d]/g, '');

function splitRow(line: string, delimiter: string): string[] {
  let cells: string[];
  if (delimiter === ' ') cells = line.split(/\s+/);
  else if (!line.includes('"')) cells = line.split(delimiter);
  else cells = Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0];
  while (cells.at(-1)?.trim() === '') cells.pop();
  return cells;
}

/** Numbers under named columns, as spreadsheets save them: any delimiter, either decimal mark, titles above. */
export class CsvReader {
  readonly lines: Lines;
  readonly numbers: NumberReader;
  readonly #names: readonly string[];
  readonly #delimiter: string;
  readonly #header: string;
  #cells: string[] = [];

  private constructor(lines: Lines, header: string, delimiter: string) {
    this.lines = lines;
    this.numbers = new NumberReader(lines);
    this.#names = splitRow(header, delimiter).map(columnName);
    this.#delimiter = delimiter;
    this.#header = header;
  }

  /** The table under the first row in which each pattern matches a name, without its case and punctuation. */
  static find(text: string, fileName: string, wanted: readonly RegExp[]): CsvReader | undefined {
    const lines = new Lines(text, fileName);
    for (let line = lines.next(); line !== undefined && lines.number <= MOST_TITLE_LINES; line = lines.next()) {
      if (line.length > LONGEST_ROW || !/[a-z]{2}/i.test(line) || /^(!|\/\/)/.test(line)) continue;
      for (const delimiter of DELIMITERS) {
        const reader = new CsvReader(lines, line, delimiter);
        if (wanted.every((pattern) => reader.#names.some((name) => pattern.test(name)))) return reader;
      }
    }
    return undefined;
  }

  /** The place of the first of these names that the header has. */
  column(...names: readonly string[]): number | undefined {
    const name = names.find((each) => this.#names.includes(each));
    if (name === undefined) return undefined;
    if (this.#names.indexOf(name) === this.#names.lastIndexOf(name)) return this.#names.indexOf(name);
    throw this.lines.error(`Two columns are named ${quote(name)}. Keep one of them.`);
  }

  /** Gives the current row's frequency in Hz, where the table has such a column. */
  frequencyColumn(): (() => number) | undefined {
    const name = this.#names.find((each) => each.startsWith('freq'));
    const column = this.column(name ?? 'freq');
    if (name === undefined || column === undefined) return undefined;
    const hzPerUnit = HZ_PER_UNIT.get(name.replace(/^freq(uency)?(in)?/, ''));
    if (!hzPerUnit)
      throw this.lines.error('The frequency column has no unit. Name it frequency_hz, frequency_mhz or frequency_ghz.');
    return () => {
      const hz = this.number(column) * hzPerUnit;
      if (hz > 0 && hz < Infinity) return hzPerUnit === 1 ? hz : Math.round(hz * 1e3) / 1e3;
      throw this.lines.error(`The frequency is ${hz} Hz. Write a positive one.`);
    };
  }

  /** Moves to the next row of data, past comments, empty rows and repeats of the header. */
  next(): boolean {
    for (let line = this.lines.next(); line !== undefined; line = this.lines.next()) {
      if (line.startsWith('#') || line === this.#header) continue;
      if (line.length > LONGEST_ROW)
        throw this.lines.error(`This row has over ${LONGEST_ROW} characters. Check the file's line ends.`);
      this.#cells = splitRow(line, this.#delimiter);
      if (this.#cells.length > this.#names.length)
        throw this.lines.error(
          `This row has ${this.#cells.length} cells under ${showCount(this.#names.length, 'name')}. ` +
            'If its numbers have decimal commas, separate the cells with semicolons.',
        );
      if (this.#cells.length > 0) return true;
    }
    return false;
  }

  number(column: number): number {
    const written = this.#cells.at(column)?.trim();
    if (written) return this.numbers.readOne(written);
    throw this.lines.error(
      `This row has nothing under ${quote(splitRow(this.#header, this.#delimiter)[column])}. Fill it in.`,
    );
  }

  /** A port's number, counted from 0. */
  port(column: number): number {
    const port = this.number(column);
    if (Number.isInteger(port) && port >= 1 && port <= 999) return port - 1;
    throw this.lines.error(`The port is ${port}. Number the ports from 1.`);
  }
}
