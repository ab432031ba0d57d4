import type { CampaignRecord } from '@portweave/store';

export type Run = Pick<CampaignRecord, 'id' | 'attempt'>;

/** Each database has its own, so that several can share a namespace. */
export const taskQueueOf = (installationId: string): string => `portweave-${installationId}`;

export const workflowIdOf = (taskQueue: string, { id, attempt }: Run): string => `${taskQueue}-${id}-${attempt}`;
