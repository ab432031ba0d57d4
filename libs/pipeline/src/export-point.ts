import type { PointBundle } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { dataFormats } from './data/index.ts';
import type { ExportedFile, ExportFormat } from './export-format.ts';
import { layoutFormats } from './layout/index.ts';

export const EXPORT_FORMATS: readonly ExportFormat[] = [...dataFormats, ...layoutFormats];

const LONGEST_NAME = 60;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A folder name for each design: safe on every file system, and no two alike. */
export function designFolders(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const words = name
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? ['design'];
    const stem = Array.from(words.join('-')).slice(0, LONGEST_NAME).join('');
    let folder = stem;
    for (let copy = 2; taken.has(folder) || RESERVED_ON_WINDOWS.test(folder); copy++) folder = `${stem}-${copy}`;
    taken.add(folder);
    return folder;
  });
}

function formatNamed(name: string): ExportFormat {
  const format = EXPORT_FORMATS.find((each) => each.name === name);
  if (format) return format;
  throw new InputError(`"${name}" is not a format. Use one of: ${EXPORT_FORMATS.map((each) => each.name).join(', ')}.`);
}

const formatsNamed = (names?: readonly string[]): readonly ExportFormat[] => names?.map(formatNamed) ?? EXPORT_FORMATS;

/** By default in every format. */
export const exportAntenna = (
  point: Pick<PointBundle, 'spec' | 'antenna'>,
  formatNames?: readonly string[],
): ExportedFile[] => formatsNamed(formatNames).flatMap((format) => format.antennaFiles?.(point) ?? []);

/** The antenna's files, then each design's in a folder of its own. By default in every format. */
export function exportPoint(point: PointBundle, formatNames?: readonly string[]): ExportedFile[] {
  const ofDesign = (folder: string, index: number): ExportedFile[] =>
    formatsNamed(formatNames)
      .flatMap((format) => format.designFiles?.(point, index) ?? [])
      .map((file) => ({ ...file, name: `${folder}/${file.name}` }));
  return [
    ...exportAntenna(point, formatNames),
    ...designFolders(point.designs.map(({ name }) => name)).flatMap(ofDesign),
  ];
}

/** Throws an `InputError` for a name that is no format's. */
export function checkExportFormats(names?: readonly string[]): void {
  formatsNamed(names);
}
