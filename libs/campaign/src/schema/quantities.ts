import { InputError } from '@portweave/input';
import * as z from 'zod';
import { baseUnit, parseQuantity, showQuantity, type QuantityKind } from '../units.ts';

export interface Limits {
  readonly above?: number;
  readonly min?: number;
  readonly max?: number;
}

/** A dimension left to the tuner or the optimiser. */
export interface Range {
  readonly min: number;
  readonly max: number;
}
export type Free = number | Range;

/** The same settings with a number in place of every range. */
export type Resolved<T> = T extends Range ? number : T extends object ? { [Key in keyof T]: Resolved<T[Key]> } : T;

export const isRange = (value: unknown): value is Range =>
  typeof value === 'object' && value !== null && 'min' in value && 'max' in value;

function outOfLimits(value: number, kind: QuantityKind, { above, min, max }: Limits): string | undefined {
  const show = (limit: number): string => showQuantity(limit, kind);
  if (above !== undefined && value <= above) return `is ${show(value)}. Use more than ${show(above)}.`;
  if (min !== undefined && value < min) return `is ${show(value)}. Use at least ${show(min)}.`;
  if (max !== undefined && value > max) return `is ${show(value)}. Use at most ${show(max)}.`;
  return undefined;
}

/** A number with a unit, parsed to its kind's first unit in `UNITS`: mm, MHz, ps, dB, Ω, nH, pF, degrees. */
export function quantity(kind: QuantityKind, limits: Limits = {}): z.ZodType<number, number | string> {
  const numberOrText = z.union([z.number(), z.string()]).meta(kind === 'ratio' ? {} : { 'x-unit': baseUnit(kind) });
  return numberOrText.transform((written, context) => {
    try {
      const value = typeof written === 'number' ? written : parseQuantity(written, kind);
      const fault = outOfLimits(value, kind, limits);
      if (fault) context.addIssue({ code: 'custom', message: fault });
      return value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.message, params: { unreadable: true } });
      return z.NEVER;
    }
  });
}

/** A positive length in mm. */
export const length = (): z.ZodType<number, number | string> => quantity('length', { above: 0 });

export const rangeOf = (value: z.ZodType<number, number | string>): z.ZodType<Range> =>
  z
    .strictObject({ min: value, max: value })
    .refine(({ min, max }) => min <= max, 'has a min above its max. Swap them.');

/** A value, or `{ min, max }` to leave it free. */
export const free = (value: z.ZodType<number, number | string>): z.ZodType<Free> => z.union([value, rangeOf(value)]);

/** A path relative to the campaign file. Use it only under one of `FILE_KEYS`, so that its data is found and stored. */
export const filePath = (): z.ZodString => z.string().min(1);
