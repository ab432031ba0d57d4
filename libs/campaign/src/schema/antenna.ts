import { z } from 'zod';
import { importedAntennaSchema } from './imported.ts';
import type { Resolved } from './quantities.ts';

export const antennaSchema = z.discriminatedUnion('type', [importedAntennaSchema]);

export type AntennaSpec = z.output<typeof antennaSchema>;
export type ResolvedAntenna = Resolved<AntennaSpec>;
