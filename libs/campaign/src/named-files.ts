import { InputError } from '@portweave/input';
import type { Campaign } from './parse.ts';
import { isList, isMapping, type SettingPath } from './settings.ts';
import type { DataFiles } from './source.ts';

/** Text under one of these keys, alone or in a list, is the path of a file or a folder. */
export const FILE_KEYS = ['touchstone', 'patterns', 'file', 'folder', 'samples', 'referenceSamples'];

export interface NamedPath {
  /** As the campaign writes it. */
  readonly written: string;
  readonly setting: SettingPath;
  /** The first sweep point that names it. */
  readonly index: number;
}

function pathsIn(value: unknown, setting: SettingPath, isFile: boolean): Omit<NamedPath, 'index'>[] {
  if (typeof value === 'string') return isFile ? [{ written: value, setting }] : [];
  if (isList(value)) return value.flatMap((item, index) => pathsIn(item, [...setting, index], isFile));
  if (!isMapping(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...setting, key], FILE_KEYS.includes(key)));
}

/** Every file or folder that any point of the campaign names, each once. */
export function namedPaths(campaign: Campaign): NamedPath[] {
  const named = new Map<string, NamedPath>();
  // The last point stands in where a range's first value is impossible.
  for (const index of [
    ...campaign.listedPoints,
    ...campaign.listedPoints.map((each) => campaign.pointCount - 1 - each),
  ]) {
    try {
      for (const path of pathsIn(campaign.specAt(index), [], false))
        if (!named.has(path.written)) named.set(path.written, { ...path, index });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [...named.values()];
}

/** The key in `DataFiles` of a file inside a named folder. */
export const inFolder = (folder: string, name: string): string => `${folder.replace(/[\\/]+$/, '')}/${name}`;

export const isUnder = (key: string, written: string): boolean =>
  key === written || key.startsWith(inFolder(written, ''));

/** Only the files that these settings name, so that other files do not enter a step's hash. */
export function filesFor(settings: unknown, files: DataFiles): DataFiles {
  const named = pathsIn(settings, [], false);
  return Object.fromEntries(
    Object.entries(files).filter(([key]) => named.some(({ written }) => isUnder(key, written))),
  );
}
