import { InputError } from '@portweave/input';
import type * as z from 'zod';
import { COST, LIMITS } from '../limits.ts';
import { objectType, type Arg, type Args, type Optional, type TypeRef } from './builder.ts';

const DEFAULT_PAGE_SIZE = 50;

export interface PageArgs {
  readonly first?: Optional<number>;
  readonly after?: Optional<string>;
}

interface Edge<Node> {
  readonly node: Node;
  readonly cursor: string;
}

export interface Page<Node> {
  readonly edges: readonly Edge<Node>[];
  readonly hasNextPage: boolean;
  /** Runs only when the client asks for it. */
  count(): Promise<number>;
}

const PageInfo = objectType<Page<unknown>>('PageInfo', 'Where a page ends.', (t) => ({
  hasNextPage: t.exposeBoolean('hasNextPage', { description: 'Whether more items follow this page.' }),
  endCursor: t.string({
    description: 'Pass it as `after` to get the next page. Null on an empty page.',
    nullable: true,
    resolve: ({ edges }) => edges.at(-1)?.cursor,
  }),
}));

/** The field that returns the page has counted its items already. */
const COUNTED = { field: 1, multiplier: 1 };

export function connectionType<Node extends object>(type: TypeRef<Node>): TypeRef<Page<Node>> {
  // Pothos cannot tell what a type parameter resolves to; the signature above has matched the nodes to their type.
  const nodeType = type as unknown as TypeRef<object>;
  const edgeType = objectType<Edge<object>>(`${type.name}Edge`, 'An item with its place in the list.', (t) => ({
    node: t.expose('node', { type: nodeType, description: 'The item.' }),
    cursor: t.exposeString('cursor', { description: 'Pass it as `after` to get what follows this item.' }),
  }));
  const connection = objectType<Page<object>>(`${type.name}Connection`, 'One page of a list.', (t) => ({
    nodes: t.field({
      type: [nodeType],
      description: 'The items.',
      complexity: COUNTED,
      resolve: ({ edges }) => edges.map(({ node }) => node),
    }),
    edges: t.field({
      type: [edgeType],
      description: 'The items with their cursors.',
      complexity: COUNTED,
      resolve: ({ edges }) => edges,
    }),
    pageInfo: t.field({ type: PageInfo, description: 'Where the page ends.', resolve: (page) => page }),
    totalCount: t.int({ description: 'The number of items on all pages together.', resolve: (page) => page.count() }),
  }));
  return connection as unknown as TypeRef<Page<Node>>;
}

export const pageArgs = (arg: Args): { first: Arg<Optional<number>>; after: Arg<Optional<string>> } => ({
  first: arg.int({ defaultValue: DEFAULT_PAGE_SIZE, description: `The page's size, at most ${LIMITS.pageSize}.` }),
  after: arg.string({ description: 'The cursor of the item before the page.' }),
});

function pageSize({ first }: PageArgs): number {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size >= 0 && size <= LIMITS.pageSize) return size;
  throw new InputError(`"first" is ${size}. Use 0 to ${LIMITS.pageSize}, and "after" for the next page.`);
}

/** Even an empty page can ask for its count. */
export const pageCost = (args: PageArgs): { field: number; multiplier: number } => ({
  field: COST.query,
  multiplier: Math.max(pageSize(args), 1),
});

interface PagedList<Node, Position> {
  /** What a cursor of this list holds. */
  readonly position: z.ZodType<Position>;
  positionOf(node: Node): Position;
  read(take: number, after: Position | undefined): Promise<Node[]>;
  readonly count: () => Promise<number>;
}

function readCursor<Position>(cursor: string, position: z.ZodType<Position>): Position {
  try {
    return position.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw new InputError('"after" is no cursor of this list in this order. Pass the endCursor of the page before.');
  }
}

export async function readPage<Node, Position>(args: PageArgs, list: PagedList<Node, Position>): Promise<Page<Node>> {
  const size = pageSize(args);
  const nodes = await list.read(size + 1, args.after ? readCursor(args.after, list.position) : undefined);
  const edges = nodes
    .slice(0, size)
    .map((node) => ({ node, cursor: Buffer.from(JSON.stringify(list.positionOf(node))).toString('base64url') }));
  return { edges, hasNextPage: nodes.length > size, count: list.count };
}
