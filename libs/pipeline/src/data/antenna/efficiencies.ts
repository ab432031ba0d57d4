import type { ImportedAntennaSpec } from '@portweave/campaign';
import { MHZ } from '@portweave/campaign/units';
import { InputError, showCount, showHz } from '@portweave/input';
import { complex, congruence, diagonal, times, type Matrix } from '@portweave/numerics';
import { acceptedPower, bracket, coversFrequency, showSpan } from '@portweave/rf';
import { describeCuts, withinAccepted } from './gram.ts';
import type { Ports } from './ports.ts';

type Written = NonNullable<ImportedAntennaSpec['radiationEfficiency']>;
type Row = Exclude<Extract<Written, unknown[]>[number], number>;

const refuse = (predicate: string): InputError =>
  new InputError(`radiationEfficiency ${predicate}`, { path: ['radiationEfficiency'] });
const isTable = (written: Written): written is Row[] => Array.isArray(written) && typeof written[0] === 'object';

function forEachPort(value: Row['value'], ports: number): number[] {
  if (typeof value === 'number') return times(ports, () => value);
  if (value.length === ports) return value;
  throw refuse(
    `has ${showCount(value.length, 'value')}, but the file has ${showCount(ports, 'port')}. Give one for all, or one for each.`,
  );
}

/** For each of the file's ports; linear between a table's rows. */
export function efficienciesAt(written: Written, { hz, whole }: Ports): number[] {
  if (!isTable(written)) return forEachPort(written, whole.rows);
  const rows = written.toSorted((a, b) => a.frequency - b.frequency);
  const knownHz = rows.map(({ frequency }) => frequency * MHZ);
  if (new Set(knownHz).size < knownHz.length) throw refuse('has two rows for one frequency. Keep one of them.');
  if (!coversFrequency(knownHz, hz))
    throw refuse(`covers ${showSpan(knownHz)}, not ${showHz(hz)}. Add rows that span the band.`);
  const [low, high] = bracket(knownHz, hz);
  const share = low === high ? 0 : (hz - knownHz[low]) / (knownHz[high] - knownHz[low]);
  const [from, to] = [forEachPort(rows[low].value, whole.rows), forEachPort(rows[high].value, whole.rows)];
  return from.map((value, port) => value + share * (to[port] - value));
}

/** R = √η (I − SᴴS) √η: each port has its efficiency, and the correlation stays that of the S-parameters. */
export function gramsFromEfficiencies(
  written: Written,
  band: readonly Ports[],
): { gram: Matrix[]; warnings: string[] } {
  const cuts = band.map((ports) => {
    const roots = diagonal(efficienciesAt(written, ports).map((efficiency) => complex(Math.sqrt(efficiency))));
    const before = congruence(congruence(acceptedPower(ports.whole), roots), ports.transfer);
    return { hz: ports.hz, before, after: withinAccepted(before, ports.accepted) };
  });
  const unknown =
    'The antenna has no patterns, so its correlation is that of the S-parameters. Losses can change it within the reported bounds.';
  return {
    gram: cuts.map(({ after }) => after),
    warnings: [...(band[0].s.rows > 1 ? [unknown] : []), ...describeCuts('The radiation efficiencies', cuts)],
  };
}
