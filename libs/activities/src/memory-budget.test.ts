import { setImmediate as settle } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { MemoryBudget } from './memory-budget.ts';

const MB = 2 ** 20;
const { signal } = new AbortController();

it('admits solves in order, so that small ones cannot keep a large one waiting', async () => {
  const budget = new MemoryBudget(100 * MB);
  const admitted: number[] = [];
  for (const megabytes of [60, 80, 10, 0])
    void budget.reserve(megabytes * MB, signal).then(() => admitted.push(megabytes));
  await settle();
  expect(admitted).toEqual([60, 0]);
  budget.release(60 * MB);
  await settle();
  expect(admitted).toEqual([60, 0, 80, 10]);
  expect(budget.reservedBytes).toBe(90 * MB);
});

it('lets the next one in when a waiting solve is cancelled', async () => {
  const budget = new MemoryBudget(100 * MB);
  const cancellation = new AbortController();
  await budget.reserve(60 * MB, signal);
  const [large, small] = [budget.reserve(80 * MB, cancellation.signal), budget.reserve(10 * MB, signal)];
  cancellation.abort();
  await expect(large).rejects.toThrow('aborted');
  await small;
  expect(budget.reservedBytes).toBe(70 * MB);
});

it('refuses a solve that could never fit, with both numbers', async () => {
  await expect(new MemoryBudget(100 * MB).reserve(101 * MB, signal)).rejects.toThrow(/needs 101 MB.*has 100 MB/);
});
