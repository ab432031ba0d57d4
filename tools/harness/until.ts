import { setTimeout as sleep } from 'node:timers/promises';

/** Asks until the answer is truthy, and returns it. */
export async function until<Value>(
  what: string,
  find: () => Value | Promise<Value>,
  seconds = 300,
): Promise<NonNullable<Exclude<Value, false>>> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline;) {
    const found = await find();
    if (found) return found as NonNullable<Exclude<Value, false>>;
    await sleep(50);
  }
  throw new Error(`Waited ${seconds} s in vain until ${what}.`);
}
