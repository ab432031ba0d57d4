import { afterAll, beforeAll, expect, it } from 'vitest';
import { designCampaign } from '../../apps/library/src/index.ts';
import { TeamServices } from '../../tools/harness/team.ts';
import { cheapCampaign, sourceOf } from '../support/index.ts';

// So much effort that the one optimisation outlasts several checkpoints.
const network = { name: 'hybrid', topology: 'hybrid', line: { type: 'ideal' }, optimise: { effort: 30 } };
const CAMPAIGN = cheapCampaign({ settings: { networks: [network] } });

let services: TeamServices;
beforeAll(async () => {
  services = await TeamServices.start();
});
afterAll(() => services.stop());

it('finishes a killed optimisation from its checkpoint with the same design, and then drops the checkpoint', async () => {
  const { results } = services.store;
  const machine = services.machine();
  const first = machine.start(['run', machine.write('c.json', CAMPAIGN), '--threads', '1']);
  await first.until('a checkpoint is stored', async () => (await results.count('checkpoint')) > 1);
  await first.stop('SIGKILL');
  expect(await results.count('optimise')).toBe(0);

  const [{ points }, undisturbed] = await Promise.all([
    services.machine().json(['resume']),
    designCampaign(CAMPAIGN, sourceOf(CAMPAIGN)),
  ]);
  expect(points).toEqual(JSON.parse(JSON.stringify(undisturbed)));
  expect(await results.count('checkpoint')).toBe(0);
});
