import { readSettings, useDatabase, useTemporal, type Database, type TemporalServer } from '@portweave/runtime';
import { openStore, type Store } from '@portweave/store';
import type { Command } from './command.ts';
import { Home, type Env } from './home.ts';

/** PostgreSQL and Temporal as a team runs them: apart from every command, and started again when they die. */
export class TeamServices {
  /** Where the services keep their state. No command uses it. */
  readonly home: Home;
  readonly store: Store;
  readonly database: Database;
  readonly temporal: TemporalServer;
  readonly #machines: Home[] = [];

  private constructor(home: Home, database: Database, temporal: TemporalServer, store: Store) {
    this.home = home;
    this.database = database;
    this.temporal = temporal;
    this.store = store;
  }

  static async start(env: Env = {}): Promise<TeamServices> {
    const home = new Home(env);
    try {
      const settings = readSettings(home.env);
      const temporal = await useTemporal(settings);
      const database = await useDatabase(settings);
      return new TeamServices(home, database, temporal, await openStore(database.url));
    } catch (error) {
      await home.remove();
      throw error;
    }
  }

  /** The settings that point a command at these services. */
  get env(): Env {
    return { PORTWEAVE_DATABASE_URL: this.database.url, TEMPORAL_ADDRESS: this.temporal.address };
  }

  /** A home of its own, so that its commands share no disk with another's. */
  machine(env: Env = {}): Home {
    const machine = new Home({ ...this.env, ...env });
    this.#machines.push(machine);
    return machine;
  }

  /** On a machine of its own, and ready for work. */
  async startWorker(args: readonly string[] = [], env: Env = {}): Promise<Command> {
    const worker = this.machine({ PORTWEAVE_LOG_LEVEL: 'debug', ...env }).start(['worker', '--threads', '1', ...args]);
    await worker.printed(/worker started/);
    return worker;
  }

  async stop(): Promise<void> {
    await Promise.all(this.#machines.map((machine) => machine.remove()));
    await this.store.close();
    await Promise.all([this.database.release(), this.temporal.release()]);
    await this.home.remove();
  }
}
