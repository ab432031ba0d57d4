import type { CampaignResult } from '@portweave/campaign';
import { createRandom } from '@portweave/numerics';
import type { Store } from '@portweave/store';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { figuresOf, solvedCampaign } from '../harness/campaigns.ts';
import { Home } from '../harness/home.ts';
import { until } from '../harness/until.ts';
import { FAULTS, faultSchedule } from './faults.ts';
import { openLab, type Lab } from './lab.ts';

export interface FaultRunOptions {
  readonly faults: number;
  readonly seed: number;
  readonly workers: number;
  readonly pointsPerCampaign: number;
  readonly say?: (line: string) => void;
}

export interface FaultRunReport {
  readonly injected: readonly string[];
  readonly campaigns: number;
  /** Empty when the run has passed. */
  readonly problems: readonly string[];
}

interface Launched {
  readonly id: string;
  readonly spec: string;
}

const LONGEST_GAP_MS = 3000;

const runningCount = (store: Store): Promise<number | undefined> =>
  store.campaigns.list({ status: 'running' }).then(
    ({ length }) => length,
    () => undefined,
  );

/** Keeps a campaign running until the signal. No two share an antenna, so each does all its work. */
async function keepBusy(lab: Lab, points: number, signal: AbortSignal): Promise<Launched[]> {
  const launched: Launched[] = [];
  while (!signal.aborted) {
    await sleep(100);
    if ((await runningCount(lab.services.store)) !== 0) continue;
    const name = `Sweep ${launched.length + 1}`;
    const spec = solvedCampaign({ name, points }, 300 + launched.length / 4);
    launched.push({ id: await lab.launch(spec, name), spec });
  }
  return launched;
}

async function inject(lab: Lab, { faults, seed, say }: FaultRunOptions): Promise<string[]> {
  const random = createRandom(seed);
  const schedule = faultSchedule(faults, random);
  for (const [order, name] of schedule.entries()) {
    await sleep(LONGEST_GAP_MS * random.uniform());
    await until('a campaign is running', () => runningCount(lab.services.store));
    say?.(`Fault ${order + 1} of ${faults}: ${name}`);
    await FAULTS[name](lab, random);
  }
  return schedule;
}

async function compare(store: Store, quiet: Home, { id, spec }: Launched): Promise<string[]> {
  const expected = await quiet.json(['run', quiet.write(`${id}.json`, spec)]);
  const found = JSON.parse(JSON.stringify(await store.campaigns.result(id))) as CampaignResult;
  const failed = expected.points.find(({ status }) => status === 'failed');
  if (failed) return [`${found.name} fails even undisturbed: ${failed.error ?? ''}`];
  if (isDeepStrictEqual(figuresOf(found), figuresOf(expected))) return [];
  const why = found.error ?? found.points.find(({ error }) => error)?.error ?? 'its figures differ';
  return [`${found.name} is ${found.status}, unlike its undisturbed run: ${why}`];
}

async function audit(
  { services: { store }, server, workers }: Lab,
  launched: Launched[],
  points: number,
): Promise<string[]> {
  const problems = [server, ...workers].flatMap(({ crashes }) => crashes.map((text) => `A process crashed:\n${text}`));
  const expectRows = (what: string, found: number, expected: number): void => {
    if (found !== expected) problems.push(`There are ${found} rows of ${what}, not ${expected}.`);
  };
  expectRows('campaigns', (await store.campaigns.list()).length, launched.length);
  expectRows('antennas', await store.results.count('solve'), launched.length * points);
  expectRows('designs', await store.designs.count(), launched.length * points * 2);
  const quiet = new Home();
  try {
    for (const campaign of launched) problems.push(...(await compare(store, quiet, campaign)));
  } finally {
    await quiet.remove();
  }
  return problems;
}

/** Breaks a team's set-up while it runs sweeps, then sets each result beside an undisturbed run's. */
export async function runFaults(options: FaultRunOptions): Promise<FaultRunReport> {
  const { workers, pointsPerCampaign, say } = options;
  const lab = await openLab(workers);
  const faultsOver = new AbortController();
  try {
    const [launched, injected] = await Promise.all([
      keepBusy(lab, pointsPerCampaign, faultsOver.signal),
      inject(lab, options).finally(() => faultsOver.abort()),
    ]);
    await until('every campaign has ended', async () => (await runningCount(lab.services.store)) === 0);
    say?.(`Comparing ${launched.length} campaigns with undisturbed runs`);
    return { injected, campaigns: launched.length, problems: await audit(lab, launched, pointsPerCampaign) };
  } finally {
    faultsOver.abort();
    await lab.close();
  }
}
