import type { CampaignRecord, Store } from '@portweave/store';
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { LIVE_WORKER_SECONDS, type CampaignRef } from './contract.ts';
import type { WorkerEvents } from './events.ts';
import { Interruption, Superseded } from './failures.ts';
import { MemoryBudget } from './memory-budget.ts';
import { OpenCampaigns, type OpenCampaign } from './open-campaigns.ts';
import { Task } from './task.ts';
import { ThreadPool } from './thread-pool.ts';

const ROUND_MS = 500;
/** Temporal wants fewer than 500 pending children. */
const MOST_FAN_OUT = 400;

export interface WorkshopOptions {
  readonly store: Store;
  /** The built `compute-thread.js`. */
  readonly threadScript: URL;
  readonly threads: number;
  readonly memoryBytes: number;
  readonly events: WorkerEvents;
}

export const isWanted = ({ campaignId, attempt }: CampaignRef, record?: CampaignRecord): boolean =>
  record?.id === campaignId && record.status === 'running' && record.attempt === attempt;

/** What the activities of one worker share: its threads, its memory and its entry in the store. */
export class Workshop {
  readonly id = `${process.pid}@${hostname()}/${randomBytes(3).toString('hex')}`;
  readonly store: Store;
  readonly events: WorkerEvents;
  readonly memory: MemoryBudget;
  readonly pool: ThreadPool;
  readonly #threads: number;
  readonly #campaigns = new OpenCampaigns();
  readonly #tasks = new Set<Task>();
  readonly #timer = setInterval(() => this.#startRound(), ROUND_MS).unref();
  readonly #leaving = new AbortController();
  #round: Promise<void> | undefined;
  #liveThreads = 0;

  constructor({ store, threadScript, threads, memoryBytes, events }: WorkshopOptions) {
    this.store = store;
    this.events = events;
    this.memory = new MemoryBudget(memoryBytes);
    this.pool = new ThreadPool(threadScript, threads);
    this.#threads = threads;
  }

  get leaving(): AbortSignal {
    return this.#leaving.signal;
  }

  get busyThreads(): number {
    return this.#tasks.size;
  }

  /** More points than threads, so that a thread that comes free finds work waiting. */
  get fanOut(): number {
    return Math.min(Math.ceil(1.5 * Math.max(this.#liveThreads, this.#threads)) + 1, MOST_FAN_OUT);
  }

  openCampaign(id: string): Promise<OpenCampaign> {
    return this.#campaigns.open(id, () => this.store.campaigns.source(id));
  }

  async withTask<Value>(ref: CampaignRef, work: (task: Task) => Promise<Value>): Promise<Value> {
    this.leaving.throwIfAborted();
    const task = new Task(ref, this);
    this.#tasks.add(task);
    try {
      return await work(task);
    } finally {
      this.#tasks.delete(task);
      await task.close();
    }
  }

  shareThreads(): void {
    this.pool.shareAmong([...this.#tasks].filter(({ doing }) => doing).length);
  }

  /** Shows the others that this worker lives, and what it is doing. */
  async report(): Promise<void> {
    const tasks = [...this.#tasks].flatMap(({ doing }) => doing ?? []);
    await this.store.workers.touch({ id: this.id, threads: this.#threads, tasks });
    const live = await this.store.workers.live(LIVE_WORKER_SECONDS);
    this.#liveThreads = live.reduce((sum, { threads }) => sum + threads, 0);
  }

  /** Ends the running tasks, for another worker to take. */
  handBack(): void {
    this.#leaving.abort(new Interruption('The worker is stopping.'));
    for (const task of this.#tasks) task.abort(this.leaving.reason);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.handBack();
    await Promise.all([this.#round, this.pool.close()]);
    await this.store.workers.remove(this.id).catch(() => undefined);
  }

  #startRound(): void {
    this.#round ??= Promise.allSettled([
      this.report(),
      this.#dropUnwanted(),
      ...[...this.#tasks].map((task) => task.renewClaim()),
    ]).then(() => (this.#round = undefined));
  }

  /** The store is the record, so a cancellation takes effect even if it never reached Temporal. */
  async #dropUnwanted(): Promise<void> {
    const tasks = [...this.#tasks];
    if (tasks.length === 0) return;
    const records = await this.store.campaigns.getMany([...new Set(tasks.map(({ ref }) => ref.campaignId))]);
    for (const task of tasks)
      if (!records.some((record) => isWanted(task.ref, record))) task.abort(new Superseded(task.ref.campaignId));
  }
}
