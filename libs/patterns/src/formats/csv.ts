import { InputError } from '@portweave/input';
import { CsvReader } from '@portweave/input/csv';
import { dbToPower, powerToDb } from '@portweave/numerics';
import type { FarField } from '../far-field.ts';
import type { Pattern, PatternFacts, PowerReference } from '../pattern.ts';
import { inDegrees, RADIANS } from '../quadrature.ts';
import { checkPatternCount, fieldOfGain, Samples } from '../samples.ts';
import type { PatternFormat } from './format.ts';
import { TextBytes } from './text-bytes.ts';

const HEADER =
  'port,frequency_hz,theta_deg,phi_deg,realised_gain_theta_dbi,phase_theta_deg,realised_gain_phi_dbi,phase_phi_deg';
const ANGLES = [/^theta(deg)?$/, /^phi(deg)?$/];

const QUANTITIES: readonly { name: string; power?: PowerReference }[] = [
  { name: 'realisedgain', power: { kind: 'incident', value: 1 } },
  { name: 'gain', power: { kind: 'supplied', value: 1 } },
  { name: 'directivity' },
];

interface Columns {
  readonly facts: PatternFacts;
  addRow(samples: Samples): void;
}

function findColumns(table: CsvReader): Columns {
  const [theta, phi] = [table.column('thetadeg', 'theta') ?? 0, table.column('phideg', 'phi') ?? 0];
  const [thetaPhase, phiPhase] = [table.column('phasethetadeg'), table.column('phasephideg')];
  for (const { name, power } of QUANTITIES) {
    const [thetaGain, phiGain] = [table.column(`${name}thetadbi`), table.column(`${name}phidbi`)];
    const hasBoth = thetaGain !== undefined && phiGain !== undefined;
    const gains = hasBoth ? [thetaGain, phiGain] : [table.column(`${name}dbi`)];
    if (gains[0] === undefined) continue;
    const magnitudesOnly = !hasBoth || thetaPhase === undefined || phiPhase === undefined;
    const size = (column?: number): number => (column === undefined ? 0 : fieldOfGain(dbToPower(table.number(column))));
    const phase = (column = 0): number => (magnitudesOnly ? 0 : table.number(column));
    return {
      facts: { unit: 'ratio', power, magnitudesOnly },
      addRow: (samples) =>
        samples.addPolar(
          table.number(theta),
          table.number(phi),
          size(gains[0]),
          phase(thetaPhase),
          size(gains[1]),
          phase(phiPhase),
        ),
    };
  }
  throw table.lines.error(`The table has no gain that can be recognised. Name its columns ${HEADER}.`);
}

function read(text: string, fileName: string): Pattern[] {
  // A title can name the angles too.
  const table = CsvReader.find(text, fileName, [...ANGLES, /dbi$/]) ?? CsvReader.find(text, fileName, ANGLES);
  if (!table) throw new InputError(`The table has no header. Name its columns ${HEADER}.`, { file: fileName, line: 1 });
  table.numbers.allowsMinusInfinity = true;
  const [columns, frequency, portColumn] = [findColumns(table), table.frequencyColumn(), table.column('port')];
  const groups = new Map<string, { hz?: number; port?: number; samples: Samples }>();
  let group: { hz?: number; port?: number; samples: Samples } | undefined;
  while (table.next()) {
    const [hz, port] = [frequency?.(), portColumn === undefined ? undefined : table.port(portColumn)];
    if (!group || group.hz !== hz || group.port !== port) {
      const key = [hz, port].join();
      group = groups.get(key) ?? { hz, port, samples: new Samples(table.lines) };
      checkPatternCount(groups.set(key, group).size, table.lines);
    }
    columns.addRow(group.samples);
  }
  if (groups.size === 0) throw table.lines.error('The table has no rows. Export it again.');
  return [...groups.values()]
    .sort((a, b) => (a.port ?? 0) - (b.port ?? 0) || (a.hz ?? 0) - (b.hz ?? 0))
    .map(({ hz, port, samples }) => samples.finish({ ...columns.facts, hz, port }));
}

export const csvFormat: PatternFormat = {
  name: 'pattern CSV',
  recognises: (head, fileName) => CsvReader.find(head, fileName, ANGLES) !== undefined,
  read,
};

/** Every port and frequency, as realised gain and phase in both polarisations. */
export function writePatternCsv({ grid, frequenciesHz, ports, fields }: FarField): Uint8Array {
  const directions = inDegrees(grid.thetaRad).flatMap((theta) =>
    inDegrees(grid.phiRad).map((phi) => `${theta},${phi}`),
  );
  const out = new TextBytes();
  out.text(HEADER);
  for (let port = 0; port < ports; port++)
    fields.forEach((field, index) => {
      const start = `\n${port + 1},${frequenciesHz[index]},`;
      directions.forEach((direction, cell) => {
        out.text(start);
        out.text(direction);
        for (let at = 4 * (port * directions.length + cell), end = at + 4; at < end; at += 2) {
          out.text(',');
          out.fixed(powerToDb(4 * Math.PI * (field[at] ** 2 + field[at + 1] ** 2)));
          out.text(',');
          out.fixed(Math.atan2(field[at + 1], field[at]) / RADIANS);
        }
      });
    });
  out.text('\n');
  return out.bytes();
}
