import { createHash, randomUUID } from 'node:crypto';
import type { ClientBase } from 'pg';
import { IncompatibleDataError } from './errors.ts';

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

/** "port" in ASCII. */
const MIGRATION_LOCK = 0x706f7274;

/** The table that Prisma's own tools keep, so that they can take over. */
export const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  id VARCHAR(36) PRIMARY KEY,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0
)`;
const READ_HISTORY = `SELECT migration_name AS name, checksum FROM "_prisma_migrations"
  WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`;
const RECORD = `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES ($1, $2, $3, now(), 1)`;

const checksumOf = ({ sql }: Migration): string => createHash('sha256').update(sql).digest('hex');

function checkApplied({ name, checksum }: { name: string; checksum: string }, known: readonly Migration[]): void {
  const migration = known.find((each) => each.name === name);
  if (!migration) {
    throw new IncompatibleDataError(
      `The database was written by a newer Portweave: it has the migration ${name}, which this version does not know. ` +
        'Nothing was changed. Upgrade Portweave, or choose another PORTWEAVE_HOME or PORTWEAVE_DATABASE_URL.',
    );
  }
  if (checksumOf(migration) !== checksum) {
    throw new IncompatibleDataError(
      `The database's migration ${name} differs from this version's, so another build of Portweave wrote it. ` +
        'Nothing was changed. Use that build, or choose another PORTWEAVE_HOME or PORTWEAVE_DATABASE_URL.',
    );
  }
}

/** Applies what is missing, all or nothing. Processes that start together take turns. */
export async function migrate(client: ClientBase, migrations: readonly Migration[]): Promise<void> {
  await client.query('BEGIN');
  try {
    await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await client.query(CREATE_HISTORY);
    const { rows: applied } = await client.query<{ name: string; checksum: string }>(READ_HISTORY);
    for (const row of applied) checkApplied(row, migrations);
    for (const migration of migrations.filter(({ name }) => !applied.some((row) => row.name === name))) {
      await client.query(migration.sql);
      await client.query(RECORD, [randomUUID(), checksumOf(migration), migration.name]);
    }
    await client.query('COMMIT');
  } catch (error) {
    // If the connection is gone, so is the transaction, and the first error is the one to report.
    await client.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}
