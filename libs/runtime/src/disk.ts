import { statfsSync } from 'node:fs';

/** Below this, a failure to write is put down to the disk. */
const NEARLY_FULL_BYTES = 20 * 2 ** 20;

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

export const isNearlyFull = (folder: string): boolean => freeBytes(folder) < NEARLY_FULL_BYTES;

export const saysDiskFull = (text: string): boolean => /ENOSPC|EDQUOT|no space left|disk is full/i.test(text);

export const diskFullError = (folder: string, cause?: unknown): Error =>
  new Error(`The disk that holds ${folder} is full. Free some space, then go on with "portweave resume".`, { cause });
