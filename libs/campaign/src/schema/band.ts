import { linspace } from '@portweave/numerics';
import * as z from 'zod';
import { MHZ, tidy } from '../units.ts';
import { goalsSchema, type Goals } from './goals.ts';
import { quantity } from './quantities.ts';

export const MOST_FREQUENCIES = 1001;

const frequency = (): z.ZodType<number, number | string> => quantity('frequency', { above: 0, max: 1e6 });

export const bandSchema = z
  .strictObject({
    start: frequency().describe('The lowest frequency; a bare number is MHz.'),
    stop: frequency().describe('The highest frequency; a bare number is MHz.'),
    points: z.int().min(1).max(MOST_FREQUENCIES).default(11).describe('Evenly spaced frequencies, both ends included.'),
    goals: goalsSchema.optional().describe("This band's goals, where they differ from the campaign's."),
  })
  .refine(({ start, stop }) => start <= stop, { path: ['stop'], error: 'lies below start. Swap them.' });

/** A band as the steps see it, with the campaign's goals merged in. */
export interface Band {
  readonly frequenciesHz: readonly number[];
  readonly goals: Goals;
}

export function resolveBand({ start, stop, points, goals }: z.output<typeof bandSchema>, shared: Goals): Band {
  const frequenciesHz = linspace(start * MHZ, stop * MHZ, start === stop ? 1 : points).map(tidy);
  return { frequenciesHz, goals: { ...shared, ...goals } };
}

/** Every band's frequencies, rising, each once. */
export const frequenciesOf = (bands: readonly Band[]): number[] =>
  [...new Set(bands.flatMap((band) => band.frequenciesHz))].sort((a, b) => a - b);
