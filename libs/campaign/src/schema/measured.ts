import * as z from 'zod';
import { efficiencySchema, touchstoneSettings } from './imported.ts';
import { filePath, quantity } from './quantities.ts';

const smoothing = {
  regression: z.boolean().optional().describe("Fits a straight line through the ripple in a network's loss."),
  average: z
    .int()
    .min(1)
    .max(1001)
    .refine((points) => points % 2 === 1, 'is even, so it has no middle. Use an odd number.')
    .optional()
    .describe("Averages losses, efficiencies and correlation over this many of the file's neighbouring frequencies."),
};

const connector = z
  .strictObject({ delay: quantity('time', { min: 0, max: 1e7 }) })
  .optional()
  .describe('A matched line between the antenna and the measured network.');

/** A network known by its measured S-parameters. */
export const measuredNetworkSchema = z.strictObject({
  name: z.string().min(1).max(200).describe("The design's name."),
  touchstone: filePath().describe("The network's Touchstone file: the feeds first, then the antenna side."),
  ...touchstoneSettings,
  ...smoothing,
  connector,
});

const design = z.string().default('none').describe('The design that was built; by default the bare antenna.');

const touchstoneMeasurementSchema = z.strictObject({
  design,
  touchstone: filePath().describe('S-parameters at the feeds, or of the network alone.'),
  ...touchstoneSettings,
  ...smoothing,
  connector,
});

const chamberMeasurementSchema = z.strictObject({
  design,
  samples: z
    .union([filePath(), z.array(filePath()).min(1)])
    .describe(
      'Reverberation-chamber samples: a CSV file or a folder of Touchstone files, or one of those for each port.',
    ),
  referenceSamples: filePath().describe("The reference antenna's samples in the same chamber."),
  referenceEfficiency: efficiencySchema.describe("The reference antenna's total efficiency, such as 90 % or -0.4 dB."),
  chamberPort: z.int().min(1).default(1).describe("The Touchstone files' port that feeds the chamber's fixed antenna."),
  average: smoothing.average,
});

/** Measurements of built hardware, to set beside one design. */
export const measurementSchema = z.union([touchstoneMeasurementSchema, chamberMeasurementSchema]);

export type MeasuredNetworkSpec = z.output<typeof measuredNetworkSchema>;
export type TouchstoneMeasurementSpec = z.output<typeof touchstoneMeasurementSchema>;
export type ChamberMeasurementSpec = z.output<typeof chamberMeasurementSchema>;
export type MeasurementSpec = z.output<typeof measurementSchema>;
