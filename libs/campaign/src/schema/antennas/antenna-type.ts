import type { BareBoard } from '@portweave/antennas';
import type { Structure } from '@portweave/solver';
import * as z from 'zod';
import { MM } from '../../units.ts';
import { metalSchema, substrateOf, substrateSchema } from '../materials.ts';
import { free, length, quantity, type Free, type Resolved } from '../quantities.ts';

/** A kind of antenna: its settings, and the metal that they describe once every dimension is a number. */
export interface AntennaType<Schema extends z.ZodType> {
  readonly schema: Schema;
  readonly build: (antenna: Resolved<z.output<Schema>>) => Structure;
}

export const dimension = (): z.ZodType<Free> => free(length());

/** What every modelled antenna takes. */
export const solverSettings = {
  metal: metalSchema,
  accuracy: z
    .enum(['draft', 'normal', 'fine'])
    .default('normal')
    .describe('How finely the field solver meshes the metal.'),
  tune: z
    .enum(['returnLoss', 'efficiency', 'withNetwork'])
    .optional()
    .describe(
      'What the { min, max } dimensions are tuned for; by default returnLoss. withNetwork tunes for the figures behind the first designed network.',
    ),
};

export const copperThickness = quantity('length', { min: 0, max: 1 })
  .optional()
  .describe("The copper's thickness; by default an ideal sheet.");

export const bareBoardSchema = z
  .strictObject({
    length: dimension().describe("The board's length, along x."),
    width: dimension().describe("The board's width, along y."),
    substrate: substrateSchema,
    height: dimension().describe("The substrate's thickness."),
    thickness: copperThickness,
  })
  .describe("The board's length, width, substrate and height.");

export const feedWidth = dimension()
  .default(1.97)
  .describe("The microstrip feed's width. The default is 50 Ω on 0.8 mm of neltec-9300.");

export function inMetres<Key extends string>(lengths: Readonly<Record<Key, number>>): Record<Key, number> {
  return Object.fromEntries(Object.entries<number>(lengths).map(([key, mm]) => [key, mm * MM])) as Record<Key, number>;
}

export function bareBoard({
  substrate,
  thickness = 0,
  ...sizes
}: Resolved<z.output<typeof bareBoardSchema>>): BareBoard {
  return { ...inMetres({ ...sizes, thickness }), ...substrateOf(substrate) };
}
