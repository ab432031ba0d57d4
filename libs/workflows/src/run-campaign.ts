import type { Batch, CampaignRef } from '@portweave/activities/contract';
import { CancellationScope, continueAsNew, executeChild, isCancellation, workflowInfo } from '@temporalio/workflow';
import { abandonCampaign, finishCampaign, isFailureOf, nextBatch, reasonOf, reusePoints } from './activities.ts';
import { designPoint } from './design-point.ts';
import { fanOut } from './fan-out.ts';

async function designPoints(campaign: CampaignRef, batch: Batch): Promise<void> {
  const { runId } = workflowInfo();
  // Each finished point says anew how many keep the workers busy, for workers come and go.
  let width = batch.fanOut;
  await fanOut(
    await reusePoints({ ...campaign, indices: batch.indices }),
    () => width,
    async (index) => {
      const workflowId = `portweave-${campaign.campaignId}-point-${index}-${runId}`;
      width = (await executeChild(designPoint, { workflowId, args: [{ ...campaign, index }] })).fanOut;
    },
  );
}

/** Returns where to go on, or nothing once the campaign has ended. */
async function runBatch(campaign: CampaignRef, from: number): Promise<number | undefined> {
  try {
    const batch = await nextBatch({ ...campaign, from });
    await designPoints(campaign, batch);
    // A database that was restored meanwhile may lack points, which a second pass adds.
    return batch.next ?? ((await finishCampaign(campaign)) ? undefined : 0);
  } catch (error) {
    if (isFailureOf('superseded', error)) return undefined;
    const failure = isCancellation(error) ? undefined : reasonOf(error);
    await CancellationScope.nonCancellable(() => abandonCampaign({ ...campaign, failure }));
    throw error;
  }
}

/** Designs every point that the store lacks, with a fresh history for each batch. */
export async function runCampaign(campaign: CampaignRef, from = 0): Promise<void> {
  const next = await runBatch(campaign, from);
  if (next !== undefined) await continueAsNew<typeof runCampaign>(campaign, next);
}
