import { isBreakdown, openControl, type Control, type Progress } from '@portweave/control';
import { Client, Connection } from '@temporalio/client';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { taskQueueOf, workflowIdOf } from '../../libs/control/src/temporal/names.ts';
import { storeHalfDone } from '../../tools/harness/half-done.ts';
import { TeamServices } from '../../tools/harness/team.ts';
import { sql } from '../store/databases.ts';
import { cheapCampaign, solvedCampaign, sourceOf, until, type Command } from '../support/index.ts';

const TOKEN = 'a long and random token';

let services: TeamServices;
let control: Control;
let connection: Connection;

beforeAll(async () => {
  services = await TeamServices.start();
  control = await openControl({ env: services.machine().env });
  connection = await Connection.connect({ address: services.temporal.address });
});

afterAll(async () => {
  await Promise.all([control.close(), connection.close()]);
  await services.stop();
});

const launch = (campaign: string) => control.launch(sourceOf(campaign));

async function outcomeOf(id: string): Promise<Progress> {
  let last;
  for await (last of control.follow(id));
  return last!;
}

async function workflowOf(id: string) {
  const queue = taskQueueOf(await control.store.installationId());
  return new Client({ connection }).workflow.getHandle(workflowIdOf(queue, await control.store.campaigns.find(id)));
}

const solvesOf = (worker: Command, id: string) =>
  worker.logged('step computed').filter(({ step, campaignId }) => step === 'solve' && campaignId === id);

/** Far longer than any test waits for. */
const endlessSweep = (disc: number) => solvedCampaign({ points: 1000, settings: { networks: [] } }, disc);

