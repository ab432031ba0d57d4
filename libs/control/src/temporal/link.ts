import { isEmbeddedTemporalRunning, useTemporal } from '@portweave/runtime';
import type { Notify, Settings, TemporalServer } from '@portweave/runtime';
import type { Store } from '@portweave/store';
import { within } from '../waiting.ts';
import type { TemporalConnection } from './connect.ts';
import { taskQueueOf } from './names.ts';
import type { Runs } from './runs.ts';

export interface Temporal extends TemporalConnection {
  readonly runs: Runs;
  readonly uiUrl?: string;
  ping(): Promise<unknown>;
}

const CLOSE_SECONDS = 2;

/** Starts or joins Temporal when it is first needed. Its SDK takes half a second to load, so that waits too. */
export class TemporalLink {
  readonly #settings: Settings;
  readonly #notify: Notify;
  readonly #createdAt = new Date();
  #server: Promise<TemporalServer> | undefined;
  #temporal: Promise<Temporal> | undefined;
  #connection: TemporalConnection | undefined;

  constructor(settings: Settings, notify: Notify) {
    this.#settings = settings;
    this.#notify = notify;
  }

  /** Whether it can be used without starting a server. */
  get isAtHand(): boolean {
    const { temporalAddress, home } = this.#settings;
    return this.#server !== undefined || temporalAddress !== undefined || isEmbeddedTemporalRunning(home);
  }

  /** Lets the server boot while other things load. `open` reports a failure. */
  startAhead(): void {
    this.#startServer().catch(() => undefined);
  }

  open(store: Store): Promise<Temporal> {
    return (this.#temporal ??= this.#connect(store).catch((error: unknown) => {
      this.#temporal = undefined;
      throw error;
    }));
  }

  async close(): Promise<void> {
    await this.#temporal?.catch(() => undefined);
    await within(CLOSE_SECONDS, this.#connection?.connection.close() ?? Promise.resolve()).catch(() => undefined);
    await (await this.#server?.catch(() => undefined))?.release();
  }

  #startServer(): Promise<TemporalServer> {
    return (this.#server ??= useTemporal(this.#settings, this.#notify));
  }

  async #connect(store: Store): Promise<Temporal> {
    const [server, { connectTemporal, ping }, { Runs }, installationId] = await Promise.all([
      this.#startServer().catch((error: unknown) => {
        this.#server = undefined;
        throw error;
      }),
      import('./connect.ts'),
      import('./runs.ts'),
      store.installationId(),
    ]);
    const connection = (this.#connection ??= await connectTemporal(this.#settings, server.address));
    const runs = new Runs(connection, store, taskQueueOf(installationId));
    if (server.first) await this.#setAsideInterrupted(store, runs);
    return { ...connection, runs, uiUrl: server.uiUrl, ping: () => ping(connection) };
  }

  /**
   * Nobody else uses this server, so its open workflows belong to commands that have ended. Left open, they would take
   * this command's cores; and a fresh run need not wait for their activities to time out.
   */
  async #setAsideInterrupted(store: Store, runs: Runs): Promise<void> {
    const running = await store.campaigns.list({ status: 'running' });
    for (const campaign of running) if (campaign.createdAt < this.#createdAt) await runs.setAside(campaign);
  }
}
