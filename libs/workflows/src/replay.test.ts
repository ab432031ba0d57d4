import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';

// Recorded by tools/histories/record.ts. A worker of any later version may be handed these runs, so they only grow.
const FOLDER = new URL('fixtures/', import.meta.url);
const code = readFileSync(new URL('../../../dist/workflows.js', import.meta.url), 'utf8');

Runtime.install({ logger: new DefaultLogger('ERROR') });

const recorded = readdirSync(FOLDER).flatMap((name) => {
  const text = gunzipSync(readFileSync(new URL(name, FOLDER))).toString();
  return JSON.parse(text) as { workflowId: string; history: object }[];
});

async function replayErrors(histories: typeof recorded) {
  const errors = [];
  for await (const { error } of Worker.runReplayHistories({ workflowBundle: { code } }, histories)) errors.push(error);
  return errors;
}

it('replays every recorded history, and notices one whose steps differ', async () => {
  const solving = recorded.find(
    ({ workflowId, history }) => workflowId.includes('point') && JSON.stringify(history).includes('"solveAntenna"'),
  );
  const altered = JSON.parse(JSON.stringify(solving).replaceAll('"solveAntenna"', '"meshAntenna"'));
  const errors = await replayErrors([...recorded, altered]);
  expect(errors.pop()?.name).toBe('DeterminismViolationError');
  expect(errors).toEqual(recorded.map(() => undefined));
});

it('has a history of each way in which a workflow goes', () => {
  const all = JSON.stringify(recorded);
  for (const mark of ['finishEasyPoints', 'tuneAntenna', 'optimiseNetwork', 'verifyLayout', 'PointFailed'])
    expect(all).toContain(mark);
  for (const end of ['Completed', 'Canceled', 'ContinuedAsNew'])
    expect(all).toContain(`"workflowExecution${end}EventAttributes"`);
});
