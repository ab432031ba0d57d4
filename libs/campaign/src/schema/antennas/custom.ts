import { customAntenna, type CustomAntenna } from '@portweave/antennas';
import * as z from 'zod';
import { conductivityOf, substrateOf, substrateSchema } from '../materials.ts';
import type { Resolved } from '../quantities.ts';
import { copperThickness, solverSettings, type AntennaType } from './antenna-type.ts';
import { evaluatorOf, parametersSchema, term } from './parameters.ts';

const MOST_PIECES = 200;
const MOST_CORNERS = 500;

const point2 = z.tuple([term, term]).describe('[x, y]');
const point3 = z.tuple([term, term, term]).describe('[x, y, z]');
const polygon2 = z.array(point2).min(3).max(MOST_CORNERS).describe('Corners in order, each [x, y].');
const polygon3 = z
  .array(point3)
  .min(3)
  .max(MOST_CORNERS)
  .describe('Corners in order and in one plane, each [x, y, z].');
const diameter = term.describe('The diameter.');

const listOf = <Item extends z.ZodType>(item: Item, description: string): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(MOST_PIECES).default([]).describe(description);

const cut = z.boolean().optional().describe('Removes this shape from the copper listed before it.');
const figure = z.union([
  z.strictObject({ rectangle: z.strictObject({ from: point2, to: point2 }).describe('Two opposite corners.'), cut }),
  z.strictObject({ polygon: polygon2, cut }),
  z.strictObject({ circle: z.strictObject({ centre: point2, diameter }).describe('A centre and a diameter.'), cut }),
  z.strictObject({
    trace: z
      .strictObject({ points: z.array(point2).min(2).max(MOST_CORNERS), width: term })
      .describe('A strip of this width along a centre line.'),
    cut,
  }),
]);

const stack = {
  substrate: substrateSchema,
  height: term.describe("The substrate's thickness. Its bottom face is at z = 0."),
  thickness: copperThickness,
  top: listOf(figure, 'Copper on the top face: rectangle, polygon, circle or trace.'),
  bottom: listOf(figure, 'Copper on the bottom face: rectangle, polygon, circle or trace.'),
  vias: listOf(z.strictObject({ at: point2, diameter }), 'Plated holes that join the two faces.'),
};

const boardSchema = z.union([
  z.strictObject({
    length: term.describe("The board's length, along x from 0."),
    width: term.describe("The board's width, along y from 0."),
    ...stack,
  }),
  z.strictObject({ outline: polygon2, ...stack }),
]);

const holes = z.array(polygon3).max(MOST_PIECES).optional().describe('Polygons cut out of the plate.');
const plate = z.union([
  z.strictObject({
    rectangle: z.strictObject({ from: point3, to: point3 }).describe('Two opposite corners that share one coordinate.'),
    holes,
  }),
  z.strictObject({ polygon: polygon3, holes }),
  z.strictObject({ circle: z.strictObject({ centre: point3, diameter }).describe('A level disc.'), holes }),
]);

const port = z.union([
  z.strictObject({
    across: z
      .strictObject({ from: point2, to: point2 })
      .describe('From the bottom copper to the top, along this line: usually the end of a microstrip.'),
  }),
  z.strictObject({
    gap: z
      .strictObject({ layer: z.enum(['top', 'bottom']), from: point2, to: point2, width: term })
      .describe('Over a gap in one layer, from the ground side to the live side.'),
  }),
  z.strictObject({
    wire: z
      .strictObject({
        at: point3,
        length: term.optional().describe("Of the gap that it drives; by default the wire's diameter."),
      })
      .describe('In a wire, at its foot or anywhere along it.'),
  }),
]);

const schema = z.strictObject({
  type: z.literal('custom').describe('An antenna drawn from copper, vias, plates, wires and ports.'),
  parameters: parametersSchema,
  board: boardSchema.optional().describe('A thin substrate with copper on its two faces.'),
  plates: listOf(plate, 'Flat sheets in the air: rectangle, polygon or circle. Metal that touches is joined.'),
  wires: listOf(
    z.strictObject({ points: z.array(point3).min(2).max(MOST_CORNERS), diameter }),
    'Round wires in the air. Each point joins the metal that it lies on.',
  ),
  ports: z.array(port).min(1).max(MOST_PIECES).describe('The ports in order: across, gap or wire.'),
  mirror: z
    .strictObject({ x: term.optional(), y: term.optional() })
    .optional()
    .describe('Draws all metal and ports again, mirrored in the plane at this x, this y, or both.'),
  ground: z.literal('infinite').optional().describe('Fills z < 0 with a perfect conductor.'),
  ...solverSettings,
});

function boardOf(
  { substrate, ...settings }: Resolved<z.output<typeof boardSchema>>,
  evaluate: ReturnType<typeof evaluatorOf>,
): CustomAntenna['board'] {
  return { ...evaluate(settings, ['board']), ...substrateOf(substrate) };
}

export const custom: AntennaType<typeof schema> = {
  schema,
  build({ parameters, board, plates, wires, ports, mirror, ground, metal }) {
    const evaluate = evaluatorOf(parameters);
    return customAntenna({
      ...evaluate({ plates, wires, ports, mirror }, []),
      board: board && boardOf(board, evaluate),
      infiniteGround: ground === 'infinite',
      conductivity: conductivityOf(metal),
    });
  },
};
