import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '@portweave/input';
import { pathFolders, type Settings } from '../settings.ts';
import type { Account } from './account.ts';
import { packagedPrograms } from './packaged-programs.ts';

/** Data opens only with the major version that wrote it. This is the packaged one, so a home outlives any installation. */
const MAJOR_VERSION = '18';
const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR_VERSION}/bin`;

const holdsInitdb = (folder: string): boolean =>
  ['initdb', 'initdb.exe'].some((name) => existsSync(join(folder, name)));

/** Nothing if the account cannot run the server in this folder. */
function majorVersionIn(folder: string, account?: Account): string | undefined {
  const options = { ...account, env: { SystemRoot: process.env.SystemRoot }, timeout: 10_000 };
  const { status, stdout } = spawnSync(join(folder, 'postgres'), ['--version'], { ...options, encoding: 'utf8' });
  return status === 0 ? /\(PostgreSQL\) (\d+)/.exec(stdout)?.[1] : undefined;
}

const installedPrograms = (settings: Settings, account?: Account): string | undefined =>
  [...pathFolders(settings), DEBIAN_FOLDER].find(
    (folder) => holdsInitdb(folder) && majorVersionIn(folder, account) === MAJOR_VERSION,
  );

/** The folder of PostgreSQL's programs: the chosen one, or the machine's own, or else the npm package's. */
export function postgresPrograms(settings: Settings, account?: Account): string {
  if (settings.postgresPrograms === undefined)
    return installedPrograms(settings, account) ?? packagedPrograms(settings.cache, account !== undefined);
  const folder = resolve(settings.postgresPrograms);
  if (holdsInitdb(folder)) return folder;
  throw new InputError(`PORTWEAVE_POSTGRES_PROGRAMS is ${folder}, which holds no initdb. Correct it or unset it.`);
}
