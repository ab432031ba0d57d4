import { meanderPair } from '@portweave/antennas';
import * as z from 'zod';
import { conductivityOf } from '../materials.ts';
import {
  bareBoard,
  bareBoardSchema,
  dimension,
  feedWidth,
  inMetres,
  solverSettings,
  type AntennaType,
} from './antenna-type.ts';

const BARE_END_MM = 24.5;

const schema = z.strictObject({
  type: z.literal('meanders').describe('A meandered monopole over each bare end of a printed board.'),
  board: bareBoardSchema,
  groundLength: dimension()
    .optional()
    .describe(
      `The length of the ground in the middle of the board; by default it leaves ${BARE_END_MM} mm bare at each end.`,
    ),
  turns: z.int().min(1).max(100).default(5).describe('How often the strip goes across the board and back.'),
  d: dimension().describe("A leg's length, from outer edge to outer edge."),
  w: dimension().describe('The width of the strip, and of the gaps between the legs.'),
  clearance: dimension().default(5).describe("From the ground's edge to the first leg."),
  feedY: dimension()
    .optional()
    .describe("From the board's long edge to the feed, where the first leg starts; by default the meander is centred."),
  feedWidth,
  ...solverSettings,
});

export const meanders: AntennaType<typeof schema> = {
  schema,
  build: ({ board, groundLength = board.length - 2 * BARE_END_MM, turns, d, w, clearance, feedY, feedWidth, metal }) =>
    meanderPair({
      board: bareBoard(board),
      turns,
      ...inMetres({ groundLength, d, w, clearance, feedWidth }),
      ...(feedY !== undefined && inMetres({ feedY })),
      conductivity: conductivityOf(metal),
    }),
};
