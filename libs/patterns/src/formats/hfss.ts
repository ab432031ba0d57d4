import { Lines, quote } from '@portweave/input';
import type { FarField } from '../far-field.ts';
import type { Pattern } from '../pattern.ts';
import { inDegrees, isEven } from '../quadrature.ts';
import { checkPatternCount, PER_VOLT, Samples } from '../samples.ts';
import { RowReader, startsWithNumber, type PatternFormat } from './format.ts';
import { SCIENTIFIC_BYTES, TextBytes } from './text-bytes.ts';

/** What HFSS sends into a port unless it is told otherwise. */
const INCIDENT_WATTS = 1;

interface Axis {
  readonly count: number;
  at(index: number): number;
}

function readAxis(lines: Lines, rows: RowReader): Axis {
  const [start, stop, count] = rows.read(lines.next() ?? '', 3).values();
  if (!Number.isSafeInteger(count) || count < 1)
    throw lines.error(`The count of angles is ${count}. This line needs a start, a stop and a whole count.`);
  return { count, at: (index) => start + ((stop - start) * index) / Math.max(1, count - 1) };
}

function read(text: string, fileName: string): Pattern[] {
  const lines = new Lines(text, fileName);
  const rows = new RowReader(lines);
  const [theta, phi] = [readAxis(lines, rows), readAxis(lines, rows)];
  const patterns: Pattern[] = [];
  let [samples, hz, stated]: [Samples, number?, number?] = [new Samples(lines)];
  const power = { kind: 'incident', value: INCIDENT_WATTS, assumed: true } as const;
  const finish = (): void =>
    checkPatternCount(patterns.push(samples.finish({ hz, unit: 'volts', power }, theta.count * phi.count)), lines);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (startsWithNumber(line)) {
      const { count } = samples;
      samples.addVolts(
        theta.at(Math.floor(count / phi.count) % theta.count),
        phi.at(count % phi.count),
        rows.read(line, 4),
        0,
      );
      continue;
    }
    const keyword = /^frequenc(y|ies)\s+(\S+)$/i.exec(line);
    if (!keyword)
      throw lines.error(`${quote(line)} is neither a field nor a frequency. Remove it, or export the file again.`);
    if (keyword[1].length > 1) stated = rows.numbers.readOne(keyword[2]);
    else {
      if (hz !== undefined || samples.count > 0) finish();
      [samples, hz] = [new Samples(lines), rows.numbers.readOne(keyword[2])];
    }
  }
  finish();
  if (stated === undefined || stated === patterns.length) return patterns;
  throw lines.error(
    `The header gives ${stated} frequencies, but the file holds ${patterns.length}. Check that it is whole.`,
  );
}

export const hfssFormat: PatternFormat = {
  name: 'HFSS .ffd',
  recognises: (head, fileName) =>
    /\.ffd$/i.test(fileName) || /^(?:[-+\d.,e]+\s+){6}frequencies\s/i.test(head.trimStart()),
  read,
};

/** The format has room only for even steps. */
export const fitsFfd = ({ grid }: FarField): boolean =>
  isEven(inDegrees(grid.thetaRad)) && isEven(inDegrees(grid.phiRad));

/** One port's pattern, counted from 0, as an HFSS .ffd file: peak volts for 1 W of incident power. */
export function writeFfd(farField: FarField, port: number): Uint8Array {
  if (!fitsFfd(farField)) throw new RangeError('An .ffd file needs even steps in θ and φ.');
  const { grid, frequenciesHz, fields } = farField;
  const [theta, phi] = [inDegrees(grid.thetaRad), inDegrees(grid.phiRad)];
  const closed = [...phi, phi[0] + 360];
  const printed = isEven(closed) ? closed : phi;
  const out = new TextBytes(frequenciesHz.length * (4 * theta.length * printed.length + 16) * SCIENTIFIC_BYTES);
  for (const axis of [theta, printed]) out.text(`${axis[0]} ${axis[axis.length - 1]} ${axis.length}\n`);
  out.text(`Frequencies ${frequenciesHz.length}\n`);
  const volts = Math.sqrt(INCIDENT_WATTS) / PER_VOLT;
  fields.forEach((field, index) => {
    out.text(`Frequency ${frequenciesHz[index]}\n`);
    for (let ring = port * theta.length; ring < (port + 1) * theta.length; ring++)
      for (let azimuth = 0; azimuth < printed.length; azimuth++)
        for (let part = 0, at = 4 * (ring * phi.length + (azimuth % phi.length)); part < 4; part++)
          out.scientific(volts * field[at + part], part < 3 ? ' ' : '\n');
  });
  return out.bytes();
}
