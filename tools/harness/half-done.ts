import type { Store } from '@portweave/store';
import { cheapCampaign, sourceOf } from './campaigns.ts';

/** Stores a campaign without starting its workflow. Its first points stand there as done, though they hold nothing. */
export async function storeHalfDone(store: Store, done: number, pointCount: number): Promise<string> {
  const source = sourceOf(cheapCampaign({ points: pointCount }));
  const { campaign } = await store.campaigns.create({ name: 'Half done', source, pointCount });
  // No worker may find it running before the points are there.
  await store.campaigns.finish(campaign.id, 'cancelled');
  for (let index = 0; index < done; index++) {
    const result = { index, parameters: {}, status: 'completed', warnings: [], designs: [] } as const;
    await store.points.save(campaign.id, { result });
  }
  return (await store.campaigns.restart(campaign.id)).id;
}
