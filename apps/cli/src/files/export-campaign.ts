import type { CampaignResult } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import { EXPORT_FORMATS, exportPoint, figureFiles } from '@portweave/pipeline';
import type { CampaignRecord, Store } from '@portweave/store';
import { VERSION } from '../product.ts';
import { warn } from '../terminal/output.ts';
import { pointFolder, writeFiles } from './write-files.ts';

export interface ExportOptions {
  readonly out: string;
  readonly format?: readonly string[];
  /** Counted from 1. */
  readonly point?: number;
}

type CampaignWriter = (folder: string, store: Store, result: CampaignResult) => Promise<number> | number;

/** Formats that describe a whole campaign. Each returns how many files it wrote. */
const CAMPAIGN_FORMATS: Readonly<Record<string, CampaignWriter>> = {
  async report(folder, store, result) {
    const { chooseReportPoints, renderReport } = await import('@portweave/report');
    const content = renderReport({
      result,
      source: await store.campaigns.source(result.id),
      points: await Promise.all(chooseReportPoints(result).map((index) => store.points.bundle(result.id, index))),
      versions: { Portweave: VERSION, 'Node.js': process.versions.node },
    });
    return writeFiles(folder, [{ name: 'report.html', content }]);
  },
  figures: (folder, _store, result) => writeFiles(folder, figureFiles(result)),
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
  if (writers.length > 0) {
    const result = await store.campaigns.result(campaign.id);
    for (const [, write] of writers) written += await write(out, store, result);
  }
  for (const index of pointFormats.length > 0 ? indices : []) {
    const files = exportPoint(await store.points.bundle(campaign.id, index), pointFormats);
    written += writeFiles(pointFolder(out, index, campaign.pointCount), files);
  }
  warn(`Wrote ${showCount(written, 'file')} to ${out}.`);
}
