import { accessSync, constants, statSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@portweave/input';
import { pathFolders, TEMPORAL_SOURCES, type Settings, type TemporalSource } from '../settings.ts';
import type { Notify } from '../shared-service.ts';
import { SOURCES, TEMPORAL_PROGRAM } from './sources.ts';

export const cachedBinary = (source: TemporalSource, { cache }: Settings): string =>
  join(cache, `temporal-${SOURCES[source].version}-${source}`, TEMPORAL_PROGRAM);

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The one in the settings, on PATH or in the cache. */
export function findTemporalBinary(settings: Settings): string | undefined {
  const { temporalBinary } = settings;
  if (temporalBinary === undefined) {
    const installed = pathFolders(settings).map((folder) => join(folder, TEMPORAL_PROGRAM));
    return [...installed, ...TEMPORAL_SOURCES.map((source) => cachedBinary(source, settings))].find(isProgram);
  }
  if (isProgram(temporalBinary)) return resolve(temporalBinary);
  throw new InputError(`PORTWEAVE_TEMPORAL_BINARY is ${temporalBinary}, which is no program. Correct it or unset it.`);
}

async function fetchIntoCache(source: TemporalSource, settings: Settings): Promise<void> {
  const target = cachedBinary(source, settings);
  await mkdir(settings.cache, { recursive: true });
  const folder = await mkdtemp(`${dirname(target)}.`);
  try {
    const program = await SOURCES[source].fetch(folder, settings);
    await chmod(program, 0o755);
    await mkdir(dirname(target), { recursive: true });
    await rename(program, target);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Fetches Temporal's command line, which holds its server, if this machine has none. */
export async function ensureTemporalBinary(settings: Settings, notify: Notify): Promise<string> {
  const found = findTemporalBinary(settings);
  if (found) return found;
  const failures = [];
  for (const source of settings.temporalSources) {
    const { title, version } = SOURCES[source];
    notify(`Fetching Temporal ${version} (50 MB, once) from ${title}.`);
    try {
      await fetchIntoCache(source, settings);
      return cachedBinary(source, settings);
    } catch (error) {
      failures.push(`  ${title}: ${(error as Error).message.trim().split('\n').at(-1) ?? ''}`);
    }
  }
  const cure =
    'Install the Temporal CLI (https://docs.temporal.io/cli) on PATH, name it in PORTWEAVE_TEMPORAL_BINARY, ' +
    'or set TEMPORAL_ADDRESS to a running server.';
  throw new Error(['No Temporal server could be found or fetched.', ...failures, cure].join('\n'));
}
