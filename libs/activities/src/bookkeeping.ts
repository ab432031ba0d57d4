import type { PointResult } from '@portweave/campaign';
import type { CampaignRecord, Store } from '@portweave/store';
import type { Bookkeeping, CampaignRef } from './contract.ts';
import { Superseded } from './failures.ts';
import { patiently } from './patient-store.ts';
import { planOf } from './plan.ts';
import { isWanted, type Workshop } from './workshop.ts';

/** Points in one workflow history, each of which adds about ten events. */
const SMALLEST_BATCH = 200;
const BATCH_PER_FAN_OUT = 5;

async function whyAllFailed(store: Store, { id, pointCount }: CampaignRecord): Promise<string> {
  const [{ error = '' }] = await store.points.results(id, { take: 1 });
  return pointCount === 1 ? error : `All ${pointCount} points failed. The first says:\n${error}`;
}

export function createBookkeeping(workshop: Workshop): Bookkeeping {
  const withStore = patiently(workshop.store, workshop.leaving);

  async function wanted(ref: CampaignRef): Promise<CampaignRecord> {
    const record = await withStore((store) => store.campaigns.get(ref.campaignId));
    if (record && isWanted(ref, record)) return record;
    throw new Superseded(ref.campaignId);
  }

  async function end(ref: CampaignRef, status: 'completed' | 'failed' | 'cancelled', error?: string): Promise<void> {
    const { campaignId, attempt } = ref;
    if (await withStore((store) => store.campaigns.finish(campaignId, status, { error, attempt })))
      workshop.events.campaignEnded({ campaignId, status });
  }

  return {
    async nextBatch({ from, ...ref }) {
      const { pointCount } = await wanted(ref);
      const { fanOut } = workshop;
      const to = Math.min(from + Math.max(SMALLEST_BATCH, BATCH_PER_FAN_OUT * fanOut), pointCount);
      const completed = new Set(await withStore((store) => store.points.completedIndices(ref.campaignId, from, to)));
      const indices = Array.from({ length: to - from }, (_, offset) => from + offset);
      return {
        indices: indices.filter((index) => !completed.has(index)),
        fanOut,
        ...(to < pointCount && { next: to }),
      };
    },

    async planPoint(point) {
      await wanted(point);
      const { campaign } = await withStore(() => workshop.openCampaign(point.campaignId));
      return planOf(campaign.specAt(point.index));
    },

    async failPoint({ reason, index, ...ref }) {
      await wanted(ref);
      const { campaignId } = ref;
      const { campaign } = await withStore(() => workshop.openCampaign(campaignId));
      const parameters = campaign.parametersAt(index);
      const result: PointResult = { index, parameters, status: 'failed', error: reason, warnings: [], designs: [] };
      await withStore((store) => store.points.save(campaignId, { result }));
      workshop.events.pointFinished({ campaignId, point: index, status: 'failed', reason });
      return { fanOut: workshop.fanOut };
    },

    async finishCampaign(ref) {
      const record = await withStore((store) => store.campaigns.get(ref.campaignId));
      if (!record || !isWanted(ref, record)) return true;
      const { done, failed, total } = await withStore((store) => store.campaigns.progress(record.id));
      if (done < total) return false;
      if (failed < total) await end(ref, 'completed');
      else await end(ref, 'failed', await withStore((store) => whyAllFailed(store, record)));
      return true;
    },

    abandonCampaign: ({ failure, ...ref }) => end(ref, failure === undefined ? 'cancelled' : 'failed', failure),
  };
}
