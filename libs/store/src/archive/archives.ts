import type { Readable } from 'node:stream';
import type { CampaignRecord, Campaigns } from '../campaigns.ts';
import { VERY_PATIENT, type Database } from '../database.ts';
import type { Points } from '../points.ts';
import { packRecords, unpackRecords } from './frames.ts';
import type { ArchiveRecord } from './records.ts';
import { restore } from './restore.ts';

/** A whole campaign as one stream of bytes. Only one point is in memory at a time. */
export class Archives {
  readonly #db: Database;
  readonly #campaigns: Campaigns;
  readonly #points: Points;

  constructor(db: Database, campaigns: Campaigns, points: Points) {
    this.#db = db;
    this.#campaigns = campaigns;
    this.#points = points;
  }

  pack(campaign: CampaignRecord): Readable {
    return packRecords(this.#records(campaign));
  }

  /** All or nothing. The campaign keeps its id. */
  async unpack(packed: Readable): Promise<CampaignRecord> {
    return this.#campaigns.find(await this.#db.$transaction((db) => restore(db, unpackRecords(packed)), VERY_PATIENT));
  }

  async *#records(campaign: CampaignRecord): AsyncGenerator<ArchiveRecord> {
    const { attempt: _attempt, createdAt, finishedAt, ...kept } = campaign;
    const { text, files } = await this.#campaigns.source(campaign.id);
    for (const [path, content] of Object.entries(files)) yield { kind: 'file', path, content };
    const times = { createdAt: createdAt.toISOString(), finishedAt: finishedAt?.toISOString() ?? null };
    yield { kind: 'campaign', ...kept, text, ...times };
    yield* this.#pointRecords(campaign.id);
    // Looked up again, so that a campaign deleted meanwhile never passes for a whole one.
    await this.#campaigns.find(campaign.id);
    yield { kind: 'end' };
  }

  async *#pointRecords(campaignId: string): AsyncGenerator<ArchiveRecord> {
    const packed = new Set<string>();
    const rows = await this.#db.point.findMany({
      where: { campaignId },
      select: { index: true },
      orderBy: { index: 'asc' },
    });
    for (const { index } of rows) {
      const point = await this.#points.finished(campaignId, index);
      const key = point?.antennaKey;
      if (key !== undefined && !packed.has(key)) {
        packed.add(key);
        yield { kind: 'antenna', key, blob: (await this.#db.result.findUniqueOrThrow({ where: { key } })).blob };
      }
      if (point) yield { kind: 'point', point: { ...point, stepKeys: undefined } };
    }
  }
}
