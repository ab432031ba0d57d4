import { isDatabaseFull } from '@portweave/activities/failures';
import {
  blameFullDisk,
  diskFullError,
  isNearlyFull,
  readSettings,
  type Notify,
  type Settings,
} from '@portweave/runtime';
import type { Store } from '@portweave/store';
import { openDatabase, type OpenDatabase } from './database.ts';
import { TemporalLink, type Temporal } from './temporal/link.ts';
import type { Check, ControlOptions } from './types.ts';
import { messageOf, within } from './waiting.ts';

const PROBE_SECONDS = 3;

export const check = (name: string, examine: () => Promise<string> | string): Promise<Check> =>
  Promise.resolve()
    .then(examine)
    .then(
      (detail) => ({ name, ok: true, detail }),
      (error: unknown) => ({ name, ok: false, detail: messageOf(error) }),
    );

/** PostgreSQL and Temporal, embedded or external. */
export class Services {
  readonly settings: Settings;
  readonly notify: Notify;
  readonly #database: OpenDatabase;
  readonly #link: TemporalLink;

  private constructor(settings: Settings, notify: Notify, database: OpenDatabase, link: TemporalLink) {
    this.settings = settings;
    this.notify = notify;
    this.#database = database;
    this.#link = link;
  }

  static async open({ env, temporal, onNotice = () => undefined }: ControlOptions): Promise<Services> {
    const settings = readSettings(env);
    const link = new TemporalLink(settings, onNotice);
    if (temporal) link.startAhead();
    try {
      return new Services(settings, onNotice, await openDatabase(settings, onNotice), link);
    } catch (error) {
      await link.close();
      throw error;
    }
  }

  get store(): Store {
    return this.#database.store;
  }

  temporal(): Promise<Temporal> {
    return this.#link.open(this.store);
  }

  /** Lets Temporal boot while other things load. */
  prepareTemporal(): void {
    this.#link.startAhead();
  }

  /** Nothing if an embedded server would have to be started for it. */
  async temporalAtHand(): Promise<Temporal | undefined> {
    return this.#link.isAtHand ? this.temporal() : undefined;
  }

  /** Stops work shortly before the embedded services run out of room, which they take badly. */
  checkRoom(): void {
    const { home } = this.settings;
    if (this.#writesToHome && isNearlyFull(home)) throw diskFullError(home);
  }

  /** The same error, or a clearer one if a service has no room. */
  explain(error: unknown): unknown {
    const { home, databaseUrl } = this.settings;
    if (isDatabaseFull(error)) return diskFullError(databaseUrl === undefined ? home : 'the database', error);
    return this.#writesToHome ? blameFullDisk(error, home) : error;
  }

  get #writesToHome(): boolean {
    return this.settings.databaseUrl === undefined || this.settings.temporalAddress === undefined;
  }

  readiness(): Promise<Check[]> {
    const answers = (work: Promise<unknown>): Promise<string> => within(PROBE_SECONDS, work).then(() => 'It answers.');
    return Promise.all([
      check('PostgreSQL', () => answers(this.store.ping())),
      check('Temporal', () => answers(this.temporal().then((temporal) => temporal.ping()))),
    ]);
  }

  async close(): Promise<void> {
    await Promise.all([this.#link.close(), this.#database.close()]);
  }
}
