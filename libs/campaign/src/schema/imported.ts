import { z } from 'zod';
import { metalSchema } from './materials.ts';
import { filePath, length } from './quantities.ts';

export const importedAntennaSchema = z.strictObject({
  type: z.literal('imported'),
  touchstone: filePath(),
  spacing: length().optional(),
  metal: metalSchema,
});

export type ImportedAntennaSpec = z.output<typeof importedAntennaSchema>;
