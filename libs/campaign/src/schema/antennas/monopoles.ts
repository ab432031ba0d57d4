import { monopoleArray, type Ground } from '@portweave/antennas';
import { times } from '@portweave/numerics';
import * as z from 'zod';
import { MM } from '../../units.ts';
import { conductivityOf } from '../materials.ts';
import type { Resolved } from '../quantities.ts';
import { dimension, inMetres, solverSettings, type AntennaType } from './antenna-type.ts';

const groundSchema = z.union([
  z.literal('infinite'),
  z.discriminatedUnion('shape', [
    z.strictObject({ shape: z.literal('disc'), diameter: dimension().describe("The disc's diameter.") }),
    z.strictObject({
      shape: z.literal('rectangle'),
      length: dimension().describe("The ground's length, along the line of rods."),
      width: dimension().describe("The ground's width."),
    }),
    z.strictObject({ shape: z.literal('infinite') }),
  ]),
]);

const schema = z
  .strictObject({
    type: z.literal('monopoles').describe('Upright rods on a ground plane.'),
    count: z.int().min(1).max(64).default(2).describe('How many rods there are.'),
    length: z
      .union([dimension(), z.array(dimension()).min(1)])
      .describe("The rods' length, or a list with one for each rod."),
    diameter: dimension().describe("The rods' diameter."),
    feedGap: dimension().default(1).describe("From the ground to each rod's foot, which the connector's pin spans."),
    spacing: dimension().optional().describe('The distance between the axes of neighbouring rods.'),
    arrangement: z
      .enum(['line', 'circle'])
      .default('line')
      .describe('Whether the rods stand in a line or on a circle.'),
    ground: groundSchema.describe('{ shape: disc, diameter }, { shape: rectangle, length, width } or infinite.'),
    ...solverSettings,
  })
  .superRefine(({ count, length, spacing }, context) => {
    if (count > 1 && spacing === undefined)
      context.addIssue({
        code: 'custom',
        path: ['spacing'],
        message: `is missing. ${count} rods need one, such as 30 mm.`,
      });
    if (Array.isArray(length) && length.length !== count)
      context.addIssue({
        code: 'custom',
        path: ['length'],
        message: `lists ${length.length} lengths for ${count} rods. Give one length, or one for each rod.`,
      });
  });

function groundOf(ground: Resolved<z.output<typeof groundSchema>>): Ground {
  if (ground === 'infinite' || ground.shape === 'infinite') return { shape: 'infinite' };
  if (ground.shape === 'disc') return { shape: 'disc', diameter: ground.diameter * MM };
  return { shape: 'rectangle', length: ground.length * MM, width: ground.width * MM };
}

export const monopoles: AntennaType<typeof schema> = {
  schema,
  build: ({ count, length, diameter, feedGap, spacing = 0, arrangement, ground, metal }) =>
    monopoleArray({
      lengths: times(count, (rod) => (Array.isArray(length) ? length[rod] : length) * MM),
      ...inMetres({ diameter, feedGap, spacing }),
      arrangement,
      ground: groundOf(ground),
      conductivity: conductivityOf(metal),
    }),
};
