import * as z from 'zod';
import { metalSchema, substrateSchema } from '../materials.ts';
import { quantity } from '../quantities.ts';

export const lossesSchema = z.enum(['all', 'dielectric', 'none']);

const losses = lossesSchema.default('all').describe('Which losses are modelled. Parts have theirs only with all.');

const board = {
  substrate: substrateSchema,
  height: quantity('length', { min: 0.01, max: 50 }).describe(
    'Between the two planes of a stripline, or from plane to strip in microstrip; mm.',
  ),
  thickness: quantity('length', { min: 0, max: 1 }).default(0.034).describe('Of the metal, mm.'),
  metal: metalSchema,
  losses,
};

export const lineSchema = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('stripline'), ...board }),
    z.strictObject({ type: z.literal('microstrip'), ...board }),
    z.strictObject({ type: z.literal('ideal'), losses }),
  ])
  .describe('What the lines are made of.');

export type LineSpec = z.output<typeof lineSchema>;
