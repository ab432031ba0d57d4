import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { blameFullDisk, diskFullError, saysDiskFull } from './disk.ts';
import { freePort } from './ports.ts';
import { endProcess, identify, isAlive, type ProcessId } from './processes.ts';

/** A server that all commands on one home share. */
export interface ServiceKind {
  /** Names its files. */
  readonly name: string;
  readonly title: string;
  readonly portCount: number;
  /** Starts it detached, writing to the descriptor `log`. `failures` counts the starts that just went wrong. */
  spawn(start: { ports: readonly number[]; log: number; failures: number }): Promise<ChildProcess>;
  isReady(server: Server): Promise<boolean> | boolean;
  stop(server: Server): Promise<void>;
}

export interface Server extends ProcessId {
  readonly ports: readonly number[];
}

export interface ServiceUse {
  readonly ports: readonly number[];
  /** No other command was using the service, so whatever it has in hand belongs to nobody. */
  readonly first: boolean;
  /** Stops the service if nobody else uses it. */
  release(): Promise<void>;
}

export type Notify = (message: string) => void;

const START_ATTEMPTS = 4;
const START_SECONDS = 90;
const WATCH_MS = 1000;
const LOCK_OPTIONS = {
  realpath: false,
  stale: 10_000,
  update: 1000,
  onCompromised: (): void => undefined,
};

const runFolder = (home: string): string => join(home, 'run');

/** The server that was last started on this home, which may have ended since. */
export function recordedServer(home: string, name: string): Server | undefined {
  try {
    return JSON.parse(readFileSync(join(runFolder(home), `${name}.json`), 'utf8')) as Server;
  } catch {
    return undefined;
  }
}

/** Each user of a service leaves an empty file named after its process; the last to leave stops the service. */
class SharedService {
  readonly #home: string;
  readonly #kind: ServiceKind;

  constructor(home: string, kind: ServiceKind) {
    this.#home = home;
    this.#kind = kind;
  }

  path(extension: string): string {
    return join(runFolder(this.#home), `${this.#kind.name}.${extension}`);
  }

  server(): Server | undefined {
    return recordedServer(this.#home, this.#kind.name);
  }

  async locked<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      const unlock = await lock(this.path('json'), LOCK_OPTIONS).catch((error: unknown) => {
        if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
      });
      if (unlock) return work().finally(() => unlock().catch(() => undefined));
      await sleep(25);
    }
  }

  /** Forgets users that were killed. */
  hasUsers(): boolean {
    return readdirSync(this.path('users')).some((name) => {
      const [pid, began = ''] = name.split('_');
      if (isAlive({ pid: Number(pid), began })) return true;
      rmSync(join(this.path('users'), name), { force: true });
      return false;
    });
  }

  /** Adopts the running server or starts one. While others use it, its ports must stay the same. */
  async ensureRunning(keepPorts: boolean): Promise<Server> {
    const known = this.server();
    if (known && (await this.#becomesReady(known))) return known;
    for (let failures = 0; failures < START_ATTEMPTS; failures++) {
      await sleep(500 * failures);
      const ports = known && keepPorts ? known.ports : await this.#freePorts(failures === 0 ? known?.ports : []);
      const server = await this.#start(ports, failures);
      if (server && (await this.#becomesReady(server))) return server;
      if (saysDiskFull(this.#logTail())) throw diskFullError(this.#home);
    }
    throw new Error(`${this.#kind.title} did not start. The end of ${this.path('log')} says:\n${this.#logTail()}`);
  }

  async stopIfUnused(): Promise<void> {
    const server = this.server();
    if (server && isAlive(server) && !this.hasUsers()) await this.#kind.stop(server);
  }

  explain(error: unknown): unknown {
    return blameFullDisk(error, this.#home);
  }

  #logTail(): string {
    return readFileSync(this.path('log'), 'utf8').trim().split('\n').slice(-8).join('\n');
  }

  #freePorts(preferred: readonly number[] = []): Promise<number[]> {
    return Promise.all(Array.from({ length: this.#kind.portCount }, (_, index) => freePort(preferred[index])));
  }

  async #start(ports: readonly number[], failures: number): Promise<Server | undefined> {
    const log = openSync(this.path('log'), 'w', 0o600);
    const child = await this.#kind.spawn({ ports, log, failures }).finally(() => closeSync(log));
    child.unref();
    if (child.pid === undefined) throw (await once(child, 'error'))[0];
    const process = identify(child.pid);
    if (!process) return undefined;
    try {
      writeFileSync(this.path('new'), JSON.stringify({ ...process, ports }));
      renameSync(this.path('new'), this.path('json'));
    } catch (error) {
      // Unrecorded, it could never be stopped.
      await endProcess(process, 'SIGKILL');
      throw error;
    }
    return { ...process, ports };
  }

  async #becomesReady(server: Server): Promise<boolean> {
    const deadline = Date.now() + START_SECONDS * 1000;
    while (isAlive(server) && Date.now() < deadline) {
      if (await this.#kind.isReady(server)) return true;
      await sleep(15);
    }
    if (isAlive(server)) await this.#kind.stop(server);
    return false;
  }
}

/** Starts the server again whenever it dies. Returns the function that ends the watch. */
function watch(service: SharedService, title: string, notify: Notify): () => Promise<void> {
  let revival: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    const server = service.server();
    if (revival !== undefined || !server || isAlive(server)) return;
    notify(`${title} has stopped. Starting it again.`);
    revival = service
      .locked(() => service.ensureRunning(true))
      .catch((error: unknown) => notify((service.explain(error) as Error).message))
      .finally(() => (revival = undefined));
  }, WATCH_MS).unref();
  return async () => {
    clearInterval(timer);
    await revival;
  };
}

export async function useService(home: string, kind: ServiceKind, notify: Notify): Promise<ServiceUse> {
  const service = new SharedService(home, kind);
  const lease = join(service.path('users'), `${process.pid}_${identify(process.pid)?.began ?? ''}_${randomUUID()}`);
  try {
    mkdirSync(service.path('users'), { recursive: true, mode: 0o700 });
    const { ports, first } = await service.locked(async () => {
      const first = !service.hasUsers();
      writeFileSync(lease, '');
      return { ports: (await service.ensureRunning(!first)).ports, first };
    });
    const endWatch = watch(service, kind.title, notify);
    const release = async (): Promise<void> => {
      await endWatch();
      rmSync(lease, { force: true });
      // A full disk has no room even for the lock.
      await service.locked(() => service.stopIfUnused()).catch(() => service.stopIfUnused());
    };
    return { ports, first, release };
  } catch (error) {
    await rm(lease, { force: true }).catch(() => undefined);
    throw service.explain(error);
  }
}
