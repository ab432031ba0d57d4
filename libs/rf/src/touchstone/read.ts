import { decodeCharacters, Lines, quote } from '@portweave/input';
import { assemble } from './assemble.ts';
import { Comments } from './comments.ts';
import { MOST_TOUCHSTONE_PORTS, type TouchstoneFile } from './file.ts';
import { checkPortCount, parseKeyword, parseOptions, wordsOf, type Header } from './header.ts';
import { Records } from './records.ts';

const STARTS_WITH_NUMBER = /^[-+−]?[.,]?\d/;

/** In version 1 only a frequency's first line has an odd count of numbers, so the first record shows the size. */
function inferPorts(text: string, fileName: string): number {
  const lines = new Lines(text, fileName);
  let count = 0;
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (!STARTS_WITH_NUMBER.test(line)) continue;
    const width = wordsOf(line.split('!', 1)[0]).length;
    if (count > 0 && width % 2 === 1) break;
    count += width;
  }
  const ports = Math.sqrt((count - 1) / 2);
  if (Number.isInteger(ports)) return ports;
  throw lines.error(
    'Neither the name nor the data shows how many ports there are. End the name in .s2p for two, and so on.',
  );
}

class Parser {
  readonly #text: string;
  readonly #lines: Lines;
  readonly #comments: Comments;
  readonly #notes = new Set<string>();
  #header: Header = {};
  #records?: Records;
  /** The list of the last keyword, which may go on over more lines. */
  #openList?: string[];
  #section: 'body' | 'information' | 'end' = 'body';
  #optionLine = '';

  constructor(text: string, fileName: string) {
    this.#text = text;
    this.#lines = new Lines(text, fileName);
    this.#comments = new Comments(this.#lines);
  }

  parse(): TouchstoneFile {
    const lines = this.#lines;
    for (let line = lines.next(); line !== undefined; line = lines.next()) {
      const bang = line.indexOf('!');
      if (bang !== 0) this.#readStatement(bang < 0 ? line : line.slice(0, bang).trimEnd());
      if (bang >= 0) this.#comments.read(line.slice(bang + 1).trimStart());
    }
    const { options } = this.#header;
    this.#records?.close();
    if (!options || !this.#records?.frequenciesHz.length)
      throw lines.error('The file holds no network data. Export it again, with at least one frequency.');
    return assemble({
      lines,
      header: this.#header,
      options,
      records: this.#records,
      comments: this.#comments,
      notes: [...this.#notes],
    });
  }

  #readStatement(statement: string): void {
    this.#comments.interrupt();
    if (this.#section === 'information') {
      if (/^\[end[ _]information\]/i.test(statement)) this.#section = 'body';
    } else if (this.#section === 'end') this.#notes.add('What follows [End] is left out.');
    else if (statement.startsWith('#')) this.#readOptionLine(statement.slice(1));
    else if (statement.startsWith('[')) this.#readKeyword(statement);
    else if (this.#openList && this.#openList.length < (this.#header.ports ?? MOST_TOUCHSTONE_PORTS))
      for (const word of wordsOf(statement)) this.#openList.push(word);
    else (this.#records ??= this.#startRecords(statement)).read(statement);
  }

  #readOptionLine(text: string): void {
    const spelling = wordsOf(text).join(' ').toUpperCase();
    if (!this.#header.options) {
      this.#header.options = parseOptions(text, this.#lines);
      this.#optionLine = spelling;
    } else if (spelling !== this.#optionLine)
      this.#notes.add('The file has option lines that differ. The first one counts.');
  }

  #readKeyword(statement: string): void {
    const close = statement.indexOf(']');
    if (close < 0) throw this.#lines.error(`The keyword ${quote(statement)} has no closing bracket. Add one.`);
    const name = statement
      .slice(1, close)
      .trim()
      .toLowerCase()
      .replace(/[\s_-]+/g, ' ');
    this.#openList = undefined;
    this.#records?.close();
    if (name !== 'version' && name !== 'end' && !this.#header.version)
      throw this.#lines.error(`${quote(statement)} belongs to Touchstone 2. Begin the file with [Version] 2.0.`);
    if (name === 'end') this.#section = 'end';
    else if (name === 'begin information') this.#section = 'information';
    else if (name === 'noise data' && this.#records) this.#records.inNoise = true;
    else if (this.#records)
      throw this.#lines.error(`${quote(statement)} follows the data. Move it above [Network Data].`);
    else if (name !== 'network data') {
      const found = parseKeyword(name, statement.slice(close + 1).trim(), this.#lines);
      this.#header = { ...this.#header, ...found };
      this.#openList = (found.reference ?? found.mixedMode)?.words;
    }
  }

  #startRecords(statement: string): Records {
    const header = this.#header;
    if (!STARTS_WITH_NUMBER.test(statement))
      throw this.#lines.error(`${quote(statement)} is not Touchstone data. If it is a comment, put ! before it.`);
    if (!header.options)
      throw this.#lines.error(
        'No option line gives the unit and format of this data. Put one above it, such as "# MHz S RI R 50".',
      );
    const ports = checkPortCount(this.#portCount(), this.#lines);
    if (header.version && ports === 2 && !header.twoPortOrder && (header.matrixFormat ?? 'full') === 'full')
      throw this.#lines.error(
        'The file does not say whether S12 or S21 comes first. Add [Two-Port Data Order] 12_21 or 21_12.',
      );
    if (ports !== 2 && 'GH'.includes(header.options.parameter))
      throw this.#lines.error(
        `${header.options.parameter}-parameters need two ports, not ${ports}. Export S-parameters.`,
      );
    return new Records(this.#lines, header, header.options, ports);
  }

  #portCount(): number {
    if (this.#header.ports) return this.#header.ports;
    if (this.#header.version) throw this.#lines.error('[Number of Ports] is missing. Add it above the data.');
    const named = /\.[syzgh](\d+)p$/i.exec(this.#lines.file);
    return named ? Number(named[1]) : inferPorts(this.#text, this.#lines.file);
  }
}

/** Touchstone 1.x, 2.0 or 2.1, with nothing renormalised. In version 1 the name's ending gives the port count. */
export const parseTouchstone = (source: Uint8Array | string, fileName: string): TouchstoneFile =>
  new Parser(decodeCharacters(source, fileName), fileName).parse();
