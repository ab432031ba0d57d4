import { CREATE_HISTORY } from '@portweave/store/migrate';
import pg from 'pg';
import { readMigrations } from './read-migrations.ts';

/** Tables that refer to others come after them; any new table follows. */
const REFERRED_TO = ['Campaign', 'DataFile', 'Result', 'Point'];

/**
 * A database as plain SQL, which restores with no tool but a connection. The embedded PostgreSQL comes without
 * `pg_dump`, and a system's own refuses a newer server.
 */
export async function dumpDatabase(url: string): Promise<string> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    const found = await client.query<{ name: string }>(
      `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`,
    );
    const statements = [`${CREATE_HISTORY};`, ...readMigrations().map(({ sql }) => sql)];
    for (const name of new Set([...REFERRED_TO, ...found.rows.map((row) => row.name)])) {
      const table = pg.escapeIdentifier(name);
      const { rows } = await client.query<{ json: string }>(`SELECT to_json(t)::text AS json FROM ${table} t`);
      for (const { json } of rows)
        statements.push(
          `INSERT INTO ${table} SELECT * FROM json_populate_record(NULL::${table}, ${pg.escapeLiteral(json)});`,
        );
    }
    return `${statements.join('\n')}\n`;
  } finally {
    await client.end();
  }
}
