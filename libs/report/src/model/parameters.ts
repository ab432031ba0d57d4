import type { JsonValue, Parameters } from '@portweave/campaign';
import { brief, withUnit } from '../plot/text.ts';

/** The unit of each swept path that has one. */
export type SweptUnits = Readonly<Record<string, string | undefined>>;

export const unitSymbol = (unit?: string): string | undefined => ({ ohm: 'Ω', deg: '°' })[unit ?? ''] ?? unit;

export function valueText(value: JsonValue | undefined, unit?: string): string {
  if (typeof value === 'number') return withUnit(brief(value, 6), unitSymbol(unit));
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}

/** `antenna.spacing = 30 mm`, for each swept path. */
export const parametersText = (parameters: Parameters, units: SweptUnits = {}): string =>
  Object.entries(parameters)
    .map(([path, value]) => `${path} = ${valueText(value, units[path])}`)
    .join(', ');

export const sameValue = (a: JsonValue | undefined, b: JsonValue | undefined): boolean =>
  JSON.stringify(a) === JSON.stringify(b);
