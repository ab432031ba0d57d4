import type { DataFiles } from '@portweave/campaign';
import { isUnder } from '@portweave/campaign/named-files';
import { InputError } from '@portweave/input';

/** What Windows and macOS leave in folders. */
const HOUSEKEEPING = /(^|\/)(\.[^/]*|thumbs\.db|desktop\.ini)$/i;

export function fileNamed(name: string, files: DataFiles): Uint8Array {
  if (Object.hasOwn(files, name)) return files[name];
  throw new InputError(`"${name}" is not a file. Name one file, not a folder.`);
}

/** The file itself, or a folder's files in the order of their numbers: 2 before 10. */
export function namesUnder(written: string, files: DataFiles): string[] {
  if (Object.hasOwn(files, written)) return [written];
  const names = Object.keys(files).filter((name) => isUnder(name, written) && !HOUSEKEEPING.test(name));
  if (names.length > 0) return names.sort(new Intl.Collator('en', { numeric: true }).compare);
  throw new InputError(`"${written}" holds no files. Name a file, or a folder of them.`);
}
