import { inFolder, namedPaths, parseCampaign, showPath, type CampaignSource } from '@portweave/campaign';
import { decodeText, InputError } from '@portweave/input';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { readUserFile } from './read-file.ts';

const MOST_DATA_BYTES = 1e9;
const MOST_FOLDER_FILES = 20_000;

/** A campaign saved on another system may write backslashes, or compose its accents otherwise. */
function findPath(folder: string, written: string): string {
  const slashed = written.replaceAll('\\', '/');
  const paths = [written, slashed, slashed.normalize('NFC'), slashed.normalize('NFD')].map((path) =>
    isAbsolute(path) ? path : join(folder, path),
  );
  return paths.find((path) => existsSync(path)) ?? paths[0];
}

/** The key and the path of a file, or of each file directly inside a folder. */
function filesAt(path: string, written: string): [string, string][] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [[written, path]];
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  if (names.length > MOST_FOLDER_FILES)
    throw new InputError(`The folder holds ${names.length} files; the limit is ${MOST_FOLDER_FILES}. Keep fewer.`);
  const files = names.sort().filter((name) => statSync(join(path, name), { throwIfNoEntry: false })?.isFile());
  if (files.length === 0) throw new InputError('The folder holds no file. Check the path.', { file: path });
  return files.map((name) => [inFolder(written, name), join(path, name)]);
}

/** A campaign file with all the data that it names. */
export function loadCampaign(fileName: string): CampaignSource {
  const text = decodeText(readUserFile(fileName), fileName);
  const campaign = parseCampaign(text, fileName);
  const files = new Map<string, Uint8Array>();
  let bytes = 0;
  for (const { written, setting, index } of namedPaths(campaign)) {
    try {
      for (const [key, path] of filesAt(findPath(dirname(fileName), written), written)) {
        const content = readUserFile(path);
        if ((bytes += content.length) > MOST_DATA_BYTES)
          throw new InputError(`The campaign's data exceeds ${MOST_DATA_BYTES / 1e9} GB. Split the campaign.`);
        files.set(key, content);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { file = written, message } = error.problems[0];
      const fault = new InputError(`${showPath(setting)} names ${file}. ${message}`, { path: setting });
      throw campaign.locate(fault, index);
    }
  }
  return { fileName, text, files: Object.fromEntries(files) };
}
