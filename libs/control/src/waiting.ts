import { setTimeout as sleep } from 'node:timers/promises';

/** The work's own outcome, or a rejection if it takes longer. The work is not stopped. */
export async function within<Value>(seconds: number, work: Promise<Value>): Promise<Value> {
  let timer;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer came within ${seconds} s.`)), seconds * 1000);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Ends early, and without an error, at the signal. */
export const pause = (seconds: number, signal?: AbortSignal): Promise<void> =>
  sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);

/** Runs the work now and after each pause, until the signal. */
export async function repeat(seconds: number, signal: AbortSignal, work: () => Promise<void> | void): Promise<void> {
  while (!signal.aborted) {
    await work();
    await pause(seconds, signal);
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof AggregateError ? messageOf(error.errors[0]) : error instanceof Error ? error.message : String(error);
