import type { CampaignResult } from '@portweave/campaign';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { figuresOf, makeHome, sharedHome, solvedCampaign, type Command, type Home } from '../support/index.ts';

const POINTS = 6;
const SWEEP = solvedCampaign({ points: POINTS });
const LOGGING = { PORTWEAVE_LOG_LEVEL: 'debug' };

const solvedBy = (command: Command) =>
  command.logged('step computed').flatMap(({ step, key }) => (step === 'solve' ? [key] : []));

async function startUntilMidway(home: Home) {
  const command = home.start(['run', home.write('sweep.json', SWEEP), '--threads', '1']);
  await command.printed(/point finished/);
  return command;
}

async function finish(home: Home, args: string[]) {
  const command = home.start([...args, '--json']);
  const { status, stdout, stderr } = await command.ended;
  expect(status, stderr).toBe(0);
  expect(home.runningServices()).toEqual([]);
  return { command, result: JSON.parse(stdout) as CampaignResult };
}

const quiet = sharedHome(LOGGING);
let undisturbed: CampaignResult;

beforeAll(async () => {
  undisturbed = await quiet.json(['run', quiet.write('sweep.json', SWEEP), '--threads', '2']);
});

const INTERRUPTIONS: Record<string, (home: Home, command: Command) => Promise<unknown>> = {
  'SIGKILL for every process': (home) => home.killAll(),
  'SIGKILL for the command alone': async (home, command) => {
    await command.stop('SIGKILL');
    expect(home.runningServices()).toEqual(['postgres', 'temporal']);
  },
  'Ctrl-C': async (home, command) => {
    expect(await command.stop('SIGINT')).toMatchObject({ status: 1, stderr: expect.stringContaining('resume') });
    expect(home.runningServices()).toEqual([]);
  },
  "the loss of Temporal's state": async (home) => {
    await home.killAll();
    rmSync(join(home.path, 'temporal'), { recursive: true });
  },
};

it.each(Object.keys(INTERRUPTIONS))('resumes after %s, and solves no finished antenna again', async (name) => {
  const home = makeHome(LOGGING);
  const first = await startUntilMidway(home);
  await INTERRUPTIONS[name](home, first);
  const { command: second, result } = await finish(home, ['resume']);
  expect(undisturbed.points.map(({ status }) => status)).toEqual(Array(POINTS).fill('completed'));
  expect(figuresOf(result)).toEqual(figuresOf(undisturbed));
  const [before, after] = [solvedBy(first), solvedBy(second)];
  expect(Math.min(before.length, after.length)).toBeGreaterThan(0);
  expect(after.filter((key) => before.includes(key))).toEqual([]);
});

it('leaves an interrupted campaign alone during another, and goes on with it when its file is run again', async () => {
  const home = makeHome(LOGGING);
  const first = await startUntilMidway(home);
  await first.stop('SIGKILL');
  const [, id] = await first.printed(/Running campaign (\w+)/);
  const other = await finish(home, ['run', home.write('other.json', solvedCampaign({ settings: { networks: [] } }))]);
  expect(other.command.stderr).not.toContain(id);
  const { result } = await finish(home, ['run', 'sweep.json']);
  expect(result).toEqual({ ...undisturbed, id });
});

it('solves no antenna when only the goals change', async () => {
  const changed = solvedCampaign({ points: POINTS, settings: { goals: { ecc: 0.2 } } });
  const { command } = await finish(quiet, ['run', quiet.write('goals.json', changed)]);
  const computed = command.logged('step computed').map(({ step }) => step);
  expect(computed).toContain('optimise');
  expect(computed).not.toContain('solve');
  expect(command.stderr).toContain(`0 antennas solved, ${POINTS} reused`);
});
