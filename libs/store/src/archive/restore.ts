import { hashOf } from '../blob.ts';
import type { Transaction } from '../database.ts';
import { ConflictError } from '../errors.ts';
import { insertPoint, type FinishedPoint } from '../point-rows.ts';
import { hashOfSource, saveFiles } from '../sources.ts';
import { damagedArchive } from './frames.ts';
import { checkRecord, type ArchiveRecord } from './records.ts';

type RecordOf<Kind> = Extract<ArchiveRecord, { kind: Kind }>;

async function restoreCampaign(
  db: Transaction,
  { kind: _kind, ...campaign }: RecordOf<'campaign'>,
  files: ReadonlyMap<string, Uint8Array>,
): Promise<string> {
  const source = { fileName: campaign.fileName, text: campaign.text, files: Object.fromEntries(files) };
  // A running campaign would start to compute by itself on any server that holds it.
  const stopped = campaign.status === 'running' && ({ status: 'cancelled', finishedAt: new Date() } as const);
  const data = { ...campaign, ...stopped, sourceHash: hashOfSource(source) };
  if ((await db.campaign.createMany({ data, skipDuplicates: true })).count === 0)
    throw new ConflictError(`The campaign ${campaign.id} is stored here already. Nothing was changed.`);
  await saveFiles(db, campaign.id, source);
  return campaign.id;
}

/** Keyed by content and not by input, so that no other campaign ever takes an archive's word for a solve. */
async function restoreAntenna(db: Transaction, { blob }: RecordOf<'antenna'>): Promise<string> {
  const data = { key: `imported-${hashOf(blob)}`, kind: 'imported', blob: new Uint8Array(blob) };
  await db.result.createMany({ data, skipDuplicates: true });
  return data.key;
}

function restorePoint(db: Transaction, id: string, point: FinishedPoint, keys: Map<string, string>): Promise<void> {
  const antennaKey = point.antennaKey === undefined ? undefined : keys.get(point.antennaKey);
  if (point.result.status === 'completed' && antennaKey === undefined) throw damagedArchive();
  return insertPoint(db, id, { ...point, antennaKey, stepKeys: [] });
}

/** Writes an archive's records, and returns the campaign's id. */
export async function restore(db: Transaction, records: AsyncIterable<unknown>): Promise<string> {
  const files = new Map<string, Uint8Array>();
  const antennaKeys = new Map<string, string>();
  let id: string | undefined;
  let ended = false;
  for await (const unchecked of records) {
    const record = checkRecord(unchecked);
    ended = record.kind === 'end';
    if (id === undefined) {
      if (record.kind === 'file') files.set(record.path, record.content);
      else if (record.kind === 'campaign') id = await restoreCampaign(db, record, files);
      else throw damagedArchive();
    } else if (record.kind === 'antenna') antennaKeys.set(record.key, await restoreAntenna(db, record));
    else if (record.kind === 'point') await restorePoint(db, id, record.point as FinishedPoint, antennaKeys);
    else if (!ended) throw damagedArchive();
  }
  if (id === undefined || !ended) throw damagedArchive();
  return id;
}
