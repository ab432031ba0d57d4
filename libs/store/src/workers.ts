import { decodeBlob, encodeBlob } from './blob.ts';
import type { Database } from './database.ts';

export interface WorkerTask {
  readonly campaignId: string;
  readonly point: number;
  readonly note: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

export interface WorkerRecord {
  readonly id: string;
  readonly threads: number;
  readonly tasks: readonly WorkerTask[];
}

/** Who is working, and on what. No result depends on it. */
export class Workers {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  async touch({ id, threads, tasks }: WorkerRecord): Promise<void> {
    await this.#db.$executeRaw`
      INSERT INTO "Worker" (id, threads, tasks, "seenAt") VALUES (${id}, ${threads}, ${encodeBlob(tasks)}, now())
      ON CONFLICT (id) DO UPDATE SET threads = excluded.threads, tasks = excluded.tasks, "seenAt" = now()`;
  }

  async live(withinSeconds: number): Promise<WorkerRecord[]> {
    const rows = await this.#db.$queryRaw<{ id: string; threads: number; tasks: Uint8Array }[]>`
      SELECT id, threads, tasks FROM "Worker"
      WHERE "seenAt" > now() - make_interval(secs => ${withinSeconds}) ORDER BY id`;
    return rows.map((row) => ({ ...row, tasks: decodeBlob(row.tasks) as WorkerTask[] }));
  }

  /** Also forgets the workers that were killed more than a day ago. */
  async remove(id: string): Promise<void> {
    await this.#db.$executeRaw`DELETE FROM "Worker" WHERE id = ${id} OR "seenAt" < now() - interval '1 day'`;
  }
}
