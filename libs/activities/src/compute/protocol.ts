import type { CampaignSource } from '@portweave/campaign';
import type { StepName } from '@portweave/pipeline';
import type { FinishedPoint } from '@portweave/store';

export interface StepRef {
  readonly point: number;
  readonly step: StepName;
  /** The hash of the step's input and of the code. */
  readonly key: string;
}

export interface Checkpoint {
  readonly key: string;
  readonly value: unknown;
}

/** What a compute thread asks of the main thread, which alone talks to the services. */
export interface Host {
  source(): Promise<CampaignSource>;
  load(key: string): Promise<unknown>;
  has(key: string): Promise<boolean>;
  /** Says whether the result is stored. If it is not, nobody else is computing it. */
  find(step: StepRef): Promise<boolean>;
  /** Settles when the worker has the memory for the step. */
  begin(step: StepRef, memoryBytes: number): Promise<void>;
  progress(fraction: number, note?: string): Promise<void>;
  checkpoint(checkpoints: readonly Checkpoint[]): Promise<void>;
  save(step: StepRef, value: unknown, hasCheckpoints: boolean): Promise<void>;
  savePoint(point: FinishedPoint): Promise<void>;
}

export interface HostCall {
  readonly type: 'call';
  readonly id: number;
  readonly method: keyof Host;
  readonly args: unknown[];
}

export type FromThread =
  | HostCall
  | { readonly type: 'done'; readonly value: unknown }
  | { readonly type: 'failed'; readonly message: string; readonly badInput: boolean; readonly stack?: string };

export type ToThread =
  | { readonly type: 'stage'; readonly stage: string; readonly ref: unknown }
  | { readonly type: 'reply'; readonly id: number; readonly value: unknown };

export interface ThreadData {
  /** One shared number: how many threads each running step may use now. */
  readonly threadShare: Int32Array;
}
