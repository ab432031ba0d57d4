import { GRAPHQL_PATH } from '@portweave/api';
import { createLog, openControl } from '@portweave/control';
import { deferSignals, statusRoutes, untilSignalled } from '@portweave/worker';
import { accessRules } from './access.ts';
import { listen } from './listen.ts';
import { routes } from './routes.ts';

export interface ServeOptions {
  /** 0 picks a free one. */
  readonly port?: number;
  readonly host?: string;
  /** Of the server's own worker. */
  readonly threads?: number;
}

/** Serves the API and the web app, and works on campaigns, until a signal comes. */
export async function serve({ port = 4000, host = '127.0.0.1', threads }: ServeOptions = {}): Promise<void> {
  const log = createLog();
  const access = accessRules(host, process.env);
  const listener = await listen(port, host);
  const passSignalsOn = deferSignals();
  const opening = openControl({ temporal: true, onNotice: (message) => log.warn({}, message) });
  try {
    const control = await opening;
    const worker = await control.startWorker({ threads, heal: true, log });
    listener.answerWith(routes({ control, access, status: statusRoutes(control, worker), log }));
    const ended = untilSignalled(worker, undefined, log);
    passSignalsOn();
    // Standard error carries the log, one JSON object a line.
    console.log(`The web app is at ${listener.url}/ and GraphQL at ${listener.url}${GRAPHQL_PATH}`);
    await ended;
  } finally {
    await listener.close();
    await opening.then(
      (control) => control.close(),
      () => undefined,
    );
  }
}
