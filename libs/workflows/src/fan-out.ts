import { condition } from '@temporalio/workflow';

/** Starts the work for each item in order, with at most `width()` under way. The first failure ends it. */
export async function fanOut<Item>(
  items: Iterable<Item>,
  width: () => number,
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const failures: unknown[] = [];
  let running = 0;
  const untilFewerThan = async (limit: () => number): Promise<void> => {
    await condition(() => running < limit() || failures.length > 0);
    if (failures.length > 0) throw failures[0];
  };
  for (const item of items) {
    await untilFewerThan(width);
    running++;
    work(item).then(
      () => running--,
      (error: unknown) => failures.push(error),
    );
  }
  await untilFewerThan(() => 1);
}
