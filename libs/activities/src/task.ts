import type { CampaignSource } from '@portweave/campaign';
import type { StepName } from '@portweave/pipeline';
import type { FinishedPoint, WorkerTask } from '@portweave/store';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkpointPrefix } from './compute/checkpoints.ts';
import type { Checkpoint, Host, StepRef } from './compute/protocol.ts';
import type { CampaignRef } from './contract.ts';
import { patiently, type Patiently } from './patient-store.ts';
import type { Workshop } from './workshop.ts';

const CLAIM_SECONDS = 10;
const CLAIM_POLL_MS = 50;
const LONGEST_CLAIM_POLL_MS = 500;

/** A step that is `shared` takes long enough to be worth waiting for when another task has begun it. */
const STEP_KINDS: Record<StepName, { readonly doing: string; readonly shared: boolean }> = {
  tune: { doing: 'tuning the antenna', shared: true },
  solve: { doing: 'solving the antenna', shared: true },
  optimise: { doing: 'optimising a network', shared: true },
  finish: { doing: 'laying out a network', shared: false },
  verify: { doing: 'verifying a layout', shared: true },
  evaluate: { doing: 'evaluating a design', shared: false },
};

interface RunningStep extends StepRef {
  readonly began: number;
  readonly memoryBytes: number;
  note: string;
  fraction: number;
}

/** One running activity: the main thread's side of a stage. */
export class Task implements Host {
  readonly ref: CampaignRef;
  peakBytes = 0;
  readonly #workshop: Workshop;
  readonly #abort = new AbortController();
  readonly #withStore: Patiently;
  readonly #holder = randomUUID();
  #claimed: string | undefined;
  #step: RunningStep | undefined;

  constructor(ref: CampaignRef, workshop: Workshop) {
    this.ref = ref;
    this.#workshop = workshop;
    this.#withStore = patiently(workshop.store, this.signal);
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  /** Absent between steps. */
  get doing(): WorkerTask | undefined {
    if (!this.#step) return undefined;
    const { point, note, fraction } = this.#step;
    return { campaignId: this.ref.campaignId, point, note, fraction };
  }

  abort(reason: unknown): void {
    this.#abort.abort(reason);
  }

  source(): Promise<CampaignSource> {
    return this.#withStore(async () => (await this.#workshop.openCampaign(this.ref.campaignId)).source);
  }

  load(key: string): Promise<unknown> {
    return this.#withStore((store) => store.results.get(key));
  }

  has(key: string): Promise<boolean> {
    return this.#withStore((store) => store.results.has(key));
  }

  async find({ step, key }: StepRef): Promise<boolean> {
    // What an earlier step of this task gave up on is free for others.
    await this.#releaseClaim();
    for (let wait = CLAIM_POLL_MS; !(await this.has(key)); wait = Math.min(1.2 * wait, LONGEST_CLAIM_POLL_MS)) {
      if (!STEP_KINDS[step].shared) return false;
      if (await this.#withStore((store) => store.claims.claim(key, this.#holder, CLAIM_SECONDS))) {
        this.#claimed = key;
        // The last holder may have finished between the two questions.
        if (!(await this.has(key))) return false;
        await this.#releaseClaim();
        break;
      }
      await sleep(wait, undefined, { signal: this.signal });
    }
    return true;
  }

  async begin(step: StepRef, memoryBytes: number): Promise<void> {
    this.#endStep();
    await this.#workshop.memory.reserve(memoryBytes, this.signal);
    this.peakBytes = Math.max(this.peakBytes, memoryBytes);
    this.#step = { ...step, memoryBytes, began: performance.now(), note: STEP_KINDS[step.step].doing, fraction: 0 };
    this.#workshop.shareThreads();
  }

  progress(fraction: number, note?: string): Promise<void> {
    if (this.#step) {
      const { doing } = STEP_KINDS[this.#step.step];
      this.#step.fraction = fraction >= 0 ? Math.min(fraction, 1) : 0;
      this.#step.note = note ? `${doing}: ${note}` : doing;
    }
    return Promise.resolve();
  }

  async checkpoint(checkpoints: readonly Checkpoint[]): Promise<void> {
    for (const { key, value } of checkpoints)
      await this.#withStore((store) => store.results.put(key, 'checkpoint', value));
  }

  async save({ point, step, key }: StepRef, value: unknown, hasCheckpoints: boolean): Promise<void> {
    const seconds = (performance.now() - (this.#step?.began ?? NaN)) / 1000;
    this.#endStep();
    await this.#withStore((store) => store.results.put(key, step, value));
    this.#workshop.events.stepComputed({ campaignId: this.ref.campaignId, point, step, key, seconds });
    if (hasCheckpoints) await this.#withStore((store) => store.results.removeByPrefix(checkpointPrefix(key)));
    await this.#releaseClaim();
  }

  async savePoint(point: FinishedPoint): Promise<void> {
    const { campaignId } = this.ref;
    await this.#withStore((store) => store.points.save(campaignId, point));
    this.#workshop.events.pointFinished({ campaignId, point: point.result.index, status: 'completed' });
  }

  async renewClaim(): Promise<void> {
    if (this.#claimed) await this.#workshop.store.claims.claim(this.#claimed, this.#holder, CLAIM_SECONDS);
  }

  async close(): Promise<void> {
    this.abort(new Error('The task has ended.'));
    this.#endStep();
    await this.#releaseClaim();
  }

  #endStep(): void {
    this.#workshop.memory.release(this.#step?.memoryBytes ?? 0);
    this.#step = undefined;
    this.#workshop.shareThreads();
  }

  async #releaseClaim(): Promise<void> {
    const key = this.#claimed;
    this.#claimed = undefined;
    // A claim that cannot be released runs out.
    if (key) await this.#workshop.store.claims.release(key, this.#holder).catch(() => undefined);
  }
}
