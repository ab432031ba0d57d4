import { LIVE_WORKER_SECONDS } from '@portweave/activities/contract';
import { InputError } from '@portweave/input';
import type { Store } from '@portweave/store';
import { isDeepStrictEqual } from 'node:util';
import { Pace } from './pace.ts';
import type { Progress } from './types.ts';
import { pause } from './waiting.ts';

/** Each look comes after this share of the time waited so far, so that the end is seen soon at little cost. */
const LOOK_SHARE = 0.02;
const SHORTEST_PAUSE_SECONDS = 0.05;
const LONGEST_PAUSE_SECONDS = 0.5;
const LONGEST_OUTAGE_SECONDS = 600;

export class ProgressReader {
  readonly #store: Store;
  readonly #paces = new Map<string, Pace>();

  constructor(store: Store) {
    this.#store = store;
  }

  async read(start: string): Promise<Progress> {
    // The status first: a campaign that has ended then shows all its points.
    const { id, status, error } = await this.#store.campaigns.find(start);
    const [counts, workers] = await Promise.all([
      this.#store.campaigns.progress(id),
      this.#store.workers.live(LIVE_WORKER_SECONDS),
    ]);
    const known = { status, ...(error !== null && { error }), ...counts, workers: workers.length };
    if (status !== 'running') {
      this.#paces.delete(id);
      return { ...known, steps: [] };
    }
    const steps = workers
      .flatMap(({ tasks }) => tasks.filter(({ campaignId }) => campaignId === id))
      .map(({ point, note, fraction }) => ({ point, note, fraction }))
      .sort((a, b) => a.point - b.point);
    const pace = this.#paces.get(id) ?? new Pace();
    this.#paces.set(id, pace);
    const secondsLeft = pace.secondsLeft(counts.done, counts.total);
    return { ...known, steps, ...(secondsLeft !== undefined && { secondsLeft }) };
  }

  /** Outlasts a restart of the database. */
  async *follow(id: string, signal?: AbortSignal): AsyncGenerator<Progress, void> {
    const began = Date.now();
    let last = await this.read(id);
    let answeredAt = Date.now();
    yield last;
    while (last.status === 'running') {
      const waited = (Date.now() - began) / 1000;
      await pause(Math.min(Math.max(LOOK_SHARE * waited, SHORTEST_PAUSE_SECONDS), LONGEST_PAUSE_SECONDS), signal);
      if (signal?.aborted) return;
      const progress = await this.read(id).catch((error: unknown) => {
        if (error instanceof InputError || Date.now() - answeredAt > LONGEST_OUTAGE_SECONDS * 1000) throw error;
      });
      if (!progress) continue;
      answeredAt = Date.now();
      if (!isDeepStrictEqual(progress, last)) yield (last = progress);
    }
  }
}
