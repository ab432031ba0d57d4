import { extent } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import type { Pair } from './figure.ts';
import { brief, fitText, withUnit } from './text.ts';

export interface Axis {
  readonly label: string;
  readonly unit?: string;
  readonly log?: boolean;
  /** Values that the axis shows whatever the data. */
  readonly include?: readonly number[];
  /** Data beyond these limits runs off the plot. */
  readonly within?: Pair;
  /** Keeps rounding noise from being magnified into a curve. */
  readonly leastSpan?: number;
  /** The names of the values 0, 1, 2… */
  readonly categories?: readonly string[];
  /** Rising stretches that get a panel each, such as separate bands. */
  readonly panels?: readonly Pair[];
  readonly integers?: boolean;
}

export interface Ruler {
  readonly at: (value: number) => number;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  readonly domain: Pair;
  /** The pixels that it covers. */
  readonly range: Pair;
}

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);

export const readValue = (axis: Axis, value: number): string =>
  `${axis.label}: ${axis.categories?.[value] ?? withUnit(brief(value, 5), axis.unit)}`;

export function domainOf(axis: Axis, values: readonly number[]): Pair {
  if (axis.categories) return [-0.5, axis.categories.length - 0.5];
  const [floor, ceiling] = axis.within ?? [-Infinity, Infinity];
  const shown = values.filter(Number.isFinite).map((value) => Math.min(ceiling, Math.max(floor, value)));
  const [low = 0, high = 1] = extent([...shown, ...(axis.include ?? [])]);
  const shortfall = Math.max(axis.leastSpan ?? 0, low === high ? Math.abs(low) / 50 || 1 : 0) - (high - low);
  if (shortfall <= 0) return [low, high];
  const from = Math.max(floor, Math.min(low - shortfall / 2, ceiling - (high - low) - shortfall));
  return [from, from + high - low + shortfall];
}

/** Widens a domain a little, so that no mark sits on the frame, but never past the axis's limits. */
export function padded(axis: Axis, [low, high]: Pair): Pair {
  if (axis.log || axis.categories) return [low, high];
  const [floor, ceiling] = axis.within ?? [-Infinity, Infinity];
  const margin = 0.06 * (high - low);
  return [Math.max(floor, low - margin), Math.min(ceiling, high + margin)];
}

export function rulerFor(axis: Axis, domain: Pair, range: Pair, tickSpacing: number): Ruler {
  const length = Math.abs(range[1] - range[0]);
  const wanted = Math.max(2, Math.round(length / tickSpacing));
  const { categories } = axis;
  if (axis.log) {
    const at = scaleLog(domain, range);
    const decades = at.ticks().filter((value) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9);
    return { at, domain, range, ticks: decades.map((value) => ({ value, label: brief(value) })) };
  }
  const at = scaleLinear(domain, range);
  if (categories) {
    const stride = Math.ceil(categories.length / (2 * wanted));
    const room = (length * stride) / categories.length - 6;
    const ticks = categories.map((name, value) => ({ value, label: fitText(name, room) }));
    return { at, domain, range, ticks: ticks.filter(({ value }) => value % stride === 0) };
  }
  const label = at.tickFormat(wanted, axis.integers ? 'd' : 'f');
  const values = at.ticks(wanted).filter((value) => !axis.integers || Number.isInteger(value));
  return { at, domain, range, ticks: values.map((value) => ({ value, label: label(value) })) };
}

export const covers = ({ domain: [low, high] }: Ruler, value: number): boolean =>
  value >= low - 1e-9 * Math.abs(low) && value <= high + 1e-9 * Math.abs(high);
