import { InputError } from '@portweave/input';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { CampaignRecord } from '../campaigns.ts';
import { ConflictError } from '../errors.ts';
import type { Store } from '../store.ts';

export const archiveName = (campaignId: string): string => `${campaignId}.portweave`;

/** Writes a campaign's archive into the folder, and returns its path. The file takes its name only when whole. */
export async function exportArchive(store: Store, id: string, folder: string): Promise<string> {
  const campaign = await store.campaigns.find(id);
  const path = join(folder, archiveName(campaign.id));
  const draft = `${path}.${process.pid}.part`;
  await mkdir(folder, { recursive: true });
  try {
    await pipeline(store.archives.pack(campaign), createWriteStream(draft));
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
  return path;
}

export async function importArchive(store: Store, file: string): Promise<CampaignRecord> {
  if (!(await stat(file).catch(() => undefined))?.isFile())
    throw new InputError('There is no such file. Name an archive that "export --format archive" wrote.', { file });
  try {
    return await store.archives.unpack(createReadStream(file));
  } catch (error) {
    if (error instanceof InputError && !(error instanceof ConflictError)) throw new InputError(error.message, { file });
    throw error;
  }
}
