import { campaignReport } from '@portweave/control/files/campaign-report';
import { figureFiles } from '@portweave/pipeline';
import { archiveName, type CampaignRecord, type Store } from '@portweave/store';
import type { Readable } from 'node:stream';
import { downloadUrl, type Download } from './download.ts';

export type Content = string | Uint8Array | Readable;

interface CampaignFile extends Omit<Download, 'url'> {
  write(store: Store): Promise<Content | undefined> | Content;
}

/** The files that cover a whole campaign. None is written until it is asked for. */
export function campaignFiles(campaign: CampaignRecord): CampaignFile[] {
  const { id, name, status } = campaign;
  const figures = figureFiles({ id, name, status, points: [] }).map((file): CampaignFile => ({
    name: file.name,
    format: 'figures',
    mediaType: file.mediaType,
    write: async (store) =>
      figureFiles(await store.campaigns.result(id)).find((each) => each.name === file.name)?.content,
  }));
  return [
    {
      name: 'report.html',
      format: 'report',
      mediaType: 'text/html',
      write: async (store) => campaignReport(store, await store.campaigns.result(id)),
    },
    ...figures,
    {
      name: archiveName(id),
      format: 'archive',
      mediaType: 'application/octet-stream',
      write: (store) => store.archives.pack(campaign),
    },
  ];
}

export const campaignDownloads = (campaign: CampaignRecord): Download[] =>
  campaignFiles(campaign).map((file) => ({ ...file, url: downloadUrl(campaign.id, file.name) }));
