import type { CurrentStep, Progress } from '@portweave/control';
import type { CampaignRecord } from '@portweave/store';
import type { Context } from '../context.ts';
import { builder, floats, objectType } from './builder.ts';

type Activity = Pick<Progress, 'steps' | 'workers' | 'secondsLeft'>;

/** The counts of a whole page of campaigns come from one query. What is being computed is read only on request. */
interface ProgressView extends Omit<Progress, keyof Activity> {
  activity(): Promise<Activity>;
}

const IDLE: Activity = { steps: [], workers: 0 };

export async function progressOf(campaign: CampaignRecord, { control, load }: Context): Promise<ProgressView> {
  const { id, status, error } = campaign;
  let activity: Promise<Activity> | undefined;
  return {
    ...(await load.progress(id)),
    status,
    error: error ?? undefined,
    activity: () => (activity ??= status === 'running' ? control.progress(id) : Promise.resolve(IDLE)),
  };
}

export const CampaignStatus = builder.enumType('CampaignStatus', {
  description: 'Where a campaign stands.',
  values: {
    RUNNING: { value: 'running', description: 'From its launch to its end, also while no worker is at hand.' },
    COMPLETED: { value: 'completed', description: 'It ran to its end, whether or not the goals were met.' },
    FAILED: { value: 'failed', description: 'It stopped on an error, and can be resumed.' },
    CANCELLED: { value: 'cancelled', description: 'It was stopped on request, and can be resumed.' },
  } as const,
});

const Step = objectType<CurrentStep>('Step', 'What a worker is computing now.', (t) => ({
  point: t.exposeInt('point', { description: 'The index of its sweep point.' }),
  note: t.exposeString('note', { description: 'What it is doing, in words.' }),
  ...floats(t, { fraction: 'How far it has come, from 0 to 1.' }),
}));

export const ProgressType = objectType<ProgressView>('Progress', 'How far a campaign has come.', (t) => ({
  status: t.expose('status', { type: CampaignStatus, description: "The campaign's status." }),
  error: t.exposeString('error', { nullable: true, description: 'Why the campaign failed.' }),
  done: t.exposeInt('done', { description: 'The number of finished points, the failed ones included.' }),
  failed: t.exposeInt('failed', { description: 'The number of points that failed.' }),
  total: t.exposeInt('total', { description: 'The number of points in the sweep.' }),
  antennasSolved: t.exposeInt('antennasSolved', { description: 'The number of points whose antenna was solved.' }),
  antennasReused: t.exposeInt('antennasReused', { description: 'The number of points whose antenna was stored.' }),
  steps: t.field({
    type: [Step],
    description: 'What is being computed now.',
    resolve: async (progress) => (await progress.activity()).steps,
  }),
  workers: t.int({
    description: 'The number of live workers, while the campaign runs. With none, it waits.',
    resolve: async (progress) => (await progress.activity()).workers,
  }),
  secondsLeft: t.float({
    nullable: true,
    description: 'An estimate of the time left, s. Null until a point has finished.',
    resolve: async (progress) => (await progress.activity()).secondsLeft,
  }),
}));

builder.subscriptionField('campaignProgress', (t) =>
  t.field({
    type: ProgressType,
    description: 'Reports at once and at each change, and ends with the campaign.',
    args: { id: t.arg.id({ required: true, description: "The campaign's id." }) },
    subscribe: async (_root, { id }, { control, signal }) =>
      control.follow((await control.store.campaigns.find(id)).id, signal),
    resolve: (progress) => ({ ...progress, activity: () => Promise.resolve(progress) }),
  }),
);
