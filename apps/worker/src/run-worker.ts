import { createLog, openControl } from '@portweave/control';
import type { AddressInfo } from 'node:net';
import { deferSignals, untilSignalled } from './signals.ts';
import { statusRoutes, whileStarting } from './status-routes.ts';
import { listenForStatus } from './status-server.ts';

export interface WorkerCommand {
  readonly threads?: number;
  /** For health, readiness and metrics. Without it, the worker listens nowhere. */
  readonly port?: number;
  readonly host?: string;
  /** How long running steps may take to finish on SIGTERM. */
  readonly graceSeconds?: number;
}

/** Works on campaigns until a signal comes. */
export async function runWorker({ threads, port, host = '127.0.0.1', graceSeconds }: WorkerCommand): Promise<void> {
  const log = createLog();
  let routes = whileStarting;
  const token = process.env.PORTWEAVE_TOKEN;
  const server = port === undefined ? undefined : await listenForStatus({ port, host, token }, (path) => routes(path));
  if (server) log.info({ host, port: (server.address() as AddressInfo).port }, 'status routes listening');
  const passSignalsOn = deferSignals();
  const control = await openControl({ temporal: true, onNotice: (message) => log.warn({}, message) });
  try {
    const worker = await control.startWorker({ threads, heal: true, log });
    routes = statusRoutes(control, worker);
    const ended = untilSignalled(worker, graceSeconds, log);
    passSignalsOn();
    await ended;
  } finally {
    server?.close();
    await control.close();
  }
}
