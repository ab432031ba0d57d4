import { storable } from './database.ts';
import { Prisma } from './generated/prisma/client.ts';
import type { DesignKey } from './keys.ts';
import { FIGURES, type Figure } from './point-rows.ts';

const COMPARISONS = { eq: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

export type NumberFilter = { readonly [Comparison in keyof typeof COMPARISONS]?: number | null };

/** A condition on a swept parameter or an antenna's setting. */
export interface ParameterFilter extends NumberFilter {
  readonly path: string;
  readonly is?: string | null;
}

export type DesignFilter = { readonly [Name in Figure]?: NumberFilter | null } & {
  readonly campaignIds?: readonly string[] | null;
  readonly name?: string | null;
  readonly network?: string | null;
  readonly goalsMet?: boolean | null;
  readonly parameters?: readonly ParameterFilter[] | null;
};

export interface DesignOrder {
  readonly by: { readonly figure: Figure } | { readonly path: string };
  readonly descending: boolean;
}

/** A design's place in one ordering. */
export interface DesignCursor extends DesignKey {
  /** What it is ordered by; 0 without an order. */
  readonly sortValue: number;
}

export interface DesignQuery {
  readonly filter?: DesignFilter;
  /** Designs that lack the value are left out. Without an order, they come by campaign id, point and position. */
  readonly order?: DesignOrder;
  readonly after?: DesignCursor;
  readonly take: number;
}

const { sql, raw, join, empty } = Prisma;
const FIGURE_NAMES = Object.keys(FIGURES) as Figure[];

/** Only names from `FIGURES` reach the SQL text; all else is a bound parameter. */
const figureColumn = (figure: Figure): Prisma.Sql => raw(`d."${figure}"`);
const given = <Value>(value: Value | null | undefined): value is Value => value !== null && value !== undefined;
const all = (conditions: Prisma.Sql[]): Prisma.Sql => join([sql`TRUE`, ...conditions], ' AND ');

const comparisons = (column: Prisma.Sql, filter: NumberFilter): Prisma.Sql[] =>
  Object.entries(COMPARISONS).flatMap(([name, operator]) => {
    const bound = filter[name as keyof NumberFilter];
    return given(bound) ? [sql`${column} ${raw(operator)} ${bound}::float8`] : [];
  });

function parameterCondition(filter: ParameterFilter): Prisma.Sql {
  const text = given(filter.is) ? [sql`v.text = ${storable(filter.is)}`] : [];
  return sql`EXISTS (SELECT FROM "PointValue" v
    WHERE v."campaignId" = d."campaignId" AND v."pointIndex" = d."pointIndex" AND v.path = ${storable(filter.path)}
      AND ${all([...comparisons(sql`v.number`, filter), ...text])})`;
}

function filterConditions(filter: DesignFilter): Prisma.Sql[] {
  const { campaignIds, name, network, goalsMet, parameters } = filter;
  return [
    ...(given(campaignIds) ? [sql`d."campaignId" = ANY(${campaignIds.map(storable)}::text[])`] : []),
    ...(given(name) ? [sql`d.name = ${storable(name)}`] : []),
    ...(given(network) ? [sql`d.network = ${storable(network)}`] : []),
    ...(given(goalsMet) ? [sql`d."goalsMet" = ${goalsMet}`] : []),
    ...FIGURE_NAMES.flatMap((figure) => comparisons(figureColumn(figure), filter[figure] ?? {})),
    ...(parameters ?? []).map(parameterCondition),
  ];
}

function sortSource(order: DesignOrder | undefined): { value?: Prisma.Sql; tables: Prisma.Sql } {
  if (!order) return { tables: sql`"Design" d` };
  if ('figure' in order.by) return { value: figureColumn(order.by.figure), tables: sql`"Design" d` };
  return {
    value: sql`s.number`,
    tables: sql`"Design" d JOIN "PointValue" s
      ON s."campaignId" = d."campaignId" AND s."pointIndex" = d."pointIndex" AND s.path = ${storable(order.by.path)}`,
  };
}

const KEY = [sql`d."campaignId"`, sql`d."pointIndex"`, sql`d.position`];

/** Keyset pagination: a late page costs what the first does, and rows that arrive meanwhile shift nothing. */
function beyond(cursor: DesignCursor, value: Prisma.Sql | undefined, operator: Prisma.Sql): Prisma.Sql {
  const key = sql`${cursor.campaignId}, ${cursor.pointIndex}::int, ${cursor.position}::int`;
  if (!value) return sql`(${join(KEY)}) ${operator} (${key})`;
  const bound = sql`${cursor.sortValue}::float8`;
  // The first comparison follows from the second, but only it can use the index.
  return sql`${value} ${operator}= ${bound} AND (${value}, ${join(KEY)}) ${operator} (${bound}, ${key})`;
}

export function searchSql(columns: Prisma.Sql, { filter = {}, order, after, take }: DesignQuery): Prisma.Sql {
  const { value, tables } = sortSource(order);
  const [direction, operator] = order?.descending ? [sql`DESC`, sql`<`] : [empty, sql`>`];
  const conditions = [
    ...filterConditions(filter),
    ...(value ? [sql`${value} IS NOT NULL`] : []),
    ...(after ? [beyond(after, value, operator)] : []),
  ];
  const sortKeys = [...(value ? [value] : []), ...KEY].map((column) => sql`${column} ${direction}`);
  return sql`SELECT ${columns}, ${value ?? sql`0`} AS "sortValue" FROM ${tables}
    WHERE ${all(conditions)} ORDER BY ${join(sortKeys)} LIMIT ${take}`;
}

/** Up to this many matches, sorting them all is quicker than the worst walk along an ordered index. */
const FEW_MATCHES = 20_000;

/** Nothing where the answer would make no difference. */
export function hasFewMatchesSql({ filter = {}, order }: DesignQuery): Prisma.Sql | undefined {
  const conditions = filterConditions(filter);
  if (!order || conditions.length === 0) return undefined;
  return sql`SELECT count(*) < ${FEW_MATCHES} AS few
    FROM (SELECT FROM "Design" d WHERE ${all(conditions)} LIMIT ${FEW_MATCHES}) matches`;
}

/**
 * Filters first, and orders afterwards. PostgreSQL takes the figures to be independent, which they are not, so left to
 * itself it may walk a whole index in search of matches that are not there.
 */
export function searchAmongFewSql(columns: Prisma.Sql, { filter = {}, ...page }: DesignQuery): Prisma.Sql {
  const { order } = page;
  // Only what the order needs is set aside; whole rows are read for the page alone.
  const narrow = join([...KEY, ...(order && 'figure' in order.by ? [figureColumn(order.by.figure)] : [])]);
  const sortKeys = [sql`page."sortValue"`, ...KEY].map(
    (column) => sql`${column} ${order?.descending ? sql`DESC` : empty}`,
  );
  return sql`SELECT ${columns}, page."sortValue" FROM (
      WITH "Design" AS MATERIALIZED (SELECT ${narrow} FROM "Design" d WHERE ${all(filterConditions(filter))})
      ${searchSql(join(KEY), page)}
    ) page JOIN "Design" d USING ("campaignId", "pointIndex", position) ORDER BY ${join(sortKeys)}`;
}

export function countSql({ filter = {}, order }: Pick<DesignQuery, 'filter' | 'order'>): Prisma.Sql {
  const { value, tables } = sortSource(order);
  return sql`SELECT count(${value ?? sql`*`})::int AS count FROM ${tables} WHERE ${all(filterConditions(filter))}`;
}
