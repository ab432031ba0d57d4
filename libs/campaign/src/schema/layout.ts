import * as z from 'zod';
import { quantity } from './quantities.ts';

const boardSide = (): z.ZodType<number, number | string> => quantity('length', { min: 1, max: 10_000 });
const clearance = (): z.ZodType<number, number | string> => quantity('length', { min: 0.001, max: 100 });

const outlineSchema = z.union([
  z.literal('antenna'),
  z.strictObject({
    length: boardSide().describe('From the antenna ports toward the generator ports, mm.'),
    width: boardSide().describe('Along the row of ports, mm.'),
  }),
]);

const rulesSchema = z.strictObject({
  width: clearance().default(0.1).describe('The narrowest copper that can be etched, mm.'),
  gap: clearance().default(0.1).describe('The narrowest gap that can be etched, mm.'),
  edge: clearance().default(0.3).describe("The least distance from a line to the board's edge or to a slot, mm."),
  spacing: clearance()
    .optional()
    .describe(
      "Between a folded line's turns, mm. By default twice the height from the line to its ground plane, and at least 0.6.",
    ),
});

/** The settings of a designed network that concern its copper. */
export const layoutSettings = {
  outline: outlineSchema
    .optional()
    .describe("The board that the network must fit: its length and width in mm, or antenna for the antenna's own."),
  rules: rulesSchema.prefault({}).describe('What the board maker can etch.'),
  verify: z.literal('fullWave').optional().describe('Solves the laid-out copper with the field solver.'),
  corrections: z
    .int()
    .min(0)
    .max(5)
    .default(0)
    .describe('How often verify may correct the copper for what the field solver finds, and solve it again.'),
};

export type LayoutSettings = z.output<z.ZodObject<typeof layoutSettings>>;
