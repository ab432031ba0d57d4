import { freePort, LOOPBACK } from '@portweave/runtime';
import { Api } from '../harness/api.ts';
import { TeamServices } from '../harness/team.ts';
import { until } from '../harness/until.ts';
import { Relay } from './relay.ts';
import { Supervised } from './supervised.ts';

const LAUNCH = 'mutation ($spec: String!, $key: String) { launchCampaign(spec: $spec, idempotencyKey: $key) { id } }';

export interface Lab {
  readonly services: TeamServices;
  readonly relays: { readonly postgres: Relay; readonly temporal: Relay };
  readonly server: Supervised;
  readonly workers: readonly Supervised[];
  /** Through the API, again and again under one key until it answers. Returns the campaign's id. */
  launch(spec: string, key: string): Promise<string>;
  close(): Promise<void>;
}

/** A server and some workers, each on a machine of its own, against external services. */
export async function openLab(workerCount: number): Promise<Lab> {
  const services = await TeamServices.start();
  const database = new URL(services.database.url);
  const relays = {
    postgres: await Relay.to(Number(database.port)),
    temporal: await Relay.to(Number(services.temporal.address.split(':')[1])),
  };
  database.port = String(relays.postgres.port);
  const env = { PORTWEAVE_DATABASE_URL: database.href, TEMPORAL_ADDRESS: `${LOOPBACK}:${relays.temporal.port}` };
  const start = (...args: string[]): Supervised => new Supervised(services.machine(env), [...args, '--threads', '1']);
  const port = await freePort();
  const server = start('serve', '--port', String(port));
  const workers = Array.from({ length: workerCount }, () => start('worker'));
  const api = new Api(`http://${LOOPBACK}:${port}`);
  const tryLaunch = async (spec: string, key: string): Promise<string> =>
    (await api.data<{ launchCampaign: { id: string } }>(LAUNCH, { spec, key })).launchCampaign.id;
  return {
    services,
    relays,
    server,
    workers,
    launch: (spec, key) => until(`${key} is launched`, () => tryLaunch(spec, key).catch(() => undefined)),
    async close() {
      for (const relay of Object.values(relays)) relay.close();
      await services.stop();
    },
  };
}
