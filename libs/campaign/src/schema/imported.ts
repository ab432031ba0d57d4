import { dbToPower } from '@portweave/numerics';
import * as z from 'zod';
import { metalSchema } from './materials.ts';
import { filePath, length, quantity } from './quantities.ts';

const portNumber = z.int().min(1);
const oneOrEach = <Value extends z.ZodType>(value: Value): z.ZodUnion<[Value, z.ZodArray<Value>]> =>
  z.union([value, z.array(value).min(1)]);

const share = quantity('ratio', { above: 0, max: 1 });
const shareInDb = quantity('level', { min: -100, max: 0 });

/** A share of power, written as `0.8`, `80 %` or `-1 dB`. */
export const efficiencySchema = z.union([z.number(), z.string()]).transform((written, context): number => {
  const inDb = /db\s*$/i.test(String(written));
  const { data, error } = (inDb ? shareInDb : share).safeParse(written);
  if (data !== undefined) return inDb ? dbToPower(data) : data;
  context.addIssue({ code: 'custom', message: `${error.issues[0].message} An efficiency reads 0.8, 80 % or -1 dB.` });
  return z.NEVER;
});

/** How to take a Touchstone file, wherever a campaign names one. */
export const touchstoneSettings = {
  ports: z
    .array(portNumber)
    .min(1)
    .refine((ports) => new Set(ports).size === ports.length, 'names a port twice. Name each once.')
    .optional()
    .describe("The file's ports to use, in this order; by default all."),
  portExtension: oneOrEach(quantity('time', { min: -1e7, max: 1e7 }))
    .optional()
    .describe('One-way delay of a matched cable to take off every used port, or off each; negative adds one. ps.'),
  assume: z
    .enum(['symmetric', 'reciprocal'])
    .optional()
    .describe(
      'symmetric completes or averages a two-port so that S22 = S11 and S12 = S21; reciprocal averages Sij and Sji.',
    ),
};

const coordinate = quantity('length');

const patternEntrySchema = z.strictObject({
  file: filePath().describe('A far-field file, or a folder of them.'),
  port: portNumber
    .optional()
    .describe("The Touchstone file's port; by default what the file says, or its place in the list."),
  frequency: quantity('frequency', { above: 0 }).optional().describe('For a file that names no frequency.'),
  origin: z
    .tuple([coordinate, coordinate, coordinate])
    .optional()
    .describe("x, y and z of the point to which this file's phase refers, where the files do not share one."),
  power: quantity('power', { above: 0 }).optional().describe('The incident power behind a field in volts, W.'),
  distance: length().optional().describe('The distance at which a field in V/m holds; by default 1 m.'),
  drive: z
    .enum(['wave', 'generator', 'voltage', 'voltageOthersShorted'])
    .optional()
    .describe('How the solver drove the port; by default a wave, a voltage for FEKO, and what the file shows for NEC.'),
});

const efficiencyRowSchema = z.strictObject({
  frequency: quantity('frequency', { above: 0 }),
  value: oneOrEach(efficiencySchema),
});

export const importedAntennaSchema = z.strictObject({
  type: z.literal('imported'),
  touchstone: filePath().describe("The antenna's Touchstone file."),
  ...touchstoneSettings,
  otherPorts: z
    .union([
      z.enum(['matched', 'open', 'short']),
      z.strictObject({ resistance: quantity('resistance', { min: 0 }), reactance: quantity('resistance').default(0) }),
    ])
    .optional()
    .describe('What closes the ports that are not used; by default matched, which is 50 Ω.'),
  patterns: z
    .union([filePath(), z.array(z.union([filePath(), patternEntrySchema])).min(1)])
    .optional()
    .describe('Embedded far fields: one file for each port, one file with all ports, or a folder.'),
  interpolatePatterns: z.boolean().optional().describe("Allows band frequencies between the patterns' own."),
  radiationEfficiency: z
    .union([efficiencySchema, z.array(efficiencySchema).min(1), z.array(efficiencyRowSchema).min(1)])
    .optional()
    .describe(
      "Radiated over accepted power: one value, one for each of the file's ports, or rows of { frequency, value }.",
    ),
  spacing: length().optional().describe('The distance between neighbouring ports, which a bridge must span.'),
  metal: metalSchema,
});

export type ImportedAntennaSpec = z.output<typeof importedAntennaSchema>;
export type PatternEntry = z.output<typeof patternEntrySchema>;
export type TouchstoneSettings = Pick<ImportedAntennaSpec, keyof typeof touchstoneSettings | 'touchstone'>;
