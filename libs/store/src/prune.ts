import { VERY_PATIENT, type Database } from './database.ts';

export interface PruneOptions {
  /** Also deletes the campaigns that ended before this time. Without it, no campaign is deleted. */
  readonly endedBefore?: Date;
  /** Only count. */
  readonly dryRun?: boolean;
}

export interface Pruned {
  readonly campaigns: number;
  readonly results: number;
  readonly files: number;
  /** Of the results and files, as stored. */
  readonly bytes: number;
}

interface Tally {
  readonly count: number;
  readonly bytes: number;
}

const NEVER = new Date(0);

class DryRun extends Error {
  readonly pruned: Pruned;

  constructor(pruned: Pruned) {
    super('A dry run is rolled back.');
    this.pruned = pruned;
  }
}

/** Deletes what no campaign needs. A result that a running campaign may have used stays. */
export async function prune(database: Database, { endedBefore = NEVER, dryRun }: PruneOptions): Promise<Pruned> {
  try {
    const pruned = await database.$transaction(async (db) => {
      const campaigns = await db.campaign.deleteMany({ where: { finishedAt: { lt: endedBefore } } });
      const [results] = await db.$queryRaw<Tally[]>`
        WITH gone AS (
          DELETE FROM "Result" r
          WHERE NOT EXISTS (SELECT FROM "Point" WHERE "antennaKey" = r.key)
            AND NOT EXISTS (SELECT FROM (SELECT unnest("stepKeys") AS key FROM "Point") used WHERE used.key = r.key)
            AND NOT EXISTS (SELECT FROM "Campaign" WHERE status = 'running' AND "createdAt" <= r."usedAt")
          RETURNING pg_column_size(blob) AS size
        ) SELECT count(*)::int AS count, coalesce(sum(size), 0)::float8 AS bytes FROM gone`;
      const [files] = await db.$queryRaw<Tally[]>`
        WITH gone AS (
          DELETE FROM "DataFile" f WHERE NOT EXISTS (SELECT FROM "CampaignFile" WHERE hash = f.hash)
          RETURNING pg_column_size(content) AS size
        ) SELECT count(*)::int AS count, coalesce(sum(size), 0)::float8 AS bytes FROM gone`;
      const bytes = results.bytes + files.bytes;
      const tally = { campaigns: campaigns.count, results: results.count, files: files.count, bytes };
      if (dryRun) throw new DryRun(tally);
      return tally;
    }, VERY_PATIENT);
    await reclaimSpace(database);
    return pruned;
  } catch (error) {
    if (error instanceof DryRun) return error.pruned;
    throw error;
  }
}

/** Only a full vacuum hands space back to the file system, but it locks each table, so running work forbids it. */
async function reclaimSpace(db: Database): Promise<void> {
  const idle = (await db.campaign.count({ where: { status: 'running' } })) === 0;
  const tables = '"Result", "DataFile", "Design", "Point", "PointValue"';
  // The plain vacuum needs no free disk, and makes room for the full one.
  await db.$executeRawUnsafe(`VACUUM ${tables}`);
  if (idle) await db.$executeRawUnsafe(`VACUUM (FULL, ANALYZE) ${tables}`);
}
