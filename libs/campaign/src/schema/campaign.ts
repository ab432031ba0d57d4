import * as z from 'zod';
import { antennaSchema, type AntennaSpec } from './antenna.ts';
import { bandSchema, resolveBand, type Band } from './band.ts';
import { evaluateSchema, type EvaluateSpec } from './evaluate.ts';
import { goalsSchema } from './goals.ts';
import {
  measuredNetworkSchema,
  measurementSchema,
  type MeasuredNetworkSpec,
  type MeasurementSpec,
} from './measured.ts';
import { designedNetworkSchema, type DesignedNetworkSpec } from './network.ts';

/** The design that every point has: the antenna with no network. */
export const BARE_DESIGN = 'none';

const step = z.union([z.number(), z.string()]);
export const sweepSchema = z
  .record(z.string(), z.union([z.array(z.unknown()).min(1), z.strictObject({ from: step, to: step, step })]))
  .default({})
  .describe('Paths such as antenna.spacing, each with a list of values or { from, to, step }.');

export const campaignSchema = z
  .strictObject({
    $schema: z.string().optional(),
    name: z.string().min(1).max(500).optional().describe("By default, the file's name."),
    band: bandSchema.optional(),
    bands: z.array(bandSchema).min(1).max(8).optional().describe('Several bands, in place of band.'),
    antenna: antennaSchema,
    networks: z
      .array(z.union([designedNetworkSchema, measuredNetworkSchema]))
      .max(50)
      .default([]),
    goals: goalsSchema.default({}).describe('What must hold at every frequency.'),
    evaluate: evaluateSchema.prefault({}),
    measurements: z.array(measurementSchema).max(50).default([]),
    sweep: sweepSchema,
  })
  .superRefine(({ band, bands, networks }, context) => {
    const complain = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    if (!band && !bands) complain(['band'], 'is missing. Add one, such as band: { start: 750 MHz, stop: 800 MHz }.');
    if (band && bands) complain(['bands'], 'stands beside band. Keep one of the two.');
    networks.forEach(({ name }, index) => {
      if (name === BARE_DESIGN || networks.findIndex((other) => other.name === name) < index)
        complain(['networks', index, 'name'], `is "${name}", which another design has. Choose a different name.`);
    });
  });

export type NetworkSpec = DesignedNetworkSpec | MeasuredNetworkSpec;

export const isMeasuredNetwork = (network: NetworkSpec): network is MeasuredNetworkSpec => 'touchstone' in network;

/** One sweep point's settings, in the units of `UNITS`. */
export interface PointSpec {
  readonly bands: readonly Band[];
  readonly antenna: AntennaSpec;
  readonly networks: readonly NetworkSpec[];
  readonly evaluate: EvaluateSpec;
  readonly measurements: readonly MeasurementSpec[];
}

export function toPointSpec(settings: z.output<typeof campaignSchema>): PointSpec {
  const { band, bands, goals, antenna, networks, evaluate, measurements } = settings;
  const written = bands ?? (band ? [band] : []);
  return { bands: written.map((each) => resolveBand(each, goals)), antenna, networks, evaluate, measurements };
}
