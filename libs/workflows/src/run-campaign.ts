import type { Batch, CampaignRef } from '@portweave/activities/contract';
import { CancellationScope, continueAsNew, executeChild, isCancellation, workflowInfo } from '@temporalio/workflow';
import { abandonCampaign, finishCampaign, finishEasyPoints, isFailureOf, nextBatch, reasonOf } from './activities.ts';
import { designPoint } from './design-point.ts';
import { fanOut } from './fan-out.ts';

/** Few enough that another campaign soon has its turn on the thread. */
const MOST_EASY_AT_A_TIME = 25;

/** Finishes the points that are not worth a workflow each, and returns the others. */
async function hardPoints(campaign: CampaignRef, { indices, fanOut: width }: Batch): Promise<number[]> {
  const size = Math.min(Math.ceil(indices.length / width), MOST_EASY_AT_A_TIME);
  const groups = indices.flatMap((_, place) => (place % size === 0 ? [indices.slice(place, place + size)] : []));
  const hard: number[] = [];
  async function sift(group: number[]): Promise<void> {
    try {
      hard.push(...(await finishEasyPoints({ ...campaign, indices: group })));
    } catch (error) {
      if (!isFailureOf('point', error)) throw error;
      hard.push(...group);
    }
  }
  await fanOut(groups, () => width, sift);
  return hard.sort((a, b) => a - b);
}

async function designPoints(campaign: CampaignRef, batch: Batch): Promise<void> {
  const { runId } = workflowInfo();
  // Each finished point says anew how many keep the workers busy, for workers come and go.
  let width = batch.fanOut;
  await fanOut(
    batch.indices,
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
    await designPoints(campaign, { ...batch, indices: await hardPoints(campaign, batch) });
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
