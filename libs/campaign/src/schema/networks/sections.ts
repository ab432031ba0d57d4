import * as z from 'zod';
import { filePath, free, quantity, type Resolved } from '../quantities.ts';

export const MOST_NETWORK_PORTS = 8;

const width = free(quantity('length', { min: 0.01, max: 200 }));
const length = free(quantity('length', { above: 0, max: 10_000 }));
const impedance = free(quantity('resistance', { min: 1, max: 1000 }));
const port = z.int().min(1).max(MOST_NETWORK_PORTS);

const ports = z.array(port).min(1).optional().describe('The ports whose through lines have it; by default all.');
const between = z.tuple([port, port]).optional().describe('The two ports that it joins; by default all neighbours.');

const strip = {
  width: width.optional().describe('mm'),
  impedance: impedance.optional().describe('Ω, in place of width. Ideal lines take only this.'),
  length: length.describe('Along the centre line, junctions excluded; mm. Ideal lines lie in vacuum.'),
  bends: z.int().min(0).max(200).optional().describe('Mitred right angles along it.'),
};

const stub = { ...strip, end: z.enum(['open', 'short']).default('open').describe('How the stub ends.') };

const part = {
  inductance: free(quantity('inductance', { min: 0.01, max: 1e6 }))
    .optional()
    .describe('nH'),
  capacitance: free(quantity('capacitance', { min: 0.01, max: 1e6 }))
    .optional()
    .describe('pF'),
  q: quantity('ratio', { min: 1 }).optional().describe("Its quality factor; by default from the network's parts."),
  selfResonance: quantity('frequency', { above: 0 }).optional().describe('MHz; by default from its package.'),
  touchstone: filePath().optional().describe("A vendor's file: a one-port, or a two-port with the part in series."),
  folder: filePath().optional().describe('A folder of such files, from which the optimiser picks one.'),
};

const kinds = {
  line: z
    .strictObject({
      ...strip,
      curved: z.boolean().optional().describe('Drawn as a quarter circle, to or from coupled lines.'),
      ports,
    })
    .describe('A piece of through line.'),
  bridge: z
    .strictObject({
      ...strip,
      length: length.optional().describe('mm; by default the port spacing less the width of the line before it.'),
      stub: z.strictObject(stub).optional().describe('A stub at its centre.'),
      between,
    })
    .describe('A line from one through line to another.'),
  stub: z.strictObject({ ...stub, ports }).describe('A stub on the through line.'),
  coupled: z
    .strictObject({
      width: width.optional().describe('Of each line, mm.'),
      gap: width.optional().describe('Between their edges, mm.'),
      evenImpedance: impedance.optional().describe('Ω; for ideal lines, in place of width and gap.'),
      oddImpedance: impedance.optional().describe('Ω; for ideal lines, in place of width and gap.'),
      length: length.describe('mm'),
      between: between.describe('The two ports whose lines are coupled; by default 1 and 2.'),
    })
    .describe('Two through lines side by side.'),
  series: z.strictObject({ ...part, ports }).describe('A part in the through line.'),
  shunt: z.strictObject({ ...part, ports }).describe('A part from the through line to ground.'),
  across: z
    .strictObject({
      ...part,
      ...strip,
      width: width.optional().describe("Of the trace that leads to it, mm; by default its pads' width."),
      length: free(quantity('length', { min: 0, max: 10_000 }))
        .optional()
        .describe('Of the trace on both sides together, mm; by default what the port spacing leaves.'),
      between,
    })
    .describe('A part from one through line to another.'),
};

export const sectionSchema = z
  .strictObject(kinds)
  .partial()
  .refine((section) => Object.keys(section).length === 1, {
    error: `must be exactly one of ${Object.keys(kinds).join(', ')}. Start each section with its own dash.`,
  });

/** Exactly one key is present. */
export type SectionSpec = z.output<typeof sectionSchema>;

/** A section as a campaign file would write it, with every dimension a number. */
export type ResolvedSection = Resolved<SectionSpec>;
