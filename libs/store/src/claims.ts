import type { Database } from './database.ts';

/** Leases on steps, timed by the database's clock so that the workers' clocks need not agree. */
export class Claims {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Succeeds when the key is free, has expired, or is the holder's already, which renews it. */
  async claim(key: string, holder: string, seconds: number): Promise<boolean> {
    const count = await this.#db.$executeRaw`
      INSERT INTO "Claim" AS held (key, holder, "expiresAt")
      VALUES (${key}, ${holder}, now() + make_interval(secs => ${seconds}))
      ON CONFLICT (key) DO UPDATE SET holder = excluded.holder, "expiresAt" = excluded."expiresAt"
      WHERE held.holder = excluded.holder OR held."expiresAt" <= now()`;
    return count > 0;
  }

  async release(key: string, holder: string): Promise<void> {
    await this.#db.claim.deleteMany({ where: { key, holder } });
  }

  async releaseAll(): Promise<void> {
    await this.#db.claim.deleteMany();
  }
}
