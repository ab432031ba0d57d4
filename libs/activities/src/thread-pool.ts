import { InputError } from '@portweave/input';
import { Worker } from 'node:worker_threads';
import type { FromThread, Host, HostCall, ThreadData, ToThread } from './compute/protocol.ts';
import type { StageInput, StageName, StageOutput } from './compute/stages.ts';
import { Breakdown } from './failures.ts';

/** A thread never gives the solver's memory back, so it is replaced after a step that needed more than this. */
const MOST_KEPT_BYTES = 512 * 2 ** 20;
const STARTED_AHEAD = 2;

function converse(thread: Worker, first: ToThread, host: Host, signal: AbortSignal): Promise<FromThread> {
  const { promise, resolve, reject } = settleable<FromThread>();
  const answer = async ({ id, method, args }: HostCall): Promise<void> => {
    const value = await (host[method] as (...args: unknown[]) => Promise<unknown>).apply(host, args);
    thread.postMessage({ type: 'reply', id, value } satisfies ToThread);
  };
  const onMessage = (message: FromThread): void =>
    message.type === 'call' ? void answer(message).catch(reject) : resolve(message);
  const onExit = (status: number): void => reject(new Error(`A compute thread ended with status ${status}.`));
  const onAbort = (): void => reject(signal.reason);
  thread.on('message', onMessage).on('error', reject).on('exit', onExit).postMessage(first);
  signal.addEventListener('abort', onAbort);
  return promise.finally(() => {
    thread.off('message', onMessage).off('error', reject).off('exit', onExit);
    signal.removeEventListener('abort', onAbort);
  });
}

/** `Promise.withResolvers`, which Node 20 lacks. */
function settleable<Value>(): {
  promise: Promise<Value>;
  resolve: (value: Value) => void;
  reject: (reason: unknown) => void;
} {
  let resolve!: (value: Value) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<Value>((...settlers) => ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}

export interface StageRun<Name extends StageName> {
  readonly stage: Name;
  readonly ref: StageInput<Name>;
  readonly host: Host & { readonly peakBytes: number };
  /** Ends the thread at once, whatever it is computing. */
  readonly signal: AbortSignal;
}

/** A thread for each running stage. The caller limits how many run at once. */
export class ThreadPool {
  readonly #script: URL;
  readonly #threads: number;
  readonly #idle = new Set<Worker>();
  readonly #data: ThreadData = { threadShare: new Int32Array(new SharedArrayBuffer(4)) };

  constructor(script: URL, threads: number) {
    this.#script = script;
    this.#threads = threads;
    this.shareAmong(1);
    for (let count = 0; count < Math.min(threads, STARTED_AHEAD); count++) this.#idle.add(this.#start());
  }

  /** A step that runs alone may use every core; many steps get one each. */
  shareAmong(steps: number): void {
    Atomics.store(this.#data.threadShare, 0, Math.max(1, Math.floor(this.#threads / Math.max(1, steps))));
  }

  async run<Name extends StageName>({ stage, ref, host, signal }: StageRun<Name>): Promise<StageOutput<Name>> {
    signal.throwIfAborted();
    const thread = [...this.#idle].at(-1) ?? this.#start();
    this.#idle.delete(thread);
    const outcome = await converse(thread, { type: 'stage', stage, ref }, host, signal).catch(
      async (error: unknown) => {
        await thread.terminate();
        throw error;
      },
    );
    const brokeDown = outcome.type === 'failed' && !outcome.badInput;
    if (brokeDown || host.peakBytes > MOST_KEPT_BYTES) await thread.terminate();
    else this.#idle.add(thread);
    if (outcome.type !== 'failed') return (outcome as { value: unknown }).value as StageOutput<Name>;
    throw outcome.badInput ? new InputError(outcome.message) : new Breakdown(outcome.message, outcome.stack);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#idle].map((thread) => thread.terminate()));
  }

  #start(): Worker {
    const thread = new Worker(this.#script, { workerData: this.#data, execArgv: [] });
    const forget = (): void => void this.#idle.delete(thread);
    return thread.on('error', forget).on('exit', forget);
  }
}
