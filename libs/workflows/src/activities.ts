import { FAILURES, type Bookkeeping, type Computations } from '@portweave/activities/contract';
import { ApplicationFailure, proxyActivities, proxyLocalActivities, rootCause } from '@temporalio/workflow';

/** Without end: an activity says itself when another try is of no use. */
const retry = { initialInterval: '500ms', maximumInterval: '10s' } as const;

const computations = (priorityKey: number): Computations =>
  proxyActivities<Computations>({
    startToCloseTimeout: '30 days',
    heartbeatTimeout: '10s',
    retry,
    priority: { priorityKey },
    // Eager dispatch would pass over the queue, and so over the other campaigns.
    allowEagerDispatch: false,
  });

// Later stages go first, so that points finish one after another and not all at the end.
export const { savePoint } = computations(2);
export const { optimiseNetwork, verifyLayout, evaluateDesigns } = computations(3);
export const { finishEasyPoints, tuneAntenna, solveAntenna } = computations(4);

export const { nextBatch, planPoint, failPoint, finishCampaign, abandonCampaign } = proxyLocalActivities<Bookkeeping>({
  startToCloseTimeout: '5 minutes',
  retry,
});

export function isFailureOf(kind: keyof typeof FAILURES, error: unknown): boolean {
  if (error instanceof ApplicationFailure) return error.type === FAILURES[kind];
  return error instanceof Error && isFailureOf(kind, error.cause);
}

export const reasonOf = (error: unknown): string => rootCause(error) ?? String(error);
