import { InputError, type Place } from '@portweave/input';
import { times } from '@portweave/numerics';
import type * as z from 'zod';
import type { JsonValue } from './results/network.ts';
import type { sweepSchema } from './schema/campaign.ts';
import { isList, settingAt, type SettingPath } from './settings.ts';
import { baseUnit, readQuantity, tidy, type QuantityKind } from './units.ts';

export const MOST_SWEEP_POINTS = 100_000;

export interface SweepAxis {
  /** As the file writes it. */
  readonly name: string;
  readonly path: SettingPath;
  /** As the schema takes them, with their units. */
  readonly values: readonly unknown[];
  /** Written out one by one, so that each may hold a mistake of its own. */
  readonly listed: boolean;
}

type Sweep = z.output<typeof sweepSchema>;
type Steps = Exclude<Sweep[string], unknown[]>;

const placeOf = (...keys: string[]): Place => ({ path: ['sweep', ...keys] });

function refuseSize(count: number, place: Place): void {
  if (count > MOST_SWEEP_POINTS)
    throw new InputError(`The sweep has ${count} points; the limit is ${MOST_SWEEP_POINTS}. Use fewer values.`, place);
}

/** An entry of a list is named by its position or by its `name`. */
function resolvePath(name: string, settings: unknown): SettingPath {
  const path: (string | number)[] = [];
  for (const key of name.split(/[.[\]]+/).filter(Boolean)) {
    const parent = settingAt(settings, path);
    if (!isList(parent)) {
      path.push(key);
      continue;
    }
    const names = parent.map((item) => settingAt(item, ['name']));
    const index = names.includes(key) ? names.indexOf(key) : Number(key);
    if (!(index in parent)) {
      const choices = names.map((each, position) => (typeof each === 'string' ? each : position)).join(', ');
      throw new InputError(`The swept path ${name} has no entry "${key}". Use one of: ${choices}.`, placeOf(name));
    }
    path.push(index);
  }
  if (path.length === 0 || path[0] === 'sweep' || path[0] === 'name' || path.includes('__proto__'))
    throw new InputError(`"${name}" cannot be swept. Name a setting, such as antenna.spacing.`, placeOf(name));
  return path;
}

function stepValues(name: string, steps: Steps): unknown[] {
  const bounds = (['from', 'to', 'step'] as const).map((key): { value: number; kind?: QuantityKind } => {
    const written = steps[key];
    try {
      return typeof written === 'number' ? { value: written } : readQuantity(written);
    } catch (error) {
      throw new InputError(`The sweep's ${key} ${(error as InputError).message}`, placeOf(name, key));
    }
  });
  const kinds = [...new Set(bounds.flatMap(({ kind }) => kind ?? []))];
  if (kinds.length > 1)
    throw new InputError(`The sweep of ${name} mixes ${kinds.join(' and ')}. Use one kind of unit.`, placeOf(name));
  const [from, to, step] = bounds.map(({ value }) => value);
  if (step === 0 || (to - from) / step < 0) {
    const cure = `Use a step ${to < from ? 'below' : 'above'} 0.`;
    throw new InputError(`A step of ${step} never leads from ${from} to ${to}. ${cure}`, placeOf(name, 'step'));
  }
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  refuseSize(count, placeOf(name));
  return times(count, (index) => {
    const exact = from + index * step;
    const value = Math.abs(exact) < 1e-9 * Math.abs(step) ? 0 : tidy(exact);
    return kinds.length === 0 ? value : `${value} ${baseUnit(kinds[0])}`.trim();
  });
}

export const countPoints = (axes: readonly SweepAxis[]): number =>
  axes.reduce((count, axis) => count * axis.values.length, 1);

export function sweepAxes(sweep: Sweep, settings: unknown): SweepAxis[] {
  const axes: SweepAxis[] = [];
  for (const [name, written] of Object.entries(sweep)) {
    const listed = Array.isArray(written);
    axes.push({
      name,
      path: resolvePath(name, settings),
      listed,
      values: listed ? written : stepValues(name, written),
    });
    refuseSize(countPoints(axes), placeOf());
  }
  return axes;
}

/** The position on each axis of a point. The last axis runs fastest. */
export const positionsAt = (axes: readonly SweepAxis[], index: number): number[] =>
  axes.map((axis, order) => Math.floor(index / countPoints(axes.slice(order + 1))) % axis.values.length);

/** A swept value as results give it: a quantity becomes a number in its kind's first unit. */
export function parameterValue(written: unknown): JsonValue {
  try {
    return typeof written === 'string' ? readQuantity(written).value : (written as JsonValue);
  } catch {
    return written as string;
  }
}
