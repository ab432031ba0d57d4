import type { Structure } from '@portweave/solver';
import * as z from 'zod';
import { custom } from './antennas/custom.ts';
import { meanders } from './antennas/meanders.ts';
import { monopoles } from './antennas/monopoles.ts';
import { slots } from './antennas/slots.ts';
import { importedAntennaSchema } from './imported.ts';
import type { Resolved } from './quantities.ts';

/** The antennas that the field solver models. */
const TYPES = [monopoles, slots, meanders, custom];

export const antennaSchema = z.discriminatedUnion('type', [
  importedAntennaSchema,
  ...TYPES.map(({ schema }) => schema),
]);

export type ModelledAntennaSpec = z.output<(typeof TYPES)[number]['schema']>;
export type AntennaSpec = ModelledAntennaSpec | z.output<typeof importedAntennaSchema>;
export type ResolvedAntenna = Resolved<AntennaSpec>;

/** What the field solver is given. Throws an `InputError` for a geometry that cannot be built. */
export function antennaStructure(antenna: ResolvedAntenna): Structure {
  const type = TYPES.find(({ schema }) => schema.shape.type.value === antenna.type);
  if (!type) throw new RangeError(`An antenna of the type ${antenna.type} has no geometry.`);
  return type.build(antenna as never);
}
