import { Prisma } from './generated/prisma/client.ts';

export interface PointKey {
  readonly campaignId: string;
  readonly pointIndex: number;
}

export interface DesignKey extends PointKey {
  /** The design's place among its point's designs. */
  readonly position: number;
}

/** Keys as a table, so that one query can fetch any number of rows. */
export const pointKeyTable = (keys: readonly PointKey[]): Prisma.Sql =>
  Prisma.sql`unnest(${keys.map((key) => key.campaignId)}::text[], ${keys.map((key) => key.pointIndex)}::int[])
    AS wanted("campaignId", "pointIndex")`;

export const designKeyTable = (keys: readonly DesignKey[]): Prisma.Sql =>
  Prisma.sql`unnest(${keys.map((key) => key.campaignId)}::text[], ${keys.map((key) => key.pointIndex)}::int[],
    ${keys.map((key) => key.position)}::int[]) AS wanted("campaignId", "pointIndex", position)`;
