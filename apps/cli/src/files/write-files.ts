import { InputError } from '@portweave/input';
import type { ExportedFile } from '@portweave/pipeline';
import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Called before any work, so that hours of it never end at a folder that cannot be written. */
export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code = 'unknown' } = error as NodeJS.ErrnoException;
    if (code === 'ENOSPC') throw error;
    throw new InputError(`This folder cannot be made or written (${code}). Choose another.`, { file: folder });
  }
}

/** Returns how many it wrote. */
export function writeFiles(folder: string, files: readonly Pick<ExportedFile, 'name' | 'content'>[]): number {
  for (const { name, content } of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  return files.length;
}

/** A single point's files go straight into the folder; a sweep's points get one each. */
export const pointFolder = (folder: string, index: number, pointCount: number): string =>
  pointCount === 1 ? folder : join(folder, `point-${String(index + 1).padStart(String(pointCount).length, '0')}`);
