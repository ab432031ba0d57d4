import { afterAll, beforeAll, expect, it } from 'vitest';
import { TeamServices } from '../../tools/harness/team.ts';
import { cheapCampaign } from '../support/index.ts';
import { GATEWAY_NAME, startGateway } from './gateway.ts';

const API_KEY = 'a-key-for-this-test-only';

let services: TeamServices;
let gateway: Awaited<ReturnType<typeof startGateway>>;

beforeAll(async () => {
  services = await TeamServices.start();
  gateway = await startGateway(services.temporal.address, API_KEY, services.home.folder);
});

afterAll(async () => {
  gateway.close();
  await services.stop();
});

const machine = (changed = {}) =>
  services.machine({
    TEMPORAL_ADDRESS: gateway.address,
    TEMPORAL_API_KEY: API_KEY,
    TEMPORAL_TLS_SERVER_NAME: GATEWAY_NAME,
    TEMPORAL_TLS_SERVER_CA_CERT_PATH: gateway.authority,
    TEMPORAL_TLS_CLIENT_CERT_PATH: gateway.certificate,
    TEMPORAL_TLS_CLIENT_KEY_PATH: gateway.key,
    ...changed,
  });

it('runs a campaign through mutual TLS with an API key', async () => {
  const home = machine();
  const { points } = await home.json(['run', home.write('c.json', cheapCampaign({ points: 2 }))]);
  expect(points.map(({ status }) => status)).toEqual(['completed', 'completed']);
});

it.each([
  ['a wrong key', { TEMPORAL_API_KEY: 'another-secret' }, /unknown key/],
  ['a server with another name', { TEMPORAL_TLS_SERVER_NAME: 'other.test' }, /certificate/i],
  ['a certificate file that is missing', { TEMPORAL_TLS_SERVER_CA_CERT_PATH: 'missing.pem' }, /missing\.pem/],
])('stops at %s, and prints no key', async (_case, changed, cause) => {
  const { status, stderr } = await machine(changed).run(['worker']);
  expect(stderr).toMatch(/Temporal at .* cannot be used/);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(new RegExp(`${API_KEY}|another-secret`));
  expect(status).toBe(1);
});
