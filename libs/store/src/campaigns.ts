import {
  summariseSweep,
  type CampaignResult,
  type CampaignSource,
  type CampaignStatus,
  type PointResult,
} from '@portweave/campaign';
import { randomBytes } from 'node:crypto';
import { PATIENT, storable, type Database } from './database.ts';
import { ConflictError, noSuchCampaign } from './errors.ts';
import type { Prisma } from './generated/prisma/client.ts';
import type { Points } from './points.ts';
import { hashOfSource, loadSource, saveFiles, sweptUnits } from './sources.ts';

export interface CampaignRecord {
  readonly id: string;
  readonly name: string;
  readonly status: CampaignStatus;
  readonly error: string | null;
  readonly fileName: string;
  readonly pointCount: number;
  /** 1 at launch, and one more at each resume. */
  readonly attempt: number;
  /** The version of Portweave that launched it. */
  readonly version: string;
  readonly createdAt: Date;
  readonly finishedAt: Date | null;
}

export interface NewCampaign {
  readonly name: string;
  readonly source: CampaignSource;
  readonly pointCount: number;
  readonly idempotencyKey?: string;
}

/** In sweep points. `done` includes `failed`. */
export interface Progress {
  readonly done: number;
  readonly failed: number;
  readonly total: number;
  /** How many completed points had their antenna solved for them, and how many found it stored. */
  readonly antennasSolved: number;
  readonly antennasReused: number;
}

export interface CampaignQuery {
  readonly status?: CampaignStatus;
  readonly nameContains?: string;
  readonly take?: number;
  readonly after?: Pick<CampaignRecord, 'createdAt' | 'id'>;
}

export interface StoredFile {
  readonly campaignId: string;
  readonly path: string;
  readonly size: number;
}

const omit = { text: true, sourceHash: true, idempotencyKey: true } as const;
const NEWEST_FIRST: Prisma.CampaignOrderByWithRelationInput[] = [{ createdAt: 'desc' }, { id: 'desc' }];

/** Prisma passes `%` and `_` on to LIKE as wildcards. */
const literal = (text: string): string => storable(text).replace(/[\\%_]/g, '\\$&');

const matching = ({ status, nameContains, after }: CampaignQuery): Prisma.CampaignWhereInput => ({
  status,
  name: nameContains ? { contains: literal(nameContains), mode: 'insensitive' } : undefined,
  OR: after && [{ createdAt: { lt: after.createdAt } }, { createdAt: after.createdAt, id: { lt: storable(after.id) } }],
});

export class Campaigns {
  readonly #db: Database;
  readonly #points: Points;

  constructor(db: Database, points: Points) {
    this.#db = db;
    this.#points = points;
  }

