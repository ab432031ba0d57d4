import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Checkpoints } from './checkpoints.ts';
import type { Checkpoint } from './protocol.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function storage() {
  const rows = new Map<string, unknown>();
  return {
    rows,
    load: async (key: string) => rows.get(key),
    checkpoint: async (checkpoints: readonly Checkpoint[]) =>
      checkpoints.forEach(({ key, value }) => rows.set(key, value)),
  };
}

/** Returns the rounds that had to be computed. */
async function runRounds(checkpoints: Checkpoints, count: number, millisecondsEach: number) {
  const computed: number[] = [];
  for (let round = 0; round < count; round++) {
    const square = await checkpoints.remember(`round ${round}`, () => {
      vi.advanceTimersByTime(millisecondsEach);
      computed.push(round);
      return round ** 2;
    });
    expect(square).toBe(round ** 2);
  }
  return computed;
}

it('repeats only the last two seconds of a step that was killed', async () => {
  const host = storage();
  await runRounds(new Checkpoints(host, 'step'), 7, 700);
  expect(await runRounds(new Checkpoints(host, 'step'), 9, 700)).toEqual([6, 7, 8]);
  expect(await runRounds(new Checkpoints(host, 'another step'), 2, 700)).toEqual([0, 1]);
});

it('writes nothing for a quick step, yet does its work once', async () => {
  const host = storage();
  const checkpoints = new Checkpoints(host, 'step');
  await runRounds(checkpoints, 5, 10);
  expect(await runRounds(checkpoints, 5, 10)).toEqual([]);
  expect(host.rows.size).toBe(0);
});

it('keeps a value as it was, though the step goes on to change it', async () => {
  const checkpoints = new Checkpoints(storage(), 'step');
  (await checkpoints.remember('population', () => Float64Array.of(1, 2))).fill(0);
  expect(await checkpoints.remember('population', () => new Float64Array())).toEqual(Float64Array.of(1, 2));
});