describe('two workers', () => {
  let workers: Command[];

  beforeAll(async () => {
    const withStatusRoutes = services.startWorker(['--port', '0'], { PORTWEAVE_TOKEN: TOKEN });
    workers = await Promise.all([withStatusRoutes, services.startWorker()]);
  });

  it('share a sweep, and solve an antenna once though several points need it at once', async () => {
    const sweep = { 'antenna.spacing': [30, 31, 32, 33], 'evaluate.snr': [10, 20] };
    const id = await launch(solvedCampaign({ settings: { networks: [], sweep } }));
    expect(await outcomeOf(id)).toMatchObject({ status: 'completed', done: 8, antennasSolved: 4, antennasReused: 4 });
    expect(workers.flatMap((worker) => solvesOf(worker, id))).toHaveLength(4);
    for (const worker of workers) expect(worker.logged('step computed')).not.toEqual([]);
  });

  it('answer probes, and give metrics only for the token', async () => {
    const [{ port }] = workers[0].logged('status routes listening');
    const get = (path: string, headers = {}) => fetch(`http://127.0.0.1:${String(port)}${path}`, { headers });
    const replies = await Promise.all(['/healthz', '/readyz', '/metrics', '/other'].map((path) => get(path)));
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 401, 404]);
    const metrics = await (await get('/metrics', { authorization: `Bearer ${TOKEN}` })).text();
    expect(metrics).toContain('\nportweave_threads 1\n');
    expect(metrics).toMatch(/^portweave_step_seconds_count\{step="\w+"\} [1-9]/m);
  });

  it('fail an impossible point alone, with its reason', async () => {
    const id = await launch(solvedCampaign({ settings: { networks: [], sweep: { 'antenna.spacing': [30, 1, 31] } } }));
    expect(await outcomeOf(id)).toMatchObject({ status: 'completed', done: 3, failed: 1 });
    const { points } = await control.result(id);
    expect(points.map(({ status }) => status)).toEqual(['completed', 'failed', 'completed']);
    expect(points[1].error).toMatch(/^campaign\.json:\d+:\d+ .*spacing/);
    expect(isBreakdown(points[1].error!)).toBe(false);
  });

  it('start a campaign that was stored but never started, and go on past one history', async () => {
    const id = await storeHalfDone(control.store, 198, 205);
    expect(await outcomeOf(id)).toMatchObject({ status: 'completed', done: 205, failed: 0 });
    const { events } = await (await workflowOf(id)).fetchHistory();
    expect(events![0].workflowExecutionStartedEventAttributes!.continuedExecutionRunId).not.toBe('');
    expect(events!.filter((event) => event.childWorkflowExecutionStartedEventAttributes)).toHaveLength(5);
  });

  it('give no workflow of its own to a point with nothing to solve or optimise', async () => {
    const sweep = { 'antenna.spacing': [30, -1], 'evaluate.seed': { from: 1, to: 3, step: 1 } };
    const id = await launch(cheapCampaign({ settings: { networks: [], sweep } }));
    expect(await outcomeOf(id)).toMatchObject({ status: 'completed', done: 6, failed: 3 });
    const { events } = await (await workflowOf(id)).fetchHistory();
    expect(events!.filter((event) => event.childWorkflowExecutionStartedEventAttributes)).toHaveLength(3);
  });

  it('finish a small campaign during a large one, which can then be cancelled and resumed', async () => {
    const large = await launch(endlessSweep(301));
    await until('a point is done', async () => (await control.progress(large)).done);
    expect(await outcomeOf(await launch(cheapCampaign()))).toMatchObject({ status: 'completed' });
    expect(await control.progress(large)).toMatchObject({ status: 'running', workers: 2 });

    await control.cancel(large);
    const workflow = await workflowOf(large);
    await until('the workflow has ended', async () => (await workflow.describe()).status.name !== 'RUNNING');
    const { status, done } = await control.progress(large);
    expect(status).toBe('cancelled');
    await control.resume(large);
    await until('more points are done', async () => (await control.progress(large)).done > done + 2);
    await control.delete(large);
    await expect(control.progress(large)).rejects.toThrow('No campaign');
  });

  it.each(['cancel', 'terminate'] as const)('follow a %s that was made in Temporal itself', async (action) => {
    const id = await launch(endlessSweep(302));
    await (await workflowOf(id))[action]();
    expect(await outcomeOf(id)).toMatchObject({ status: 'cancelled' });
  });

  it('fail a campaign when the database is full, and resume it once there is room', async () => {
    await sql(
      services.database.url,
      `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
               CREATE TRIGGER no_room BEFORE INSERT ON "Design" EXECUTE FUNCTION no_room()`,
    );
    const id = await launch(cheapCampaign({ points: 2 }));
    const outcome = await outcomeOf(id).finally(() => sql(services.database.url, 'DROP FUNCTION no_room CASCADE'));
    expect(outcome).toMatchObject({ status: 'failed', failed: 0, error: expect.stringMatching(/is full.*resume/) });
    expect(await outcomeOf(await control.resume(id))).toMatchObject({ status: 'completed', done: 2, failed: 0 });
  });

  it('finish the step in hand on SIGTERM, and exit', async () => {
    const id = await launch(solvedCampaign({ points: 1000, settings: { networks: [] } }, 900, 'fine'));
    await until('both are solving', async () => {
      const { steps } = await control.progress(id);
      return steps.filter(({ note }) => note.startsWith('solving')).length === 2;
    });
    const outcomes = await Promise.all(workers.map((worker) => worker.stop('SIGTERM')));
    expect(outcomes.map(({ status }) => status)).toEqual([0, 0]);
    expect(outcomes.map(({ stderr }) => stderr.split('worker stopping')[1]).join()).toContain('step computed');
    expect(await control.progress(id)).toMatchObject({ status: 'running', failed: 0, workers: 0 });
    await control.cancel(id);
  });
});

it('fails a solve that fits no worker, with the numbers, and not as bad input', async () => {
  const machine = services.machine({ PORTWEAVE_MEMORY_MB: '0.1' });
  const { status, stderr } = await machine.run(['run', machine.write('c.json', solvedCampaign({}, 303))]);
  expect(stderr).toMatch(/needs \d+ MB.*PORTWEAVE_MEMORY_MB/);
  expect(status).toBe(1);
});

it("takes the namespace from Temporal's usual setting", async () => {
  const { status, stderr } = await services.machine({ TEMPORAL_NAMESPACE: 'elsewhere' }).run(['worker']);
  expect(stderr).toMatch(/Temporal at .* cannot be used: .*elsewhere/);
  expect(status).toBe(1);
});
