import type { Control, RunningWorker } from '@portweave/control';

export interface StatusReply {
  readonly status: number;
  readonly type: string;
  readonly body: string;
}

/** Nothing for a path that is no status route. */
export type StatusRoutes = (pathname: string) => Promise<StatusReply> | undefined;

const json = (status: number, value: object): StatusReply => ({
  status,
  type: 'application/json',
  body: JSON.stringify(value),
});

const ALIVE = json(200, { alive: true });

export const whileStarting: StatusRoutes = (pathname) =>
  Promise.resolve(pathname === '/healthz' ? ALIVE : json(503, { ready: false, checks: [] }));

/** Probes carry no token, so `/healthz` and `/readyz` say nothing about the set-up. */
export function statusRoutes(control: Control, worker: RunningWorker): StatusRoutes {
  async function readiness(): Promise<StatusReply> {
    const checks = [...(await control.readiness()), { name: 'Worker', ok: worker.takesWork() }];
    const ready = checks.every(({ ok }) => ok);
    return json(ready ? 200 : 503, { ready, checks: checks.map(({ name, ok }) => ({ name, ok })) });
  }
  const routes = new Map<string, () => Promise<StatusReply>>([
    ['/healthz', () => Promise.resolve(ALIVE)],
    ['/readyz', readiness],
    ['/metrics', async () => ({ status: 200, type: 'text/plain; version=0.0.4', body: await worker.metrics() })],
  ]);
  return (pathname) => routes.get(pathname)?.();
}
