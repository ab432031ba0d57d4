import type { CampaignResult } from '@portweave/campaign';
import { chooseReportPoints, renderReport } from '@portweave/report';
import type { Store } from '@portweave/store';

/** The HTML report of a stored campaign. */
export async function campaignReport(store: Store, result: CampaignResult): Promise<string> {
  return renderReport({
    result,
    source: await store.campaigns.source(result.id),
    points: await Promise.all(chooseReportPoints(result).map((index) => store.points.bundle(result.id, index))),
    versions: { Portweave: process.env.PORTWEAVE_VERSION ?? 'unreleased', 'Node.js': process.versions.node },
  });
}
