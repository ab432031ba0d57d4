import { checkFileSize, InputError } from '@portweave/input';
import { readFileSync, statSync } from 'node:fs';

const CURES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file. Check the path.',
  ENOTDIR: 'There is no such file. Check the path.',
  EISDIR: 'This is a folder. Name a file.',
  EACCES: 'You may not read this file. Change its permissions.',
  ELOOP: 'Its links run in a circle. Name the file itself.',
  ENAMETOOLONG: 'The path is too long. Shorten it.',
};

/** A file that is missing, unreadable or too large is bad input. */
export function readUserFile(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice() || stats.isBlockDevice())
      throw new InputError('This is a device. Name a file.', { file: path });
    checkFileSize(stats.size, path);
    return readFileSync(path);
  } catch (error) {
    const cure = CURES[(error as NodeJS.ErrnoException).code ?? ''] as string | undefined;
    throw cure ? new InputError(cure, { file: path }) : error;
  }
}
