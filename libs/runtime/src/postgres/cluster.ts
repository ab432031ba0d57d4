import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOOPBACK } from '../ports.ts';
import { endProcess, identify } from '../processes.ts';
import type { Settings } from '../settings.ts';
import { useService, type Notify, type ServiceKind, type ServiceUse } from '../shared-service.ts';
import { borrowedAccount, type Account } from './account.ts';
import { postgresPrograms } from './programs.ts';

export interface Database extends Omit<ServiceUse, 'ports'> {
  readonly url: string;
}

interface Cluster {
  /** Holds `data` and `password`. */
  readonly folder: string;
  readonly programs: string;
  readonly account?: Account;
}

const USER = 'portweave';
const SERVER_SETTINGS = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  shared_buffers: '32MB',
  // A container's /dev/shm is small, and nothing here needs it.
  max_parallel_workers_per_gather: 0,
  max_connections: 200,
  max_wal_size: '256MB',
  min_wal_size: '32MB',
  log_checkpoints: 'off',
  log_min_error_statement: 'panic',
};

function prepare(settings: Settings): Cluster {
  const folder = join(settings.home, 'postgres');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const account = borrowedAccount(folder);
  if (account && statSync(folder).uid !== account.uid) {
    for (const name of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), ''])
      chownSync(join(folder, name), account.uid, account.gid);
  }
  return { folder, account, programs: postgresPrograms(settings, account) };
}

/** A borrowed account cannot walk down to its folder through a private parent, so it is handed the folder open. */
function run(cluster: Cluster, program: string, log: number, args: (folder: string) => string[]): ChildProcess {
  const { folder, programs, account } = cluster;
  const handed = account && process.platform === 'linux' ? [openSync(folder, 'r')] : [];
  try {
    return spawn(join(programs, program), args(handed.length > 0 ? '/proc/self/fd/3' : folder), {
      ...account,
      cwd: programs,
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', log, log, ...handed],
      detached: true,
      windowsHide: true,
    });
  } finally {
    handed.forEach((descriptor) => closeSync(descriptor));
  }
}

/** Returns `initdb` if it failed. The data takes its name only when whole, so a killed start leaves nothing in the way. */
async function initialise(cluster: Cluster, log: number): Promise<ChildProcess | undefined> {
  const { folder, account } = cluster;
  for (const name of readdirSync(folder).filter((each) => /^draft-\d+$/.test(each)))
    rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 5 });
  const draft = `draft-${process.pid}`;
  writeFileSync(join(folder, 'password'), randomBytes(24).toString('hex'), { mode: 0o600 });
  if (account) chownSync(join(folder, 'password'), account.uid, account.gid);
  const initdb = run(cluster, 'initdb', log, (seen) => [
    ...['--pgdata', join(seen, draft), '--pwfile', join(seen, 'password'), '--username', USER],
    ...['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', '--no-sync', '--no-instructions'],
  ]);
  const [status] = (await once(initdb, 'exit')) as [number | null];
  if (status !== 0) return initdb;
  renameSync(join(folder, draft), join(folder, 'data'));
  return undefined;
}

function pidFile(home: string): { path: string; pid: number; ready: boolean } {
  const path = join(home, 'postgres', 'data', 'postmaster.pid');
  try {
    const lines = readFileSync(path, 'utf8').split('\n');
    return { path, pid: Number(lines[0]), ready: lines[7]?.trim() === 'ready' };
  } catch {
    return { path, pid: NaN, ready: false };
  }
}

function postgresService(settings: Settings): ServiceKind {
  return {
    name: 'postgres',
    title: 'PostgreSQL',
    portCount: 1,
    async spawn({ ports: [port], log }) {
      const cluster = prepare(settings);
      const failed = existsSync(join(cluster.folder, 'data')) ? undefined : await initialise(cluster, log);
      if (failed) return failed;
      // PostgreSQL would take a zombie for a running server.
      const { path, pid } = pidFile(settings.home);
      if (!identify(pid)) rmSync(path, { force: true });
      const options = Object.entries({ ...SERVER_SETTINGS, port }).map(([name, value]) => `--${name}=${value}`);
      return run(cluster, 'postgres', log, (seen) => ['-D', join(seen, 'data'), ...options]);
    },
    isReady(server) {
      const { pid, ready } = pidFile(settings.home);
      return pid === server.pid && ready;
    },
    async stop(server) {
      if (process.platform === 'win32') {
        const { folder, programs } = prepare(settings);
        spawnSync(join(programs, 'pg_ctl'), ['stop', '--mode=fast', '-D', join(folder, 'data')]);
      }
      await endProcess(server, 'SIGINT');
    },
  };
}

/** The external database if one is set, or else the home's own, started if need be. */
export async function useDatabase(settings: Settings, notify: Notify = () => undefined): Promise<Database> {
  if (settings.databaseUrl) return { url: settings.databaseUrl, first: false, release: () => Promise.resolve() };
  const { ports, ...use } = await useService(settings.home, postgresService(settings), notify);
  const password = readFileSync(join(settings.home, 'postgres', 'password'), 'utf8');
  return { ...use, url: `postgresql://${USER}:${password}@${LOOPBACK}:${ports[0]}/postgres?sslmode=disable` };
}
