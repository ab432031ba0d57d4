import { z } from 'zod';
import { filePath } from './quantities.ts';

/** A network known by its measured S-parameters. */
export const measuredNetworkSchema = z.strictObject({ name: z.string().min(1), touchstone: filePath() });

/** Measurements of built hardware, to set beside one design. */
export const measurementSchema = z.strictObject({
  design: z.string().default('none'),
  touchstone: filePath().optional(),
});

export type MeasuredNetworkSpec = z.output<typeof measuredNetworkSchema>;
export type MeasurementSpec = z.output<typeof measurementSchema>;