  /** A key that was used before gives that campaign again, provided that the input is the same. */
  async create(campaign: NewCampaign): Promise<{ campaign: CampaignRecord; created: boolean }> {
    const { name, source, pointCount } = campaign;
    const data = {
      id: randomBytes(6).toString('hex'),
      name: storable(name),
      fileName: storable(source.fileName),
      text: storable(source.text),
      sourceHash: hashOfSource(source),
      pointCount,
      idempotencyKey: campaign.idempotencyKey && storable(campaign.idempotencyKey),
      version: process.env.PORTWEAVE_VERSION ?? 'unreleased',
    };
    return this.#db.$transaction(async (db) => {
      const { id, idempotencyKey, sourceHash } = data;
      const { count } = await db.campaign.createMany({ data, skipDuplicates: idempotencyKey !== undefined });
      if (count > 0) await saveFiles(db, id, source);
      const stored = await db.campaign.findFirst({ where: count > 0 ? { id } : { idempotencyKey, sourceHash }, omit });
      if (stored) return { campaign: stored, created: count > 0 };
      throw new ConflictError('This idempotency key has already launched a different campaign. Use a new key.');
    }, PATIENT);
  }

  async get(id: string): Promise<CampaignRecord | undefined> {
    return (await this.getMany([id])).at(0);
  }

  getMany(ids: readonly string[]): Promise<CampaignRecord[]> {
    return this.#db.campaign.findMany({ where: { id: { in: ids.map(storable) } }, omit });
  }

  /** By id, or by the start of one. */
  async find(start: string): Promise<CampaignRecord> {
    const where = { id: { startsWith: literal(start) } };
    const found = start === '' ? [] : await this.#db.campaign.findMany({ where, omit, take: 2 });
    if (found.length === 0) throw noSuchCampaign(start);
    if (found.length > 1) throw new ConflictError(`Several campaigns' ids start with "${start}". Give more of the id.`);
    return found[0];
  }

  async latest(): Promise<CampaignRecord | undefined> {
    return (await this.list({ take: 1 })).at(0);
  }

  async latestWithSource(source: CampaignSource): Promise<CampaignRecord | undefined> {
    const where = { sourceHash: hashOfSource(source) };
    return (await this.#db.campaign.findFirst({ where, omit, orderBy: NEWEST_FIRST })) ?? undefined;
  }

  /** Newest first. */
  list(query: CampaignQuery = {}): Promise<CampaignRecord[]> {
    return this.#db.campaign.findMany({ where: matching(query), omit, take: query.take, orderBy: NEWEST_FIRST });
  }

  count(query: CampaignQuery = {}): Promise<number> {
    return this.#db.campaign.count({ where: matching(query) });
  }

  source(id: string): Promise<CampaignSource> {
    return loadSource(this.#db, id);
  }

  texts(ids: readonly string[]): Promise<{ id: string; text: string }[]> {
    return this.#db.campaign.findMany({ where: { id: { in: [...ids] } }, select: { id: true, text: true } });
  }

  files(ids: readonly string[]): Promise<StoredFile[]> {
    return this.#db.campaignFile.findMany({ where: { campaignId: { in: [...ids] } }, orderBy: { path: 'asc' } });
  }

  async fileContent(campaignId: string, path: string): Promise<Uint8Array | undefined> {
    const where = { uses: { some: { campaignId, path: storable(path) } } };
    return (await this.#db.dataFile.findFirst({ where }))?.content;
  }

  /** Sets a failed or cancelled campaign running again, without its failed points. Any other is left as it is. */
  restart(id: string): Promise<CampaignRecord> {
    return this.#db.$transaction(async (db) => {
      const { count } = await db.campaign.updateMany({
        where: { id, status: { in: ['failed', 'cancelled'] } },
        data: { status: 'running', error: null, finishedAt: null, attempt: { increment: 1 } },
      });
      if (count > 0) await db.point.deleteMany({ where: { campaignId: id, status: 'failed' } });
      const campaign = await db.campaign.findUnique({ where: { id }, omit });
      if (!campaign) throw noSuchCampaign(id);
      return campaign;
    }, PATIENT);
  }

  /** Ends a running campaign, and says whether it did. With `attempt`, a later attempt is left running. */
  async finish(
    id: string,
    status: Exclude<CampaignStatus, 'running'>,
    { error, attempt }: { error?: string; attempt?: number } = {},
  ): Promise<boolean> {
    const { count } = await this.#db.campaign.updateMany({
      where: { id, attempt, status: 'running' },
      data: { status, error: error && storable(error), finishedAt: new Date() },
    });
    return count > 0;
  }

  async progress(id: string): Promise<Progress> {
    const row = (await this.progressOfMany([id])).at(0);
    if (!row) throw noSuchCampaign(id);
    const { id: _id, ...progress } = row;
    return progress;
  }

  progressOfMany(ids: readonly string[]): Promise<(Progress & { id: string })[]> {
    return this.#db.$queryRaw`
      SELECT c.id, c."pointCount" AS total, count(p.index)::int AS done,
             count(*) FILTER (WHERE p.status = 'failed')::int AS failed,
             count(*) FILTER (WHERE p.status = 'completed' AND NOT p."antennaReused")::int AS "antennasSolved",
             count(*) FILTER (WHERE p.status = 'completed' AND p."antennaReused")::int AS "antennasReused"
      FROM "Campaign" c LEFT JOIN "Point" p ON p."campaignId" = c.id
      WHERE c.id = ANY(${ids}) GROUP BY c.id`;
  }

  /** With every point that has finished so far. */
  async result(id: string): Promise<CampaignResult> {
    const campaign = await this.get(id);
    if (!campaign) throw noSuchCampaign(id);
    const points: PointResult[] = [];
    for await (const point of this.#points.each(id)) points.push(point);
    const { name, status, error } = campaign;
    const sweep = summariseSweep(points);
    const swept = sweep.length > 0 && { units: sweptUnits((await this.texts([id])).at(0)?.text ?? ''), sweep };
    return { id, name, status, ...(error !== null && { error }), points, ...swept };
  }

  /** Says whether there was such a campaign. Its step results stay, for reuse, until they are pruned. */
  async delete(id: string): Promise<boolean> {
    return (await this.#db.campaign.deleteMany({ where: { id: storable(id) } })).count > 0;
  }
}
