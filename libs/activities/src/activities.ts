import { Context } from '@temporalio/activity';
import { createBookkeeping } from './bookkeeping.ts';
import { createComputations } from './computations.ts';
import type { CampaignRef } from './contract.ts';
import { asTemporalFailure, isExpected } from './retry-rules.ts';
import type { Workshop } from './workshop.ts';

type Activity = (ref: CampaignRef) => Promise<unknown>;

/** Every activity, by the name under which the workflows call it. */
export function createActivities(workshop: Workshop): Record<string, Activity> {
  const guarded =
    (activity: string, run: Activity): Activity =>
    (ref) =>
      run(ref).catch((error: unknown) => {
        if (!isExpected(error)) workshop.events.fault({ campaignId: ref.campaignId, activity, error });
        throw asTemporalFailure(error, Context.current());
      });
  const activities = Object.entries({ ...createBookkeeping(workshop), ...createComputations(workshop) });
  return Object.fromEntries(activities.map(([name, run]) => [name, guarded(name, run as Activity)]));
}
