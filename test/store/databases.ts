import { readSettings, useDatabase } from '@portweave/runtime';
import { openStore, type Store, type StoreOptions } from '@portweave/store';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';

export async function sql(url: string, text: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** One embedded PostgreSQL for a test file, with an empty database in it for each test. */
export function useDatabases() {
  const folder = mkdtempSync(join(tmpdir(), 'portweave-store-'));
  const stores: Store[] = [];
  let server: Awaited<ReturnType<typeof useDatabase>>;
  let count = 0;

  beforeAll(async () => {
    server = await useDatabase(readSettings({ ...process.env, PORTWEAVE_HOME: folder, PORTWEAVE_DATABASE_URL: '' }));
  });
  afterAll(async () => {
    await Promise.all(stores.map((store) => store.close()));
    await server.release();
    rmSync(folder, { recursive: true, force: true });
  });

  async function emptyDatabase(): Promise<string> {
    const name = `test_${++count}`;
    await sql(server.url, `CREATE DATABASE ${name}`);
    return server.url.replace('/postgres?', `/${name}?`);
  }

  async function open(url?: string, options?: StoreOptions): Promise<Store> {
    const store = await openStore(url ?? (await emptyDatabase()), options);
    stores.push(store);
    return store;
  }

  return { folder, emptyDatabase, open };
}
