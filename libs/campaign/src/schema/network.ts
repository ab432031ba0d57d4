import { z } from 'zod';
import { layoutSettings } from './layout.ts';

export const designedNetworkSchema = z.looseObject({ name: z.string().min(1), ...layoutSettings });

export type DesignedNetworkSpec = z.output<typeof designedNetworkSchema>;
