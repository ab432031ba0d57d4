import { InputError } from '@portweave/input';
import { decodeBlob, encodeBlob } from './blob.ts';
import { LARGEST_BLOB_BYTES, type Database } from './database.ts';

const LAST_CHARACTER = '\u{10FFFF}';

/** What steps computed, each under the hash of its input. */
export class Results {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Also marks the result as in use, which keeps `prune` from it while the campaign runs. */
  async has(key: string): Promise<boolean> {
    return (await this.#db.result.updateMany({ where: { key }, data: { usedAt: new Date() } })).count > 0;
  }

  async get<Value>(key: string): Promise<Value | undefined> {
    const row = await this.#db.result.findUnique({ where: { key }, select: { blob: true } });
    return row ? (decodeBlob(row.blob) as Value) : undefined;
  }

  async getMany(keys: readonly string[]): Promise<{ key: string; value: unknown }[]> {
    const rows = await this.#db.result.findMany({ where: { key: { in: [...keys] } } });
    return rows.map(({ key, blob }) => ({ key, value: decodeBlob(blob) }));
  }

  /** The first write under a key stands, so a step that ran twice leaves one result. */
  async put(key: string, kind: string, value: unknown): Promise<void> {
    const blob = encodeBlob(value);
    if (blob.length > LARGEST_BLOB_BYTES) {
      throw new InputError(
        `The result of the step "${kind}" takes ${Math.ceil(blob.length / 1e6)} MB, but at most ` +
          `${LARGEST_BLOB_BYTES / 1e6} MB can be stored. Use fewer frequencies.`,
      );
    }
    await this.#db.result.createMany({ data: { key, kind, blob }, skipDuplicates: true });
  }

  /** For a step's checkpoints, whose keys are `<the step's key>/<name>`. */
  async removeByPrefix(prefix: string): Promise<void> {
    await this.#db.$executeRaw`DELETE FROM "Result" WHERE key ~>=~ ${prefix} AND key ~<~ ${prefix + LAST_CHARACTER}`;
  }

  count(kind?: string): Promise<number> {
    return this.#db.result.count({ where: { kind } });
  }
}
