import { EXPORT_FORMATS } from '@portweave/pipeline';
import { NotFoundError, type CampaignRecord, type Store } from '@portweave/store';
import { campaignFile } from './campaign-files.ts';
import { DOWNLOADS_PATH, filesOf, type DownloadedFile } from './download.ts';

type Finder = (store: Store, campaign: CampaignRecord, parts: Parts) => Promise<DownloadedFile | undefined>;
type Parts = Readonly<Partial<Record<string, string>>>;

const ofCampaign: Finder = (store, campaign, { name = '' }) => campaignFile(store, campaign, name);

const dataFile: Finder = async (store, { id }, { name = '' }) => {
  const content = await store.campaigns.fileContent(id, name);
  return content && { name: name.replace(/^.*[\\/]/s, ''), mediaType: 'application/octet-stream', content };
};

const ofPoint: Finder = async (store, { id }, { index, design, format: formatName, name }) => {
  const format = EXPORT_FORMATS.find((each) => each.name === formatName);
  const bundle = await store.points.bundle(id, Number(index));
  const position = design === undefined ? undefined : Number(design);
  if (!format || (position ?? 0) >= bundle.designs.length) return undefined;
  return filesOf(format, bundle, position).find((file) => file.name === name);
};

/** What may follow the campaign's id. */
const ROUTES: readonly (readonly [RegExp, Finder])[] = [
  [/^(?<name>[^/]+)$/, ofCampaign],
  [/^files\/(?<name>.+)$/s, dataFile],
  [/^points\/(?<index>\d{1,9})\/(?:antenna|designs\/(?<design>\d{1,9}))\/(?<format>[^/]+)\/(?<name>.+)$/, ofPoint],
];

/** The file at a download's decoded path. Every file comes from the database, never from the server's disk. */
export async function findDownload(store: Store, path: string): Promise<DownloadedFile> {
  const [id, ...rest] = path.slice(DOWNLOADS_PATH.length + 1).split('/');
  const campaign = await store.campaigns.find(id);
  for (const [pattern, find] of ROUTES) {
    const parts = pattern.exec(rest.join('/'))?.groups;
    const file = parts && (await find(store, campaign, parts));
    if (file) return file;
  }
  throw new NotFoundError(`Campaign ${campaign.id} has no such file. Its "downloads" fields list those that it has.`);
}
