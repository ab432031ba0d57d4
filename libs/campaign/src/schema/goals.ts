import * as z from 'zod';
import { quantity } from './quantities.ts';

export const goalsSchema = z.strictObject({
  efficiency: quantity('level', { max: 0 }).optional().describe('The least total efficiency, dB.'),
  ecc: quantity('ratio', { min: 0, max: 1 }).optional().describe('The most envelope correlation of any pair of ports.'),
  returnLoss: quantity('level').transform(Math.abs).optional().describe('The least return loss of any port, dB.'),
  isolation: quantity('level').transform(Math.abs).optional().describe('The least isolation of any pair of ports, dB.'),
  maximise: z.enum(['efficiency', 'capacity']).optional().describe('What the optimiser maximises within the goals.'),
});

export type Goals = z.output<typeof goalsSchema>;
