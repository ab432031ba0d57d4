import { InputError } from '@portweave/input';
import { existsSync, statfsSync } from 'node:fs';

/** Below this, a failure to write is put down to the disk. */
const NEARLY_FULL_BYTES = 20 * 2 ** 20;

export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

export const isNearlyFull = (folder: string): boolean => existsSync(folder) && freeBytes(folder) < NEARLY_FULL_BYTES;

export const saysDiskFull = (text: string): boolean => /ENOSPC|EDQUOT|no space left|disk is full/i.test(text);

export const diskFullError = (folder: string, cause?: unknown): Error =>
  new Error(`The disk that holds ${folder} is full. Free some space, then go on with "portweave resume".`, { cause });

/** The same error, or the full disk behind it: a service without room fails in many ways that do not say so. */
export function blameFullDisk(error: unknown, folder: string): unknown {
  if (error instanceof InputError) return error;
  return saysDiskFull(String(error)) || isNearlyFull(folder) ? diskFullError(folder, error) : error;
}
