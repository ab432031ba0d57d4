import { possibleValues } from '@portweave/antennas';
import {
  antennaStructure,
  isList,
  isMapping,
  isRange,
  withSetting,
  type AntennaSpec,
  type Range,
  type ResolvedAntenna,
  type SettingPath,
} from '@portweave/campaign';
import { InputError } from '@portweave/input';

export interface FreeDimension extends Range {
  /** From the antenna's settings. */
  readonly path: SettingPath;
}

/** Every `{ min, max }` in the settings, at any depth. */
export function rangesIn(settings: unknown, path: SettingPath = []): FreeDimension[] {
  if (isRange(settings)) return [{ path, min: settings.min, max: settings.max }];
  if (isList(settings)) return settings.flatMap((item, index) => rangesIn(item, [...path, index]));
  // Sorted, because a stored copy of the settings need not keep their order.
  const keys = isMapping(settings) ? Object.keys(settings).sort() : [];
  return keys.flatMap((key) => rangesIn((settings as Record<string, unknown>)[key], [...path, key]));
}

export const freeDimensions = (antenna: AntennaSpec): FreeDimension[] =>
  rangesIn(antenna).filter(({ min, max }) => min < max);

/** The antenna with these values for its free dimensions, in their order. */
export function withValues(antenna: AntennaSpec, values: readonly number[]): ResolvedAntenna {
  let next = 0;
  return rangesIn(antenna).reduce<unknown>(
    (settings, { path, min, max }) => withSetting(settings, path, min < max ? values[next++] : min),
    antenna,
  ) as ResolvedAntenna;
}

/** Whether the work ends without an `InputError`. */
export function isAccepted(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export const isPossible = (antenna: AntennaSpec, values: readonly number[]): boolean =>
  isAccepted(() => antennaStructure(withValues(antenna, values)));

/** The antenna in the middle of its ranges or, if that cannot be built, somewhere else in them that can. */
export function middleOf(antenna: AntennaSpec): ResolvedAntenna {
  const ranges = freeDimensions(antenna);
  const values = ranges.length > 0 ? possibleValues({ ranges, possible: (each) => isPossible(antenna, each) }) : [];
  return withValues(antenna, values ?? ranges.map(({ min, max }) => (min + max) / 2));
}
