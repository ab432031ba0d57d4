import { PrismaPg } from '@prisma/adapter-pg';
import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { Archives } from './archive/archives.ts';
import { Campaigns } from './campaigns.ts';
import { Claims } from './claims.ts';
import { Designs } from './designs.ts';
import { MIGRATIONS } from './generated/migrations.ts';
import { PrismaClient } from './generated/prisma/client.ts';
import { migrate } from './migrate.ts';
import { Points } from './points.ts';
import { prune, type Pruned, type PruneOptions } from './prune.ts';
import { Results } from './results.ts';
import { Workers } from './workers.ts';

export interface Store {
  readonly campaigns: Campaigns;
  readonly points: Points;
  readonly designs: Designs;
  readonly results: Results;
  readonly claims: Claims;
  readonly workers: Workers;
  readonly archives: Archives;
  /** Random, and made once for each database. */
  installationId(): Promise<string>;
  prune(options?: PruneOptions): Promise<Pruned>;
  /** Rejects when the database does not answer. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export interface StoreOptions {
  /** Hears of connections that were lost. The next query opens another. */
  readonly onError?: (error: Error) => void;
  readonly onQuery?: (sql: string) => void;
}

const CONNECTIONS = 10;
const CONNECT_TIMEOUT_MS = 30_000;

async function connect(url: string, onError: (error: Error) => void): Promise<pg.Pool> {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'portweave',
    max: CONNECTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  });
  // A connection that drops with no listener would end the process.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', onError));
  try {
    const client = await pool.connect();
    await migrate(client, MIGRATIONS).finally(() => client.release());
    return pool;
  } catch (error) {
    await pool.end();
    throw error;
  }
}

/** Connects to PostgreSQL and brings its tables up to date. */
export async function openStore(url: string, { onError, onQuery }: StoreOptions = {}): Promise<Store> {
  const pool = await connect(url, (error) => onError?.(error));
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    errorFormat: 'minimal',
    log: onQuery ? [{ emit: 'event', level: 'query' }] : [],
  });
  if (onQuery) db.$on('query', ({ query }) => onQuery(query));
  const points = new Points(db);
  const campaigns = new Campaigns(db, points);
  return {
    campaigns,
    points,
    designs: new Designs(db),
    results: new Results(db),
    claims: new Claims(db),
    workers: new Workers(db),
    archives: new Archives(db, campaigns, points),
    async installationId() {
      await db.installation.createMany({ data: { id: 1, name: randomBytes(8).toString('hex') }, skipDuplicates: true });
      return (await db.installation.findFirstOrThrow()).name;
    },
    prune: (options = {}) => prune(db, options),
    async ping() {
      await pool.query('SELECT 1');
    },
    async close() {
      await db.$disconnect();
      await pool.end();
    },
  };
}
