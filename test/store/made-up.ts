// The store keeps whatever it is given, so these hold only the parts that it looks at.
import type { CampaignSource } from '@portweave/campaign';
import type { FinishedPoint, Store } from '@portweave/store';

export const SOURCE: CampaignSource = {
  fileName: 'board.yaml',
  text: 'name: board',
  files: { 'data/ä b.s2p': Uint8Array.of(0, 255, 10) },
};

export const ANTENNA = { fields: [Float64Array.of(1, -0, Math.PI)] };

export interface MadeUpDesign {
  readonly name: string;
  readonly efficiencyDb: number;
  readonly ecc?: number;
}

export function completedPoint(index: number, designs: readonly MadeUpDesign[], length = 100 + index): FinishedPoint {
  const results = designs.map(({ name, efficiencyDb, ecc = 0.1 }) => ({
    name,
    network: name,
    goalsMet: efficiencyDb > -2,
    mean: { efficiencyDb, ecc, capacity: 10, diversityGainDb: 9 },
    worst: { efficiencyDb: efficiencyDb - 1, ecc },
  }));
  return {
    result: {
      index,
      status: 'completed',
      parameters: { 'antenna.length': length },
      antenna: { type: 'slots', length, width: 45 },
      warnings: [],
      designs: results,
    },
    spec: { bands: [] },
    antennaKey: 'antenna',
    designs: designs.map(({ name }) => ({ name, nPort: { s: Float64Array.of(index) } })),
  } as unknown as FinishedPoint;
}

export const failedPoint = (index: number): FinishedPoint => ({
  result: {
    index,
    status: 'failed',
    error: 'impossible',
    parameters: { 'antenna.length': 0 },
    warnings: [],
    designs: [],
  },
});

export async function saveCampaign(store: Store, points: readonly FinishedPoint[], name = 'board'): Promise<string> {
  const { campaign } = await store.campaigns.create({ name, source: SOURCE, pointCount: Math.max(points.length, 1) });
  await store.results.put('antenna', 'solve', ANTENNA);
  for (const point of points) await store.points.save(campaign.id, point);
  return campaign.id;
}
