import type { CampaignResult } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import { EXPORT_FORMATS, exportPoint, figureFiles } from '@portweave/pipeline';
import type { CampaignRecord, Store } from '@portweave/store';
import { warn } from '../terminal/output.ts';
import { pointFolder, writeFiles } from './write-files.ts';

export interface ExportOptions {
  readonly out: string;
  readonly format?: readonly string[];
  /** Counted from 1. */
  readonly point?: number;
}

interface Source {
  readonly store: Store;
  readonly id: string;
  /** Read once, and only for a format that needs it. */
  readonly result: () => Promise<CampaignResult>;
}

/** Formats that describe a whole campaign. Each returns how many files it wrote. */
const CAMPAIGN_FORMATS: Readonly<Record<string, (folder: string, source: Source) => Promise<number>>> = {
  async report(folder, { store, result }) {
    const { campaignReport } = await import('@portweave/control/files/campaign-report');
    return writeFiles(folder, [{ name: 'report.html', content: await campaignReport(store, await result()) }]);
  },
  figures: async (folder, { result }) => writeFiles(folder, figureFiles(await result())),
  async archive(folder, { store, id }) {
    const { exportArchive } = await import('@portweave/store');
    await exportArchive(store, id, folder);
    return 1;
  },
};

const POINT_FORMATS = EXPORT_FORMATS.map(({ name }) => name);
export const ALL_FORMATS = [...Object.keys(CAMPAIGN_FORMATS), ...POINT_FORMATS];

export function checkFormats(names: readonly string[] = []): void {
  const unknown = names.find((name) => !ALL_FORMATS.includes(name));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not a format. Use: ${ALL_FORMATS.join(', ')}.`);
}

async function chosenPoints(store: Store, { id, pointCount }: CampaignRecord, only?: number): Promise<number[]> {
  const completed = await store.points.completedIndices(id);
  if (only === undefined) return completed;
  if (completed.includes(only - 1)) return [only - 1];
  const state = only > pointCount ? `has only ${showCount(pointCount, 'point')}` : `has not completed point ${only}`;
  throw new InputError(`Campaign ${id} ${state}. "portweave show ${id}" lists its points.`);
}

export async function exportCampaign(store: Store, campaign: CampaignRecord, options: ExportOptions): Promise<void> {
  const { out, format = ALL_FORMATS } = options;
  const indices = await chosenPoints(store, campaign, options.point);
  const writers = Object.entries(CAMPAIGN_FORMATS).filter(([name]) => format.includes(name));
  const pointFormats = POINT_FORMATS.filter((name) => format.includes(name));
  let written = 0;
  let result: Promise<CampaignResult> | undefined;
  const source = { store, id: campaign.id, result: () => (result ??= store.campaigns.result(campaign.id)) };
  for (const [, write] of writers) written += await write(out, source);
  for (const index of pointFormats.length > 0 ? indices : []) {
    const files = exportPoint(await store.points.bundle(campaign.id, index), pointFormats);
    written += writeFiles(pointFolder(out, index, campaign.pointCount), files);
  }
  warn(`Wrote ${showCount(written, 'file')} to ${out}.`);
}
