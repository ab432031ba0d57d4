import * as z from 'zod';
import { quantity } from './quantities.ts';

export const MOST_REALISATIONS = 1_000_000;

const elevation = {
  mean: quantity('angle', { min: -90, max: 90 }).default(10).describe('Mean elevation above the horizon, degrees.'),
  spread: quantity('angle', { min: 5, max: 180 }).default(15).describe('Standard deviation of elevation, degrees.'),
};
const xpr = quantity('level', { min: -60, max: 60 }).default(0).describe('Vertical over horizontal power, dB.');

const environmentSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('uniform'), xpr }),
  z.strictObject({ type: z.literal('gaussian'), ...elevation, xpr }),
  z.strictObject({ type: z.literal('laplacian'), ...elevation, xpr }),
]);

export const evaluateSchema = z.strictObject({
  snr: quantity('level', { min: -40, max: 80 }).default(20).describe('Mean SNR of one ideal antenna, dB.'),
  realisations: z.int().min(100).max(MOST_REALISATIONS).default(10_000).describe('Channel draws at each frequency.'),
  seed: z.int().default(1).describe('Seeds the channel, the optimiser and the tolerance analysis.'),
  rays: z.int().min(1).max(1000).optional().describe('A finite number of rays in place of the Rayleigh channel.'),
  transmitters: z.int().min(1).max(64).optional().describe('Uncorrelated transmitters; by default one for each port.'),
  outage: quantity('ratio', { min: 0.001, max: 0.5 }).default(0.1).describe('Probability for the outage capacity.'),
  environment: environmentSchema.prefault({ type: 'uniform' }).describe('Where the incoming waves arrive from.'),
});

export type EvaluateSpec = z.output<typeof evaluateSchema>;
