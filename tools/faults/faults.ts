import type { Random } from '@portweave/numerics';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ServiceName } from '../harness/home.ts';
import { until } from '../harness/until.ts';
import type { Lab } from './lab.ts';
import type { Supervised } from './supervised.ts';

/** Longer than the heartbeat timeout and a claim's lease. */
const FREEZE_SECONDS = 13;

type Fault = (lab: Lab, random: Random) => Promise<void> | void;

/** A worker, at a moment when it says that it is computing. */
async function busyWorker({ workers, services }: Lab, random: Random): Promise<Supervised> {
  const worker = workers[random.integer(workers.length)];
  await until('the worker is computing', async () => {
    const live = await services.store.workers.live(1).catch(() => []);
    return (
      worker.isWorking && live.some(({ id, tasks }) => id.startsWith(`${worker.command.pid}@`) && tasks.length > 0)
    );
  });
  return worker;
}

async function kill({ services: { home } }: Lab, name: ServiceName): Promise<void> {
  await until(`${name} runs`, () => home.service(name));
  await home.killService(name);
}

export const FAULTS: Readonly<Record<string, Fault>> = {
  'kill a worker': async (lab, random) => (await busyWorker(lab, random)).end('SIGKILL'),
  'drain a worker': async (lab, random) => (await busyWorker(lab, random)).end('SIGTERM'),
  'freeze a worker past its heartbeat': async (lab, random) => {
    const { command } = await busyWorker(lab, random);
    command.signal('SIGSTOP');
    await sleep(FREEZE_SECONDS * 1000);
    command.signal('SIGCONT');
  },
  'kill the server': async ({ server }) => {
    await server.untilWorking();
    await server.end('SIGKILL');
  },
  'kill PostgreSQL': (lab) => kill(lab, 'postgres'),
  'kill Temporal': (lab) => kill(lab, 'temporal'),
  'kill Temporal and delete its state': async (lab) => {
    const { home } = lab.services;
    await until('Temporal runs', () => home.service('temporal'));
    // Its open files live on until the kill, and the restart finds none.
    rmSync(join(home.path, 'temporal'), { recursive: true, force: true });
    await home.killService('temporal');
  },
  'drop the connections to PostgreSQL': ({ relays }) => relays.postgres.dropConnections(),
  'drop the connections to Temporal': ({ relays }) => relays.temporal.dropConnections(),
};

/** Every kind once in a random order, then every kind again, and so on. */
export function faultSchedule(count: number, random: Random): string[] {
  const shuffled = (): string[] =>
    Object.keys(FAULTS)
      .map((name) => ({ name, place: random.uniform() }))
      .sort((a, b) => a.place - b.place)
      .map(({ name }) => name);
  const schedule: string[] = [];
  while (schedule.length < count) schedule.push(...shuffled());
  return schedule.slice(0, count);
}
