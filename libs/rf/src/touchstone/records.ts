import { NumberList, NumberReader, showCount, showHz, type Lines } from '@portweave/input';
import { polar } from '@portweave/numerics';
import type { NoisePoint } from './file.ts';
import type { Header, Options } from './header.ts';

const NOISE_COLUMNS = 5;
const MOST_NOISE_POINTS = 1e6;
const RADIANS = Math.PI / 180;

/** No network has such values, and their squares would overflow. */
const MOST_VALUE = 1e100;

/** For each pair of numbers in a record, its place in the matrix, and its mirror image's in a triangular one. */
function placesOf({ matrixFormat = 'full', twoPortOrder }: Header, ports: number): Int32Array {
  if (ports === 2 && matrixFormat === 'full' && twoPortOrder !== '12_21') return Int32Array.of(0, 0, 4, 4, 2, 2, 6, 6);
  const places: number[] = [];
  for (let row = 0; row < ports; row++)
    for (let col = matrixFormat === 'upper' ? row : 0; col <= (matrixFormat === 'lower' ? row : ports - 1); col++)
      places.push(2 * (row * ports + col), 2 * (matrixFormat === 'full' ? row * ports + col : col * ports + row));
  return Int32Array.from(places);
}

/** Gathers lines of numbers into one matrix for each frequency, however the rows wrap. */
export class Records {
  readonly ports: number;
  readonly frequenciesHz = new NumberList();
  readonly values = new NumberList();
  readonly noise: NoisePoint[] = [];
  /** The indices, among all records, of those that repeat a frequency and are left out. */
  readonly repeats: number[] = [];
  inNoise = false;
  readonly #lines: Lines;
  readonly #numbers: NumberReader;
  readonly #options: Options;
  readonly #isVersion1: boolean;
  readonly #places: Int32Array;
  readonly #matrix: Float64Array;
  readonly #record = new NumberList();
  #firstLine = 0;
  #lastHz = -1;
  /** How many numbers every line of this record has had; 0 once they differ. */
  #commonWidth = 0;

  constructor(lines: Lines, header: Header, options: Options, ports: number) {
    this.ports = ports;
    this.#lines = lines;
    this.#numbers = new NumberReader(lines);
    this.#numbers.allowsMinusInfinity = options.format === 'DB';
    this.#options = options;
    this.#isVersion1 = header.version === undefined;
    this.#places = placesOf(header, ports);
    this.#matrix = new Float64Array(2 * ports * ports);
  }

  read(line: string): void {
    const record = this.#record;
    const opens = record.length === 0;
    if (opens) this.#firstLine = this.#lines.number;
    const width = this.#numbers.readInto(record, line);
    this.#commonWidth = opens || width === this.#commonWidth ? width : 0;
    if (opens && this.#isVersion1 && this.ports === 2 && width === NOISE_COLUMNS && this.#hz() <= this.#lastHz)
      this.inNoise = true;
    if (this.inNoise) this.#takeNoise();
    else if (record.length > this.#places.length) this.#takeMatrix();
  }

  /** The data has ended, so no record may be open. */
  close(): void {
    if (this.#record.length > 0) throw this.#wrongLength();
  }

  #hz(): number {
    const hz = this.#record.at(0) * this.#options.hzPerUnit;
    if (!(hz >= 0 && hz < MOST_VALUE))
      throw this.#lines.error(`The frequency is ${hz} Hz. Correct it.`, this.#firstLine);
    return Math.abs(hz - Math.round(hz)) < 1e-15 * hz ? Math.round(hz) : hz;
  }

  #wrongLength(found = this.#record.length): Error {
    return this.#lines.error(
      `This frequency has ${showCount(found - 1, 'number')}, but a ${this.ports}-port needs ${this.#places.length}. ` +
        `Check that the file is whole, and that ${this.#isVersion1 ? 'its name ends in the right .sNp' : '[Number of Ports] is right'}.`,
      this.#firstLine,
    );
  }

  #takeMatrix(): void {
    const record = this.#record;
    // Whole rows of a one- or two-port can add up to the length of a larger record.
    const holdsSmallerRows = (this.#commonWidth === 3 || this.#commonWidth === 9) && this.#commonWidth < record.length;
    if (holdsSmallerRows && this.#isVersion1) throw this.#wrongLength(this.#commonWidth);
    if (record.length !== this.#places.length + 1) throw this.#wrongLength(this.#commonWidth || record.length);
    const hz = this.#hz();
    if (hz < this.#lastHz)
      throw this.#lines.error(
        `${showHz(hz)} follows ${showHz(this.#lastHz)}. Put the frequencies in rising order.`,
        this.#firstLine,
      );
    if (hz === this.#lastHz) this.repeats.push(this.frequenciesHz.length + this.repeats.length);
    else {
      for (let at = 0; at < this.#places.length; at += 2) this.#place(at, record.at(at + 1), record.at(at + 2));
      for (const value of this.#matrix) this.values.push(value);
      this.frequenciesHz.push(hz);
    }
    this.#lastHz = hz;
    record.length = 0;
  }

  #place(at: number, first: number, second: number): void {
    const { format } = this.#options;
    const size = format === 'DB' ? 10 ** (first / 20) : first;
    if (!(Math.abs(size) < MOST_VALUE && Math.abs(second) < MOST_VALUE))
      throw this.#lines.error(`The pair ${first} ${second} is out of range as ${format}. Check the option line.`);
    const matrix = this.#matrix;
    const place = this.#places[at];
    const mirror = this.#places[at + 1];
    matrix[place] = matrix[mirror] = format === 'RI' ? size : size * Math.cos(second * RADIANS);
    matrix[place + 1] = matrix[mirror + 1] = format === 'RI' ? second : size * Math.sin(second * RADIANS);
  }

  #takeNoise(): void {
    const row = this.#record.values();
    if (row.length !== NOISE_COLUMNS || !row.every(Number.isFinite))
      throw this.#lines.error(
        `This row of noise data has ${showCount(row.length, 'number')}. It needs ${NOISE_COLUMNS}, all finite.`,
      );
    if (this.noise.length === MOST_NOISE_POINTS)
      throw this.#lines.error(`The file has over ${MOST_NOISE_POINTS} rows of noise data. Export fewer.`);
    const [, minimumFigureDb, magnitude, degrees, resistance] = row;
    this.noise.push({
      hz: this.#hz(),
      minimumFigureDb,
      bestSourceReflection: polar(magnitude, degrees * RADIANS),
      resistanceOhms: resistance * (this.#isVersion1 ? (this.#options.ohms.at(0) ?? 50) : 1),
    });
    this.#record.length = 0;
  }
}
