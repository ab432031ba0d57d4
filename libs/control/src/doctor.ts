import { LIVE_WORKER_SECONDS } from '@portweave/activities/contract';
import { showCount } from '@portweave/input';
import { findTemporalBinary, freeBytes, readSettings, type Settings } from '@portweave/runtime';
import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { builtFile } from './built-file.ts';
import { showDatabase } from './database.ts';
import { createLog } from './log.ts';
import { check, Services } from './services.ts';
import type { Check, ControlOptions } from './types.ts';
import { messageOf } from './waiting.ts';

const OLDEST_NODE = '20.19';
/** A new home takes about 60 MB, and PostgreSQL's log grows to 256 MB. */
const LEAST_FREE_BYTES = 400e6;

const showBytes = (bytes: number): string =>
  bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;

function examineInstallation(): string {
  const { node } = process.versions;
  if (node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) < 0)
    throw new Error(`Node.js ${node} is too old. Install ${OLDEST_NODE} or later.`);
  const missing = [builtFile('workflows.js'), builtFile('compute-thread.js')].find((file) => !existsSync(file));
  if (missing) throw new Error(`${fileURLToPath(missing)} is missing. Install Portweave again.`);
  return `Node.js ${node} on ${process.platform} ${process.arch}.`;
}

function examineSettings(env?: NodeJS.ProcessEnv): string {
  const { threads, memoryBytes } = readSettings(env);
  createLog(env);
  return `A worker takes ${showCount(threads, 'thread')} and up to ${showBytes(memoryBytes)} for solves.`;
}

function examineHome({ home, databaseUrl, temporalAddress }: Settings): string {
  if (databaseUrl !== undefined && temporalAddress !== undefined) return 'Not used, since both services are external.';
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    accessSync(home, constants.W_OK);
  } catch (cause) {
    throw new Error(`${home} cannot be written: ${messageOf(cause)}. Choose another PORTWEAVE_HOME.`, { cause });
  }
  const free = freeBytes(home);
  if (free >= LEAST_FREE_BYTES) return `${home}, with ${showBytes(free)} free.`;
  throw new Error(`${home} has only ${showBytes(free)} free. Free some space, as with "portweave prune".`);
}

async function examineTemporal(services: Services): Promise<string> {
  const { settings } = services;
  const { connection, namespace } = await services.temporal();
  const { serverVersion } = await connection.workflowService.getSystemInfo({});
  const where = settings.temporalAddress ?? `embedded, from ${findTemporalBinary(settings) ?? 'another command'}`;
  return `Server ${serverVersion} answers (${where}; namespace ${namespace}).`;
}

async function examineWork({ store }: Services): Promise<string> {
  const workers = (await store.workers.live(LIVE_WORKER_SECONDS)).length;
  const running = (await store.campaigns.list({ status: 'running' })).length;
  const found = `${showCount(running, 'unfinished campaign')} and ${showCount(workers, 'live worker')}.`;
  return running > 0 && workers === 0 ? `${found} "portweave resume" goes on with the latest.` : found;
}

async function examineServices(options: ControlOptions): Promise<Check[]> {
  let services: Services;
  try {
    services = await Services.open(options);
  } catch (error) {
    return [{ name: 'PostgreSQL', ok: false, detail: messageOf(error) }];
  }
  const { databaseUrl } = services.settings;
  const where = databaseUrl === undefined ? 'embedded' : showDatabase(databaseUrl);
  const checks = [
    { name: 'PostgreSQL', ok: true, detail: `It answers (${where}), and its tables are up to date.` },
    await check('Temporal', () => examineTemporal(services)),
    await check('Work', () => examineWork(services)),
  ];
  await services.close();
  return checks;
}

/** Checks the set-up by using it. What depends on a failed check is not tried. */
export async function doctor(options: ControlOptions = {}): Promise<Check[]> {
  const installation = await check('Installation', examineInstallation);
  const settings = await check('Settings', () => examineSettings(options.env));
  if (!settings.ok) return [installation, settings];
  const home = await check('Home', () => examineHome(readSettings(options.env)));
  return [installation, settings, home, ...(await examineServices(options))];
}
