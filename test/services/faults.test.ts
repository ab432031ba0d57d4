import { expect, it } from 'vitest';
import { runFaults } from '../../tools/faults/fault-run.ts';
import { FAULTS } from '../../tools/faults/faults.ts';

it('gives the figures of undisturbed runs through one fault of each kind', async () => {
  const kinds = Object.keys(FAULTS);
  const { injected, problems } = await runFaults({ faults: kinds.length, seed: 1, workers: 1, pointsPerCampaign: 24 });
  expect(problems).toEqual([]);
  expect(injected.toSorted()).toEqual(kinds.toSorted());
});
