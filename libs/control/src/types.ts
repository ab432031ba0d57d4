import type { CampaignResult, CampaignSource, CampaignStatus } from '@portweave/campaign';
import type { Store } from '@portweave/store';

export interface ControlOptions {
  /** Starts Temporal beside PostgreSQL. Without this it starts when first needed, and reading never needs it. */
  readonly temporal?: boolean;
  /** Hears what a user should know while waiting, such as a download or a lost connection. */
  readonly onNotice?: (message: string) => void;
  /** Where the settings are read; by default the process's environment. */
  readonly env?: NodeJS.ProcessEnv;
}

/** A step that some worker is computing now. */
export interface CurrentStep {
  readonly point: number;
  /** Such as `solving the antenna: 3 of 5 frequencies`. */
  readonly note: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

export interface Progress {
  readonly status: CampaignStatus;
  readonly error?: string;
  /** Finished points, the failed ones included. */
  readonly done: number;
  readonly failed: number;
  readonly total: number;
  /** How many finished points had their antenna solved for them, and how many found it stored. */
  readonly antennasSolved: number;
  readonly antennasReused: number;
  readonly steps: readonly CurrentStep[];
  /** Live workers. With none, a running campaign waits. */
  readonly workers: number;
  /** Absent until a point has finished. */
  readonly secondsLeft?: number;
}

/** The part of a pino logger that a worker uses. */
export type Log = Record<'debug' | 'info' | 'warn' | 'error', (fields: object, message: string) => void>;

export interface WorkerOptions {
  /** By default PORTWEAVE_THREADS, or every core. */
  readonly threads?: number;
  /** Also restarts every interrupted campaign, now and from time to time: for `serve` and `worker`. */
  readonly heal?: boolean;
  readonly log?: Log;
}

export interface RunningWorker {
  /** Settles when the worker has ended, and rejects if it broke down. */
  readonly ended: Promise<void>;
  /** Takes no new work, gives running steps this long to finish, and hands the rest back. */
  stop(graceSeconds?: number): Promise<void>;
  /** False from the moment that it is told to stop. */
  takesWork(): boolean;
  /** Prometheus text. */
  metrics(): Promise<string>;
}

export interface Check {
  readonly name: string;
  readonly ok: boolean;
  /** What was found; when it is wrong, with the cure. */
  readonly detail: string;
}

export interface LaunchOptions {
  /** The same key gives the same campaign. */
  readonly idempotencyKey?: string;
  /** From a caller that has run `checkCampaign` itself. */
  readonly checked?: { readonly name: string; readonly pointCount: number };
}

/** All that the command line and the API do to campaigns. An id may be a unique prefix; an unknown one is an `InputError`. */
export interface Control {
  readonly store: Store;
  /** Checks, stores and starts a campaign, and returns its id. */
  launch(source: CampaignSource, options?: LaunchOptions): Promise<string>;
  /** Starts an interrupted, failed or cancelled campaign again (by default the latest), and returns its id. */
  resume(id?: string): Promise<string>;
  /** Does nothing to a campaign that has ended. */
  cancel(id: string): Promise<void>;
  delete(id: string): Promise<void>;
  progress(id: string): Promise<Progress>;
  /** Yields at once and at each change, up to the campaign's end or the signal. */
  follow(id: string, signal?: AbortSignal): AsyncGenerator<Progress, void>;
  /** What `run` and `resume` do: starts the job and a worker, waits for the end, and returns the id. */
  attend(job: Job, options?: AttendOptions): Promise<string>;
  result(id: string): Promise<CampaignResult>;
  /** Campaigns move only while some worker runs. `close` stops this one. */
  startWorker(options?: WorkerOptions): Promise<RunningWorker>;
  /** The campaign's run in Temporal's own web pages, where their address is known. */
  workflowUrl(id: string): Promise<string | undefined>;
  /** Whether PostgreSQL and Temporal answer now. */
  readiness(): Promise<Check[]>;
  /** Embedded services stop when their last user closes. */
  close(): Promise<void>;
}

/** A campaign to run to its end: a new one, or a stored one (by default the latest). */
export type Job = ({ readonly source: CampaignSource } & LaunchOptions) | { readonly resume: string | undefined };

export interface AttendOptions extends Pick<WorkerOptions, 'threads'> {
  readonly onStart?: (id: string) => void;
  readonly onProgress?: (progress: Progress) => void;
  /** Stops waiting and leaves the campaign `running`, for `resume`. */
  readonly signal?: AbortSignal;
}
