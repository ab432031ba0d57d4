import { LIVE_WORKER_SECONDS } from '@portweave/activities/contract';
import { findCampaign } from './campaigns.ts';
import type { Services } from './services.ts';
import type { AttendOptions, Control, Job } from './types.ts';
import { pause, repeat } from './waiting.ts';

const HEAL_EVERY_SECONDS = 3;
const CHECK_ROOM_EVERY_SECONDS = 0.25;

/** Running a file again goes on with its interrupted campaign, where there is one. */
async function resolve(services: Services, job: Job): Promise<Job> {
  if ('resume' in job) return { resume: (await findCampaign(services, job.resume)).id };
  const { campaigns, workers } = services.store;
  const earlier = await campaigns.latestWithSource(job.source);
  if (earlier?.status !== 'running' || (await workers.live(LIVE_WORKER_SECONDS)).length > 0) return job;
  services.notify(`Campaign ${earlier.id} has the same input and was interrupted. It goes on from there.`);
  return { resume: earlier.id };
}

/** Starts the workflow again if Temporal loses it. While a service is away, the next round tries again. */
async function keepHealed(services: Services, id: string, signal: AbortSignal): Promise<void> {
  const heal = async (): Promise<void> => {
    const campaign = await services.store.campaigns.get(id);
    if (campaign?.status === 'running') await (await services.temporal()).runs.heal(campaign);
  };
  let silent = false;
  await pause(HEAL_EVERY_SECONDS, signal);
  await repeat(HEAL_EVERY_SECONDS, signal, async () => {
    const wasSilent = silent;
    silent = await heal().then(
      () => false,
      () => true,
    );
    if (silent && !wasSilent && !signal.aborted) services.notify('PostgreSQL or Temporal does not answer. Waiting.');
  });
}

async function report(control: Control, id: string, signal: AbortSignal, { onProgress }: AttendOptions): Promise<void> {
  for await (const progress of control.follow(id, signal)) onProgress?.(progress);
}

export async function attend(
  control: Control,
  services: Services,
  asked: Job,
  options: AttendOptions,
): Promise<string> {
  const job = await resolve(services, asked);
  if ('resume' in job) {
    const { id, status } = await findCampaign(services, job.resume);
    if (status === 'completed') return id;
  }
  services.checkRoom();
  const worker = await control.startWorker({ threads: options.threads });
  const over = new AbortController();
  const signal = AbortSignal.any([over.signal, ...(options.signal ? [options.signal] : [])]);
  try {
    const id = await ('resume' in job ? control.resume(job.resume) : control.launch(job.source, job));
    options.onStart?.(id);
    void keepHealed(services, id, signal);
    const room = repeat(CHECK_ROOM_EVERY_SECONDS, signal, () => services.checkRoom());
    await Promise.race([report(control, id, signal, options), room, worker.ended]);
    return id;
  } finally {
    over.abort();
    await worker.stop();
  }
}
