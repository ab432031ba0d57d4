import { buildSchema, findBreakingChanges, lexicographicSortSchema, printSchema } from 'graphql';
import { schema } from './schema/index.ts';

/** What `schema.graphql` must hold. */
export const schemaText = (): string => `${printSchema(lexicographicSortSchema(schema))}\n`;

/** What would stop working for a client that was written against `earlier`. */
export const breakingChanges = (earlier: string, later = schemaText()): string[] =>
  findBreakingChanges(buildSchema(earlier), buildSchema(later)).map(({ description }) => description);
