import type { PointResult } from '@portweave/campaign';
import { campaignReport } from '@portweave/control/files/campaign-report';
import { figureFiles } from '@portweave/pipeline';
import { archiveName, type CampaignRecord, type Store } from '@portweave/store';
import { downloadUrl, type Download, type DownloadedFile } from './download.ts';

const REPORT = { name: 'report.html', format: 'report', mediaType: 'text/html' };

const archiveOf = ({ id }: CampaignRecord): Omit<Download, 'url'> => ({
  name: archiveName(id),
  format: 'archive',
  mediaType: 'application/octet-stream',
});

/** The files that cover a whole campaign. A `sample` of its points is enough to tell which tables it has. */
export function campaignDownloads(campaign: CampaignRecord, sample: readonly PointResult[]): Download[] {
  const { id, name, status } = campaign;
  const figures = figureFiles({ id, name, status, points: sample }).map((file) => ({ ...file, format: 'figures' }));
  return [REPORT, ...figures, archiveOf(campaign)].map((file) => ({ ...file, url: downloadUrl(id, file.name) }));
}

export async function campaignFile(
  store: Store,
  campaign: CampaignRecord,
  name: string,
): Promise<DownloadedFile | undefined> {
  const archive = archiveOf(campaign);
  if (name === archive.name) return { ...archive, content: store.archives.pack(campaign) };
  const result = await store.campaigns.result(campaign.id);
  if (name === REPORT.name) return { ...REPORT, content: await campaignReport(store, result) };
  return figureFiles(result).find((file) => file.name === name);
}
