import type { DataFiles } from '@portweave/campaign';
import { decodeCharacters, InputError, NumberList, showCount, showHz } from '@portweave/input';
import { CsvReader } from '@portweave/input/csv';
import { complex, dbToPower, entry, matrixOf, polar, type Complex, type Matrix } from '@portweave/numerics';
import { isSameFrequency, otherPorts, parseTouchstone, standardiseAt } from '@portweave/rf';
import { namesUnder } from '../named-data.ts';

/** Fewer samples hold no event of 1 %. */
export const LEAST_SAMPLES = 100;

const COLUMNS = 'frequency_hz, sample, port, and re and im or magnitude_db and phase_deg';
const HEADER = [/^freq/, /^(re|real|magnitudedb)$/];
const MOST_FREQUENCIES = 100_000;
const MOST_ROWS_PER_FREQUENCY = 4e6;
const MOST_TRANSMISSION = 1e6;

/** Transmission from the chamber's fixed antenna to each port. */
export interface ChamberSamples {
  readonly frequenciesHz: readonly number[];
  /** For each frequency, a row for each stirrer position and a column for each port. */
  readonly matrices: readonly Matrix[];
}

export const isChamberCsv = (text: string, fileName: string): boolean =>
  CsvReader.find(text, fileName, HEADER) !== undefined;

function valueReader(table: CsvReader): () => Complex {
  const [re, im] = [table.column('re', 'real'), table.column('im', 'imag', 'imaginary')];
  const [db, degrees] = [table.column('magnitudedb'), table.column('phasedeg')];
  if (re !== undefined && im !== undefined) return () => complex(table.number(re), table.number(im));
  if (db !== undefined && degrees !== undefined)
    return () => polar(Math.sqrt(dbToPower(table.number(db))), (table.number(degrees) * Math.PI) / 180);
  throw table.lines.error(`The samples need a phase as well as a size. Name the columns ${COLUMNS}.`);
}

/** `rows` holds a sample's number, its port and its two parts, again and again. */
function matrixOfRows(rows: Float64Array, ports: number, refuse: (message: string) => Error): Matrix {
  if (rows.length > 4 * MOST_ROWS_PER_FREQUENCY)
    throw refuse(`the table has over ${MOST_ROWS_PER_FREQUENCY} rows. Export fewer.`);
  const places = new Map<number, number>();
  for (let at = 0; at < rows.length; at += 4) if (!places.has(rows[at])) places.set(rows[at], places.size);
  const uneven = (): Error =>
    refuse(
      `the samples do not each have one row for each of ${showCount(ports, 'port')}. Check the sample and port columns.`,
    );
  if (4 * places.size * ports !== rows.length) throw uneven();
  const data = new Float64Array(rows.length / 2).fill(NaN);
  for (let at = 0; at < rows.length; at += 4) {
    const to = 2 * ((places.get(rows[at]) ?? 0) * ports + rows[at + 1]);
    [data[to], data[to + 1]] = [rows[at + 2], rows[at + 3]];
  }
  if (data.includes(NaN)) throw uneven();
  return { rows: places.size, cols: ports, data };
}

export function readChamberCsv(source: Uint8Array | string, fileName: string): ChamberSamples {
  const table = CsvReader.find(decodeCharacters(source, fileName), fileName, HEADER);
  const frequency = table?.frequencyColumn();
  if (!table || !frequency)
    throw new InputError(`The file has no table of samples. Name its columns ${COLUMNS}.`, { file: fileName, line: 1 });
  const [value, sampleColumn, portColumn] = [
    valueReader(table),
    table.column('sample', 'position'),
    table.column('port'),
  ];
  if (portColumn !== undefined && sampleColumn === undefined)
    throw table.lines.error('Nothing shows which rows belong to one stirrer position. Add a sample column.');
  const byFrequency = new Map<number, NumberList>();
  let [lowestPort, highestPort] = [Infinity, 0];
  while (table.next()) {
    const [hz, port, { re, im }] = [frequency(), portColumn === undefined ? 0 : table.port(portColumn), value()];
    if (!(Math.abs(re) + Math.abs(im) < MOST_TRANSMISSION))
      throw table.lines.error('This sample is far too large for a transmission. Check its columns.');
    const rows = byFrequency.get(hz) ?? new NumberList();
    if (byFrequency.set(hz, rows).size > MOST_FREQUENCIES)
      throw table.lines.error(`The table has over ${MOST_FREQUENCIES} frequencies. Export fewer.`);
    for (const part of [sampleColumn === undefined ? rows.length : table.number(sampleColumn), port, re, im])
      rows.push(part);
    [lowestPort, highestPort] = [Math.min(lowestPort, port), Math.max(highestPort, port)];
  }
  if (byFrequency.size === 0) throw table.lines.error('The table has no rows. Export it again.');
  const sorted = [...byFrequency].sort(([a], [b]) => a - b);
  const matrices = sorted.map(([hz, list]) => {
    const rows = list.values().map((part, at) => (at % 4 === 1 ? part - lowestPort : part));
    return matrixOfRows(rows, highestPort - lowestPort + 1, (message) =>
      table.lines.error(`At ${showHz(hz)} ${message}`),
    );
  });
  return { frequenciesHz: sorted.map(([hz]) => hz), matrices };
}

export const haveSameFrequencies = (a: ArrayLike<number>, b: readonly number[]): boolean =>
  a.length === b.length && b.every((hz, index) => isSameFrequency(hz, a[index]));

/** One Touchstone file for each stirrer position. */
function readPositions(names: readonly string[], chamberPort: number, files: DataFiles): ChamberSamples {
  const positions = names.map((name) => parseTouchstone(files[name], name));
  const [{ ports, fileName }] = positions;
  const frequenciesHz = Array.from(positions[0].frequenciesHz);
  const odd = positions.find((file) => file.ports !== ports || !haveSameFrequencies(file.frequenciesHz, frequenciesHz));
  if (odd)
    throw new InputError(
      `Its ports or frequencies differ from those of ${fileName}. Keep one measurement in a folder.`,
      { file: odd.fileName },
    );
  if (ports < Math.max(2, chamberPort))
    throw new InputError(
      `The file has ${showCount(ports, 'port')}, but needs the chamber's, which is ${chamberPort}, and the antenna's. Check chamberPort.`,
      { file: fileName },
    );
  const feeds = otherPorts(ports, [chamberPort - 1]);
  const matrices = frequenciesHz.map((_, index) => {
    const all = positions.map((file) => standardiseAt(file, index).s);
    return matrixOf(all.length, feeds.length, (position, feed) => entry(all[position], feeds[feed], chamberPort - 1));
  });
  return { frequenciesHz, matrices };
}

/** A CSV file, or a folder's Touchstone files. */
export function readChamberSamples(written: string, chamberPort: number, files: DataFiles): ChamberSamples {
  const names = namesUnder(written, files);
  if (names[0] === written) return readChamberCsv(files[written], written);
  const touchstones = names.filter((name) => /\.(s\d+p|ts)$/i.test(name));
  if (touchstones.length > 0) return readPositions(touchstones, chamberPort, files);
  throw new InputError(`"${written}" holds no Touchstone files. Name a folder of them, or one CSV file.`);
}
