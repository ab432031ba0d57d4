import { LIVE_WORKER_SECONDS } from '@portweave/activities/contract';
import { isDatabaseFull } from '@portweave/activities/failures';
import { blameFullDisk, diskFullError, useDatabase, type Notify, type Settings } from '@portweave/runtime';
import type { Store } from '@portweave/store';
import { messageOf, within } from './waiting.ts';

export interface OpenDatabase {
  readonly store: Store;
  close(): Promise<void>;
}

const CLOSE_SECONDS = 3;

/** The server and database of a URL, without its password. */
export function showDatabase(url: string): string {
  if (!URL.canParse(url)) return 'PORTWEAVE_DATABASE_URL';
  const { host, pathname } = new URL(url);
  return host + pathname;
}

function explain(error: unknown, { databaseUrl, home }: Settings): unknown {
  if ((error as Error).name === 'IncompatibleDataError') return error;
  if (databaseUrl === undefined) return isDatabaseFull(error) ? diskFullError(home, error) : blameFullDisk(error, home);
  const cure = "Check PORTWEAVE_DATABASE_URL, or unset it to use Portweave's own database.";
  const message = `PostgreSQL at ${showDatabase(databaseUrl)} cannot be used: ${messageOf(error)}\n${cure}`;
  return new Error(message, { cause: error });
}

/** Starts or joins PostgreSQL, and brings its tables up to date. */
export async function openDatabase(settings: Settings, notify: Notify): Promise<OpenDatabase> {
  const loading = import('@portweave/store');
  const database = await useDatabase(settings, notify);
  let store: Store | undefined;
  const close = async (): Promise<void> => {
    await within(CLOSE_SECONDS, store?.close() ?? Promise.resolve()).catch(() => undefined);
    await database.release();
  };
  try {
    store = await (await loading).openStore(database.url);
    if (database.first) await forgetKilledWorkers(store);
    return { store, close };
  } catch (error) {
    await close();
    throw explain(error, settings);
  }
}

/** Nobody need wait for their claims to run out. */
async function forgetKilledWorkers(store: Store): Promise<void> {
  const workers = await store.workers.live(LIVE_WORKER_SECONDS);
  await Promise.all([store.claims.releaseAll(), ...workers.map(({ id }) => store.workers.remove(id))]);
}
