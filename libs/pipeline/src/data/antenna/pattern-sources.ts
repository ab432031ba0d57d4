import type { DataFiles, ImportedAntennaSpec, PatternEntry } from '@portweave/campaign';
import { MHZ } from '@portweave/campaign/units';
import { InputError, showCount } from '@portweave/input';
import { readPatterns, type Pattern } from '@portweave/patterns';
import { coversFrequency, type TouchstoneFile } from '@portweave/rf';
import { atSetting } from '../defect.ts';
import { namesUnder } from '../named-data.ts';

/** A pattern, with the port and frequency to which it belongs. */
export interface PatternSource {
  readonly pattern: Pattern;
  /** Of the Touchstone file, from 0. */
  readonly port: number;
  readonly hz: number;
  readonly fileName: string;
  readonly entry: PatternEntry;
  readonly path: readonly (string | number)[];
}

/** What the patterns are read for. */
interface Setting {
  readonly files: DataFiles;
  readonly network: TouchstoneFile;
  readonly bandHz: readonly number[];
}

const stemOf = (fileName: string): string => fileName.replace(/^.*[\\/]|\.[a-z]+$/gi, '');

/** CST names a file `farfield (f=2.4) [1]`. In a folder, a name may also end in its port: `element_2`. */
function portInName(fileName: string, inFolder: boolean): number | undefined {
  const stem = stemOf(fileName);
  const digits =
    /\[(\d+)\]/.exec(stem)?.[1] ?? (inFolder ? /(?:port|element)[ _-]?(\d+)$/i.exec(stem)?.[1] : undefined);
  return digits === undefined ? undefined : Number(digits) - 1;
}

/** The name has no unit, so it counts only where one unit alone puts it within the S-parameters. */
function frequencyInName(fileName: string, { frequenciesHz }: TouchstoneFile): number | undefined {
  const written = Number(/\(f=([\d.]+)\)/.exec(stemOf(fileName))?.[1]);
  const fitting = [1, 1e3, 1e6, 1e9].map((unit) => written * unit).filter((hz) => coversFrequency(frequenciesHz, hz));
  return fitting.length === 1 ? fitting[0] : undefined;
}

function readFile(
  fileName: string,
  entry: PatternEntry,
  position: number,
  { files, network, bandHz }: Setting,
): Omit<PatternSource, 'path'>[] {
  const refuse = (message: string): InputError => new InputError(message, { file: fileName });
  const { patterns } = readPatterns(files[fileName], fileName);
  const inFolder = fileName !== entry.file;
  if (entry.port !== undefined && patterns.some(({ port }) => port !== patterns[0].port))
    throw refuse('The file holds several ports, so port cannot apply to it. Remove port.');
  if (entry.frequency !== undefined && patterns.some(({ hz }) => hz !== undefined))
    throw refuse('The file states its own frequencies. Remove frequency.');
  const impliedHz = frequencyInName(fileName, network) ?? (bandHz.length === 1 ? bandHz[0] : undefined);
  return patterns.map((pattern) => {
    const named = entry.port === undefined ? (pattern.port ?? portInName(fileName, inFolder)) : entry.port - 1;
    const port = named ?? (inFolder ? undefined : position);
    if (port === undefined)
      throw refuse(
        'The name does not show the port. End it as in port2.ffd, or list the files in the order of their ports.',
      );
    if (port < 0 || port >= network.ports)
      throw refuse(
        `This is the pattern of port ${port + 1}, but ${network.fileName} has ${showCount(network.ports, 'port')}. Say which it is, as in { file: …, port: 1 }.`,
      );
    const hz = pattern.hz ?? (entry.frequency === undefined ? impliedHz : entry.frequency * MHZ);
    if (hz === undefined)
      throw refuse(
        'The file names no frequency. Give it, as in { file: …, frequency: 2.4 GHz }, or use a band of that one frequency.',
      );
    return { pattern, port, hz, fileName, entry };
  });
}

export function patternSources(
  written: NonNullable<ImportedAntennaSpec['patterns']>,
  setting: Setting,
): PatternSource[] {
  return [written].flat().flatMap((item, position) => {
    const entry = typeof item === 'string' ? { file: item } : item;
    const path = Array.isArray(written) ? ['patterns', position] : ['patterns'];
    return atSetting(path, () =>
      namesUnder(entry.file, setting.files).flatMap((name) =>
        readFile(name, entry, position, setting).map((source) => ({ ...source, path })),
      ),
    );
  });
}
