import type { Log, RunningWorker } from '@portweave/control';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** With the time to hand work back, this fits the 30 s that Kubernetes allows by default. */
const DEFAULT_GRACE_SECONDS = 20;

/** Holds back a signal that comes while services start, which would leave them running. Call the result to pass it on. */
export function deferSignals(): () => void {
  let deferred: NodeJS.Signals | undefined;
  const defer = (signal: NodeJS.Signals): void => void (deferred = signal);
  for (const signal of STOP_SIGNALS) process.once(signal, defer);
  return () => {
    for (const signal of STOP_SIGNALS) process.off(signal, defer);
    if (deferred) process.emit(deferred, deferred);
  };
}

/** Settles when the worker has ended. SIGTERM drains it; Ctrl-C or a second signal stops it at once. */
export async function untilSignalled(worker: RunningWorker, graceSeconds: number | undefined, log: Log): Promise<void> {
  const stop = (signal: NodeJS.Signals): void => {
    const seconds = signal === 'SIGTERM' && worker.takesWork() ? (graceSeconds ?? DEFAULT_GRACE_SECONDS) : 0;
    log.info({ signal, graceSeconds: seconds }, 'worker stopping');
    void worker.stop(seconds);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  await worker.ended;
  log.info({}, 'worker stopped');
}
