import type {
  AntennaSolution,
  DesignResult,
  NetworkDesign,
  PointBundle,
  PointResult,
  PointSpec,
  PointSummary,
} from '@portweave/campaign';
import { decodeBlob } from './blob.ts';
import { PATIENT, violatesForeignKey, type Database } from './database.ts';
import { noSuchCampaign, NotFoundError } from './errors.ts';
import { pointKeyTable, type PointKey } from './keys.ts';
import { insertPoint, type FinishedPoint } from './point-rows.ts';

/** A point without its designs. */
export interface PointRecord extends PointKey {
  readonly result: Omit<PointResult, 'designs'>;
  /** A failed point has neither. */
  readonly spec: PointSpec | null;
  readonly antennaKey: string | null;
}

export interface PointPage {
  /** The index before the first one wanted. */
  readonly after?: number;
  readonly take?: number;
}

type PointRow = Omit<PointRecord, 'result' | 'spec'> & { result: Uint8Array; spec: Uint8Array | null };

const PAGE = 100;
const IN_ORDER = { position: 'asc' } as const;

const toRecord = (row: PointRow): PointRecord => ({
  ...row,
  result: decodeBlob(row.result) as PointRecord['result'],
  spec: row.spec && (decodeBlob(row.spec) as PointSpec),
});

const toResult = (row: { result: Uint8Array; designs: { result: Uint8Array }[] }): PointResult => ({
  ...(decodeBlob(row.result) as PointRecord['result']),
  designs: row.designs.map(({ result }) => decodeBlob(result) as DesignResult),
});

/** Finished points. A point that is still running has no row. */
export class Points {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** All or nothing. The first write stands, except that a completed point replaces a failed one. */
  async save(campaignId: string, point: FinishedPoint): Promise<void> {
    const { index, status } = point.result;
    try {
      await this.#db.$transaction(async (db) => {
        if (status === 'completed') await db.point.deleteMany({ where: { campaignId, index, status: 'failed' } });
        await insertPoint(db, campaignId, point);
      }, PATIENT);
    } catch (error) {
      const deleted = violatesForeignKey(error) && (await this.#db.campaign.count({ where: { id: campaignId } })) === 0;
      throw deleted ? noSuchCampaign(campaignId) : error;
    }
  }

  /** From `from` up to, but without, `to`. */
  async completedIndices(campaignId: string, from = 0, to?: number): Promise<number[]> {
    const rows = await this.#db.point.findMany({
      where: { campaignId, status: 'completed', index: { gte: from, lt: to } },
      select: { index: true },
      orderBy: { index: 'asc' },
    });
    return rows.map(({ index }) => index);
  }

  /** In sweep order. */
  async results(campaignId: string, { after, take }: PointPage = {}): Promise<PointResult[]> {
    const rows = await this.#db.point.findMany({
      where: { campaignId, index: { gt: after } },
      select: { result: true, designs: { select: { result: true }, orderBy: IN_ORDER } },
      orderBy: { index: 'asc' },
      take,
    });
    return rows.map(toResult);
  }

  /** In sweep order, a page in memory at a time. */
  async *each(campaignId: string): AsyncGenerator<PointResult> {
    let page = await this.results(campaignId, { take: PAGE });
    yield* page;
    while (page.length === PAGE) {
      page = await this.results(campaignId, { take: PAGE, after: page[PAGE - 1].index });
      yield* page;
    }
  }

  /** The main figures of every point, without reading the designs' blobs. */
  async summaries(campaignId: string): Promise<PointSummary[]> {
    const rows = await this.#db.$queryRaw<{ result: Uint8Array; designs: PointSummary['designs'] }[]>`
      SELECT p.result, ARRAY(
        SELECT json_build_object('name', name, 'goalsMet', "goalsMet", 'mean', json_build_object(
          'efficiencyDb', "efficiencyDb", 'ecc', ecc, 'capacity', capacity, 'diversityGainDb', "diversityGainDb"))
        FROM "Design" d WHERE d."campaignId" = p."campaignId" AND d."pointIndex" = p.index ORDER BY position
      ) AS designs
      FROM "Point" p WHERE p."campaignId" = ${campaignId} ORDER BY p.index`;
    return rows.map(({ result, designs }) => ({ parameters: (decodeBlob(result) as PointResult).parameters, designs }));
  }

  /** What `save` was given. */
  async finished(campaignId: string, index: number): Promise<FinishedPoint | undefined> {
    const row = await this.#db.point.findUnique({
      where: { campaignId_index: { campaignId, index } },
      include: { designs: { select: { result: true, circuit: true }, orderBy: IN_ORDER } },
    });
    if (!row) return undefined;
    return {
      result: toResult(row),
      spec: row.spec ? (decodeBlob(row.spec) as PointSpec) : undefined,
      antennaKey: row.antennaKey ?? undefined,
      antennaReused: row.antennaReused,
      stepKeys: row.stepKeys,
      designs: row.designs.map(({ circuit }) => decodeBlob(circuit) as NetworkDesign),
    };
  }

  /** Only a completed point has a bundle. */
  async bundle(campaignId: string, index: number): Promise<PointBundle> {
    const { result, spec, antennaKey, designs = [] } = (await this.finished(campaignId, index)) ?? {};
    if (!result || !spec || !antennaKey)
      throw new NotFoundError(`Campaign ${campaignId} has no completed point with the index ${index}.`);
    const { blob } = await this.#db.result.findUniqueOrThrow({ where: { key: antennaKey } });
    return { spec, result, antenna: decodeBlob(blob) as AntennaSolution, designs };
  }

  async getMany(keys: readonly PointKey[]): Promise<PointRecord[]> {
    const rows = await this.#db.$queryRaw<PointRow[]>`
      SELECT wanted.*, p.result, p.spec, p."antennaKey" FROM ${pointKeyTable(keys)}
      JOIN "Point" p ON p."campaignId" = wanted."campaignId" AND p.index = wanted."pointIndex"`;
    return rows.map(toRecord);
  }

  /** The same page of each campaign, in one query. */
  async pages(campaignIds: readonly string[], { after = -1, take = PAGE }: PointPage): Promise<PointRecord[]> {
    const rows = await this.#db.$queryRaw<PointRow[]>`
      SELECT p.* FROM unnest(${campaignIds}::text[]) AS wanted(id), LATERAL (
        SELECT "campaignId", index AS "pointIndex", result, spec, "antennaKey" FROM "Point"
        WHERE "campaignId" = wanted.id AND index > ${after} ORDER BY index LIMIT ${take}
      ) p ORDER BY p."pointIndex"`;
    return rows.map(toRecord);
  }
}
