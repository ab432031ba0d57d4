// Records this version's workflow histories, which every later version must replay. Run it for each release.
import { openControl, type Control } from '@portweave/control';
import { Client, Connection } from '@temporalio/client';
import { historyToJSON } from '@temporalio/common/lib/proto-utils.js';
import { readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { cheapCampaign, solvedCampaign, sourceOf } from '../harness/campaigns.ts';
import { storeHalfDone } from '../harness/half-done.ts';
import { removeHomesOnSignal, ROOT } from '../harness/home.ts';
import { TeamServices } from '../harness/team.ts';
import { until } from '../harness/until.ts';

const STRIPLINE = { type: 'stripline', substrate: 'neltec-9300', height: 1.6 };
const VERIFIED = { name: 'line', line: STRIPLINE, sections: [{ line: { width: 1, length: 10 } }], verify: 'fullWave' };
const TUNED = {
  type: 'monopoles',
  count: 2,
  length: { min: 85, max: 95 },
  diameter: 3,
  spacing: 30,
  tune: 'returnLoss',
};

async function runEveryWay(control: Control): Promise<void> {
  const launch = (campaign: string): Promise<string> => control.launch(sourceOf(campaign));
  const antenna = { ...TUNED, ground: { shape: 'disc', diameter: 300 } };
  await launch(cheapCampaign({ settings: { networks: [VERIFIED] } }));
  await launch(solvedCampaign({ settings: { antenna, sweep: { 'antenna.spacing': [30, 1, -1] } } }));
  await storeHalfDone(control.store, 199, 201);
  await until('all have ended', async () => (await control.store.campaigns.list({ status: 'running' })).length === 0);
  const long = await launch(solvedCampaign({ points: 100, settings: { networks: [] } }));
  await until('a point is done', async () => (await control.progress(long)).done);
  await control.cancel(long);
}

/** What names this machine or its paths plays no part in a replay. */
const withoutMachine = (key: string, value: unknown): unknown =>
  /^(identity|stackTrace)$/.test(key) ? undefined : value;

async function histories({ workflow }: Client): Promise<object[]> {
  await until('every workflow has closed', async () => (await workflow.count('ExecutionStatus="Running"')).count === 0);
  const all = [];
  for await (const { workflowId, runId } of workflow.list()) {
    const history = await workflow.getHandle(workflowId, runId).fetchHistory();
    all.push({ workflowId, history: JSON.parse(historyToJSON(history), withoutMachine) as object });
  }
  return all;
}

removeHomesOnSignal();
const services = await TeamServices.start();
try {
  await services.startWorker();
  await runEveryWay(await openControl({ env: services.machine().env }));
  const client = new Client({ connection: await Connection.connect({ address: services.temporal.address }) });
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string };
  const file = join(ROOT, `libs/workflows/src/fixtures/histories-${version}.json.gz`);
  writeFileSync(file, gzipSync(JSON.stringify(await histories(client)).replaceAll(`@${hostname()}/`, '@host/')));
  console.log(file);
} finally {
  await services.stop();
}
process.exit();
