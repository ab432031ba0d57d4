import * as z from 'zod';
import { layoutSettings } from './layout.ts';
import { lineSchema } from './networks/line.ts';
import { sectionSchema } from './networks/sections.ts';
import {
  leadSchema,
  limitsSchema,
  optimiseSchema,
  partsSchema,
  searchSchema,
  toleranceSchema,
} from './networks/synthesis.ts';
import { free, quantity } from './quantities.ts';

export * from './networks/line.ts';
export * from './networks/sections.ts';
export * from './networks/synthesis.ts';

const SEARCH_LINE = lineSchema.parse({ type: 'microstrip', substrate: 'neltec-9300', height: 0.8 });

const connectorSchema = z.strictObject({
  delay: free(quantity('time', { min: 0, max: 1e5 })).describe('Of a matched line at each antenna, ps.'),
});

export const designedNetworkSchema = z
  .strictObject({
    name: z.string().min(1).max(200).describe('Names its design, or starts the names of those that a search finds.'),
    topology: z
      .enum(['transformer', 'coupled-lines', 'hybrid', 'search'])
      .optional()
      .describe('A circuit by name, in place of sections.'),
    sections: z.array(sectionSchema).min(1).max(100).optional().describe('The circuit, from the antenna side.'),
    line: lineSchema.optional(),
    connector: connectorSchema.optional().describe('What lies between each antenna and the network.'),
    junctions: z
      .enum(['plain', 'detailed'])
      .optional()
      .describe(
        'plain lengthens the lines beside a junction by half its width; detailed models steps and tees. By default detailed with outline or verify, else plain.',
      ),
    lead: leadSchema.optional(),
    limits: limitsSchema.optional(),
    parts: partsSchema.prefault({}),
    search: searchSchema.optional(),
    optimise: optimiseSchema.prefault({}),
    tolerance: toleranceSchema.optional(),
    ...layoutSettings,
  })
  .superRefine((network, context) => {
    const complain = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const { topology, sections, line, search } = network;
    if (!topology && !sections) complain('topology', 'is missing. Name one, such as hybrid, or list sections.');
    if (topology && sections) complain('sections', 'stands beside topology. Keep one of the two.');
    if (!line && topology !== 'search') complain('line', 'is missing. Add one, such as line: { type: ideal }.');
    if (search && topology !== 'search') complain('search', 'applies only to topology: search. Remove it.');
    for (const key of ['lead', 'limits'] as const)
      if (network[key] && sections) complain(key, 'applies only to a topology: sections are built as written.');
  })
  .transform((network) => ({ ...network, line: network.line ?? SEARCH_LINE }));

export type DesignedNetworkSpec = z.output<typeof designedNetworkSchema>;
