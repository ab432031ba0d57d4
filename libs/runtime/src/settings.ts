import { InputError } from '@portweave/input';
import envPaths from 'env-paths';
import { availableParallelism, totalmem } from 'node:os';
import { delimiter, resolve } from 'node:path';

export const TEMPORAL_SOURCES = ['download', 'conda-forge', 'pypi'] as const;
export type TemporalSource = (typeof TEMPORAL_SOURCES)[number];

export interface Settings {
  readonly env: NodeJS.ProcessEnv;
  readonly home: string;
  /** Holds only what can be fetched or copied again. */
  readonly cache: string;
  readonly databaseUrl?: string;
  /** A folder with `initdb` and `postgres`, to run in place of any other. */
  readonly postgresPrograms?: string;
  readonly temporalAddress?: string;
  readonly temporalUiUrl?: string;
  readonly temporalBinary?: string;
  readonly temporalSources: readonly TemporalSource[];
  readonly temporalDownloadUrl: string;
  readonly threads: number;
  /** What the solves of one worker may take together. */
  readonly memoryBytes: number;
}

const MOST_THREADS = 256;
const USABLE_SHARE_OF_MEMORY = 0.8;

export function checkThreads(value: unknown, name: string): number {
  const threads = Number(value);
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InputError(`${name} is "${String(value)}". Give a whole number from 1 to ${MOST_THREADS}.`);
}

function memoryBytes(megabytes: string | undefined): number {
  if (megabytes === undefined)
    return USABLE_SHARE_OF_MEMORY * Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (Number(megabytes) > 0) return Number(megabytes) * 2 ** 20;
  throw new InputError(`PORTWEAVE_MEMORY_MB is "${megabytes}". Give a number of megabytes, such as 4096.`);
}

function temporalSources(list: string | undefined): readonly TemporalSource[] {
  if (list === undefined) return TEMPORAL_SOURCES;
  if (list === 'none') return [];
  return list.split(',').map((name) => {
    const source = TEMPORAL_SOURCES.find((known) => known === name.trim());
    if (source) return source;
    throw new InputError(
      `PORTWEAVE_TEMPORAL_SOURCES names "${name}". Use any of ${TEMPORAL_SOURCES.join(',')}, or none.`,
    );
  });
}

function databaseUrl(url: string | undefined): string | undefined {
  if (url === undefined || /^postgres(ql)?:\/\//.test(url)) return url;
  throw new InputError('PORTWEAVE_DATABASE_URL is no PostgreSQL URL. Write postgresql://user:password@host:5432/name.');
}

export const pathFolders = ({ env }: Settings): string[] =>
  (env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => resolve(folder));

export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const read = (name: string): string | undefined => (env[name] === '' ? undefined : env[name]);
  const folders = envPaths('portweave', { suffix: '' });
  return {
    env,
    home: resolve(read('PORTWEAVE_HOME') ?? folders.data),
    cache: resolve(read('PORTWEAVE_CACHE') ?? folders.cache),
    databaseUrl: databaseUrl(read('PORTWEAVE_DATABASE_URL')),
    postgresPrograms: read('PORTWEAVE_POSTGRES_PROGRAMS'),
    temporalAddress: read('TEMPORAL_ADDRESS'),
    temporalUiUrl: read('PORTWEAVE_TEMPORAL_UI_URL'),
    temporalBinary: read('PORTWEAVE_TEMPORAL_BINARY'),
    temporalSources: temporalSources(read('PORTWEAVE_TEMPORAL_SOURCES')),
    temporalDownloadUrl: read('PORTWEAVE_TEMPORAL_DOWNLOAD_URL') ?? 'https://temporal.download',
    threads: checkThreads(
      read('PORTWEAVE_THREADS') ?? Math.min(availableParallelism(), MOST_THREADS),
      'PORTWEAVE_THREADS',
    ),
    memoryBytes: memoryBytes(read('PORTWEAVE_MEMORY_MB')),
  };
}
