import type { Control } from '@portweave/control';
import { warn } from './terminal/output.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Starts or joins the services, and leaves them again whatever happens. The signal tells of Ctrl-C. */
export async function withControl(
  work: (control: Control, signal: AbortSignal) => Promise<void>,
  { temporal = false } = {},
): Promise<void> {
  const { openControl } = await import('@portweave/control');
  const interruption = new AbortController();
  // Only the first signal is caught: a second one ends the process at once.
  for (const signal of STOP_SIGNALS) process.once(signal, () => interruption.abort());
  const control = await openControl({ temporal, onNotice: warn });
  try {
    await work(control, interruption.signal);
  } finally {
    await control.close();
  }
}
