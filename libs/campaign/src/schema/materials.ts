import * as z from 'zod';
import { quantity } from './quantities.ts';

export interface Substrate {
  readonly permittivity: number;
  readonly lossTangent: number;
}

export const SUBSTRATES = {
  'neltec-9300': { permittivity: 3, lossTangent: 0.0023 },
  fr4: { permittivity: 4.4, lossTangent: 0.02 },
  'rogers-4003c': { permittivity: 3.55, lossTangent: 0.0027 },
  'rogers-5880': { permittivity: 2.2, lossTangent: 0.0009 },
  air: { permittivity: 1, lossTangent: 0 },
} as const satisfies Record<string, Substrate>;

/** S/m */
export const METALS = { copper: 5.8e7, brass: 1.5e7, aluminium: 3.5e7, perfect: Infinity } as const;

const nameIn = <Table extends object>(table: Table): z.ZodType<keyof Table & string, string> =>
  z.enum(Object.keys(table) as (keyof Table & string)[]);

export const substrateSchema = z
  .union([
    nameIn(SUBSTRATES),
    z.strictObject({
      permittivity: quantity('ratio', { min: 1, max: 100 }),
      lossTangent: quantity('ratio', { min: 0, max: 0.5 }).default(0),
    }),
  ])
  .describe('A substrate by name, or its relative permittivity and loss tangent.');

export const metalSchema = z
  .union([nameIn(METALS), z.strictObject({ conductivity: quantity('conductivity', { min: 1e3 }) })])
  .default('copper')
  .describe('A metal by name, or its conductivity in S/m.');

export type SubstrateSpec = z.output<typeof substrateSchema>;
export type MetalSpec = z.output<typeof metalSchema>;

export const substrateOf = (spec: SubstrateSpec): Substrate => (typeof spec === 'string' ? SUBSTRATES[spec] : spec);
/** S/m; infinite for perfect metal. */
export const conductivityOf = (spec: MetalSpec): number =>
  typeof spec === 'string' ? METALS[spec] : spec.conductivity;
