import { z } from 'zod';

/** The settings of a designed network that concern its copper. */
export const layoutSettings = {
  verify: z.literal('fullWave').optional(),
};
