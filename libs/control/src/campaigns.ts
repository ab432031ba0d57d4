import type { CampaignSource } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import type { CampaignRecord } from '@portweave/store';
import type { Services } from './services.ts';
import { workflowIdOf } from './temporal/names.ts';
import type { LaunchOptions } from './types.ts';
import { messageOf } from './waiting.ts';

async function check(source: CampaignSource): Promise<NonNullable<LaunchOptions['checked']>> {
  const { checkCampaign } = await import('@portweave/pipeline');
  return checkCampaign(source).campaign;
}

/** A stored campaign is safe: whoever heals campaigns starts its workflow once Temporal answers. */
const startOrLeave = (services: Services, start: Promise<void>): Promise<void> =>
  start.catch((error: unknown) =>
    services.notify(`The campaign is stored, and waits for Temporal: ${messageOf(error)}`),
  );

export async function launch(services: Services, source: CampaignSource, options: LaunchOptions): Promise<string> {
  const { name, pointCount } = options.checked ?? (await check(source));
  services.checkRoom();
  const { runs } = await services.temporal();
  const { idempotencyKey } = options;
  const { campaign, created } = await services.store.campaigns.create({ name, pointCount, source, idempotencyKey });
  if (campaign.status === 'running') await startOrLeave(services, created ? runs.start(campaign) : runs.heal(campaign));
  return campaign.id;
}

/** By default the latest. */
export async function findCampaign({ store }: Services, id?: string): Promise<CampaignRecord> {
  const campaign = await (id === undefined ? store.campaigns.latest() : store.campaigns.find(id));
  if (campaign) return campaign;
  throw new InputError('No campaign is stored yet. Start one with "portweave run FILE".');
}

export async function resume(services: Services, id?: string): Promise<string> {
  const found = await findCampaign(services, id);
  if (found.status === 'completed') return found.id;
  services.checkRoom();
  const { runs } = await services.temporal();
  // Its workflow may have ended without the store's knowing, and then it needs a new attempt.
  if (found.status === 'running') await startOrLeave(services, runs.heal(found));
  const campaign = await services.store.campaigns.restart(found.id);
  if (campaign.attempt !== found.attempt) await startOrLeave(services, runs.start(campaign));
  return campaign.id;
}

/** The workers read a cancellation from the store, so telling Temporal only makes it quicker. */
async function cancelWorkflow(services: Services, campaign: CampaignRecord): Promise<void> {
  await services
    .temporalAtHand()
    .then((temporal) => temporal?.runs.cancel(campaign))
    .catch(() => undefined);
}

export async function cancel(services: Services, id: string): Promise<void> {
  const campaign = await findCampaign(services, id);
  if (await services.store.campaigns.finish(campaign.id, 'cancelled')) await cancelWorkflow(services, campaign);
}

export async function remove(services: Services, id: string): Promise<void> {
  const campaign = await findCampaign(services, id);
  await cancel(services, campaign.id);
  await services.store.campaigns.delete(campaign.id);
}

export async function workflowUrl(services: Services, id: string): Promise<string | undefined> {
  const temporal = await services.temporalAtHand();
  if (temporal?.uiUrl === undefined) return undefined;
  const workflowId = workflowIdOf(temporal.runs.taskQueue, await findCampaign(services, id));
  const namespace = encodeURIComponent(temporal.namespace);
  return `${temporal.uiUrl.replace(/\/+$/, '')}/namespaces/${namespace}/workflows/${workflowId}`;
}
