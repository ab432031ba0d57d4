import { openControl } from '@portweave/control';
import { execFileSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { sourceOf } from '../../harness/campaigns.ts';
import { TeamServices } from '../../harness/team.ts';
import type { Benchmark } from '../benchmark.ts';
import { showSeconds } from '../measure.ts';
import { SOLVER_BOUND_SWEEP, SOLVER_BOUND_WORDS } from '../solver-bound-sweep.ts';

const LEAST_GAIN = 1.7;

/** The system's own PostgreSQL, not the one that ships with Portweave. */
function installedPostgres(): string {
  const find = 'command -v initdb || ls /usr/lib/postgresql/*/bin/initdb';
  try {
    return dirname(realpathSync(execFileSync('sh', ['-c', find], { encoding: 'utf8' }).split('\n')[0]));
  } catch (cause) {
    throw new Error('This benchmark needs PostgreSQL installed (Debian: postgresql).', { cause });
  }
}

async function sweepSeconds(workers: number): Promise<number> {
  const services = await TeamServices.start({ PORTWEAVE_POSTGRES_PROGRAMS: installedPostgres() });
  try {
    await Promise.all(Array.from({ length: workers }, () => services.startWorker()));
    const control = await openControl({ env: services.machine().env });
    const id = await control.launch(sourceOf(SOLVER_BOUND_SWEEP));
    const began = performance.now();
    let last;
    for await (last of control.follow(id));
    const seconds = (performance.now() - began) / 1000;
    await control.close();
    if (last?.status !== 'completed' || last.failed > 0) throw new Error('The sweep did not complete.');
    return seconds;
  } finally {
    await services.stop();
  }
}

export const benchmark: Benchmark = {
  title: 'Two workers against one',
  method:
    `${SOLVER_BOUND_WORDS} From launch to end, on \`portweave worker --threads 1\` processes that are already running. ` +
    "They use the system's PostgreSQL and a Temporal server started apart, with a new database each time. " +
    'The services run on the same cores as the workers.',
  async run() {
    const [one, two] = [await sweepSeconds(1), await sweepSeconds(2)];
    return [
      { label: 'One worker', ours: showSeconds(one) },
      {
        label: 'Two workers',
        ours: `${showSeconds(two)} (${(one / two).toFixed(2)} times as fast)`,
        target: `${LEAST_GAIN} times`,
        met: one / two >= LEAST_GAIN,
      },
    ];
  },
};
