import type { DesignResult, NetworkDesign } from '@portweave/campaign';
import { decodeBlob } from './blob.ts';
import type { Database } from './database.ts';
import {
  countSql,
  hasFewMatchesSql,
  searchAmongFewSql,
  searchSql,
  type DesignCursor,
  type DesignQuery,
} from './design-search.ts';
import { Prisma } from './generated/prisma/client.ts';
import { designKeyTable, pointKeyTable, type DesignKey, type PointKey } from './keys.ts';

export interface DesignRecord extends DesignKey {
  readonly result: DesignResult;
}

type DesignRow = DesignKey & { result: Uint8Array };

const COLUMNS = Prisma.sql`d."campaignId", d."pointIndex", d.position, d.result`;

const decoded = <Row extends DesignRow>(row: Row): Omit<Row, 'result'> & DesignRecord => ({
  ...row,
  result: decodeBlob(row.result) as DesignResult,
});

export class Designs {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Filters and orders across campaigns, in the database. */
  async search(query: DesignQuery): Promise<(DesignRecord & DesignCursor)[]> {
    const probe = hasFewMatchesSql(query);
    const few = probe !== undefined && (await this.#db.$queryRaw<{ few: boolean }[]>(probe))[0].few;
    const search = (few ? searchAmongFewSql : searchSql)(COLUMNS, query);
    return (await this.#db.$queryRaw<(DesignRow & DesignCursor)[]>(search)).map(decoded);
  }

  async count(query: Pick<DesignQuery, 'filter' | 'order'> = {}): Promise<number> {
    const [{ count }] = await this.#db.$queryRaw<{ count: number }[]>(countSql(query));
    return count;
  }

  async ofPoints(keys: readonly PointKey[]): Promise<DesignRecord[]> {
    const rows = await this.#db.$queryRaw<DesignRow[]>`
      SELECT ${COLUMNS} FROM ${pointKeyTable(keys)} JOIN "Design" d USING ("campaignId", "pointIndex")
      ORDER BY d.position`;
    return rows.map(decoded);
  }

  async circuits(keys: readonly DesignKey[]): Promise<(DesignKey & { circuit: NetworkDesign })[]> {
    const rows = await this.#db.$queryRaw<(DesignKey & { circuit: Uint8Array })[]>`
      SELECT wanted.*, d.circuit FROM ${designKeyTable(keys)}
      JOIN "Design" d USING ("campaignId", "pointIndex", position)`;
    return rows.map((row) => ({ ...row, circuit: decodeBlob(row.circuit) as NetworkDesign }));
  }
}
