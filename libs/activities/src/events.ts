import type { StepName } from '@portweave/pipeline';

interface AtPoint {
  readonly campaignId: string;
  readonly point: number;
}

/** What a worker tells its logs and metrics. */
export interface WorkerEvents {
  stepComputed(event: AtPoint & { step: StepName; key: string; seconds: number }): void;
  pointFinished(event: AtPoint & { status: 'completed' | 'failed'; reason?: string }): void;
  campaignEnded(event: { campaignId: string; status: string }): void;
  fault(event: { campaignId?: string; activity: string; error: unknown }): void;
}
