import * as z from 'zod';
import { goalsSchema } from '../goals.ts';
import { length, quantity, type Range } from '../quantities.ts';
import { lossesSchema } from './line.ts';

function limits(value: z.ZodType<number, number | string>): z.ZodType<Partial<Range> | undefined> {
  return z
    .strictObject({ min: value.optional(), max: value.optional() })
    .refine(({ min = 0, max = Infinity }) => min <= max, 'has a min above its max. Swap them.')
    .optional();
}

const run = (): z.ZodType<number, number | string> => quantity('length', { min: 0, max: 1000 });
const share = (): z.ZodType<number, number | string> => quantity('ratio', { min: 0, max: 0.5 });

export const leadSchema = z
  .strictObject({
    antenna: run().optional().describe('mm; by default none, or 5 mm for coupled-lines.'),
    feed: run().optional().describe('mm; 10 by default.'),
  })
  .describe("The 50 Ω lines at a topology's two ends.");

export const limitsSchema = z
  .strictObject({
    width: limits(quantity('length', { min: 0.01, max: 200 })).describe('mm; 0.2 to 8 by default.'),
    length: limits(quantity('length', { above: 0, max: 10_000 })).describe(
      'mm; by default from 2 mm to 0.6 guided wavelengths.',
    ),
    gap: limits(quantity('length', { min: 0.01, max: 200 })).describe('mm; 0.15 to 3 by default.'),
    impedance: limits(quantity('resistance', { min: 1, max: 1000 })).describe('Of ideal lines, Ω; 10 to 150.'),
    inductance: limits(quantity('inductance', { min: 0.01, max: 1e6 })).describe(
      'nH; by default 1 to 100 at 775 MHz, and inversely with frequency.',
    ),
    capacitance: limits(quantity('capacitance', { min: 0.01, max: 1e6 })).describe(
      'pF; by default 0.2 to 47 at 775 MHz, and inversely with frequency.',
    ),
  })
  .describe("The ranges of a topology's free dimensions.");

const PACKAGE_NAMES = ['0201', '0402', '0603', '0805'] as const;

export const partsSchema = z
  .strictObject({
    package: z
      // YAML reads a bare 0402 as the number 402.
      .union([z.enum(PACKAGE_NAMES), z.literal([201, 402, 603, 805]).transform((size) => `0${size}` as const)])
      .default('0402')
      .describe('The chip size, which sets pads and self-resonance.'),
    inductorQ: quantity('ratio', { min: 1 }).default(60).describe('The quality factor of inductors.'),
    capacitorQ: quantity('ratio', { min: 1 }).default(250).describe('The quality factor of capacitors.'),
    values: z.enum(['E6', 'E12', 'E24', 'E48', 'E96', 'any']).default('E24').describe('What free values snap to.'),
  })
  .describe('The inductors and capacitors.');

export const searchSchema = z
  .strictObject({
    maxParts: z.int().min(1).max(60).optional().describe('The most parts in all; by default 9 for two ports.'),
    maxSize: z
      .strictObject({
        length: length().optional().describe('From the antenna side to the feed side, mm.'),
        width: length().optional().describe("Between the outer through lines' centres, with any stubs beyond; mm."),
      })
      .optional()
      .describe('The largest network, with its through lines straight.'),
    use: z
      .array(z.enum(['lines', 'bridges', 'stubs', 'coupled', 'lumped']))
      .min(1)
      .optional()
      .describe('What circuits may hold; by default all, but no lumped parts in stripline.'),
    designs: z.int().min(1).max(40).default(8).describe('The most members of the front to return.'),
  })
  .describe('Settings of topology: search.');

export const optimiseSchema = z
  .strictObject({
    figures: z
      .enum(['patterns', 'sParameters'])
      .default('patterns')
      .describe('Where the optimiser takes efficiency and correlation from. Results always use patterns.'),
    losses: lossesSchema.optional().describe("The losses that the optimiser sees; by default the line's."),
    goals: goalsSchema
      .optional()
      .describe("What the optimiser pursues in place of the campaign's goals, in every band."),
    effort: quantity('ratio', { min: 0.1, max: 100 }).default(1).describe('Multiplies the number of trials.'),
    yield: z.boolean().default(false).describe('Centres the design for the best yield under its tolerance.'),
  })
  .describe('How the optimiser works.');

export const toleranceSchema = z
  .strictObject({
    permittivity: quantity('ratio', { min: 0, max: 5 }).default(0.04).describe('± in relative permittivity.'),
    etching: quantity('length', { min: 0, max: 0.5 }).default(0.02).describe('± in every width at once, mm.'),
    height: share().default(0.03).describe("± in the board's height, as a share."),
    thickness: share().default(0.1).describe("± in the metal's thickness, as a share."),
    parts: share().default(0.02).describe('± in each inductor and capacitor, as a share.'),
    samples: z.int().min(10).max(100_000).default(1000).describe('Boards to draw.'),
  })
  .describe('Asks for a yield analysis. Each quantity is uniform within its tolerance.');

export type ToleranceSpec = z.output<typeof toleranceSchema>;
