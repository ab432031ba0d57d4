import { parseCampaign, type CampaignSource } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { hashOf } from './blob.ts';
import { LARGEST_BLOB_BYTES, storable, type Transaction } from './database.ts';
import { noSuchCampaign } from './errors.ts';

/** The file's own name is left out: a copy under another name is the same input. */
export const hashOfSource = ({ text, files }: CampaignSource): string => hashOf({ text, files });

/** Stored results stay readable even if their campaign file no longer is. */
export function sweptUnits(text: string): Readonly<Record<string, string>> {
  try {
    return parseCampaign(text, '').units;
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

function refuseTooLarge([file, { length }]: [string, Uint8Array]): void {
  if (length <= LARGEST_BLOB_BYTES) return;
  const sizes = `The file takes ${Math.ceil(length / 1e6)} MB, but at most ${LARGEST_BLOB_BYTES / 1e6} MB can be stored.`;
  throw new InputError(`${sizes} Save it with fewer frequencies or directions.`, { file });
}

export async function saveFiles(db: Transaction, campaignId: string, { files }: CampaignSource): Promise<void> {
  Object.entries(files).forEach(refuseTooLarge);
  const hashed = Object.entries(files).map(([path, content]) => ({ path, content, hash: hashOf(content) }));
  // In one order everywhere, so that two launches with the same files cannot deadlock.
  for (const { hash, content } of hashed.toSorted((a, b) => a.hash.localeCompare(b.hash)))
    await db.dataFile.createMany({ data: { hash, content: new Uint8Array(content) }, skipDuplicates: true });
  await db.campaignFile.createMany({
    data: hashed.map(({ path, hash, content }) => ({ campaignId, path: storable(path), hash, size: content.length })),
  });
}

export async function loadSource(db: Transaction, id: string): Promise<CampaignSource> {
  const campaign = await db.campaign.findUnique({
    where: { id },
    select: { fileName: true, text: true, files: { select: { path: true, file: true }, orderBy: { path: 'asc' } } },
  });
  if (!campaign) throw noSuchCampaign(id);
  return { ...campaign, files: Object.fromEntries(campaign.files.map(({ path, file }) => [path, file.content])) };
}
