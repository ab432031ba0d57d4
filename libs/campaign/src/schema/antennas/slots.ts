import { slotPair } from '@portweave/antennas';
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

const schema = z.strictObject({
  type: z.literal('slots').describe('An L-shaped slot at each end of a printed ground plane.'),
  board: bareBoardSchema,
  s1: dimension().describe("The slot's length across the board, from its open end."),
  s2: dimension().describe("The length of the slot's leg along the board, the slot's own width included."),
  d: dimension().describe("From the slot's open end to the middle of the feed."),
  b: dimension().describe("From the board's end to the slot."),
  w: dimension().describe("The slot's width."),
  feedWidth,
  ...solverSettings,
});

export const slots: AntennaType<typeof schema> = {
  schema,
  build: ({ board, s1, s2, d, b, w, feedWidth, metal }) =>
    slotPair({
      board: bareBoard(board),
      ...inMetres({ s1, s2, d, b, w, feedWidth }),
      conductivity: conductivityOf(metal),
    }),
};
