import { InputError } from '@portweave/input';
import { IncompatibleDataError, type Store } from '@portweave/store';
import { setTimeout as sleep } from 'node:timers/promises';
import { Interruption, isDatabaseFull } from './failures.ts';

const RETRY_MS = 250;
/** After this long the work goes back to the queue, since another worker may still reach the database. */
const LONGEST_OUTAGE_MS = 45_000;
const TRIES_WHILE_ANSWERING = 4;

export type Patiently = <Value>(work: (store: Store) => Promise<Value>) => Promise<Value>;

const isLasting = (error: unknown): boolean =>
  error instanceof InputError || error instanceof IncompatibleDataError || isDatabaseFull(error);

const answers = (store: Store): Promise<boolean> =>
  store.ping().then(
    () => true,
    () => false,
  );

/** Repeats idempotent work through a short outage, so that a finished solve is not lost to a dropped connection. */
export const patiently =
  (store: Store, signal: AbortSignal): Patiently =>
  async (work) => {
    const deadline = Date.now() + LONGEST_OUTAGE_MS;
    for (let tries = 0; ;) {
      try {
        return await work(store);
      } catch (error) {
        if (isLasting(error)) throw error;
        signal.throwIfAborted();
        const answering = await answers(store);
        if (answering && ++tries === TRIES_WHILE_ANSWERING) throw error;
        if (!answering && Date.now() > deadline)
          throw new Interruption('PostgreSQL does not answer.', { cause: error });
      }
      await sleep(RETRY_MS);
    }
  };
