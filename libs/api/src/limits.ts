import { complexityFromQuery } from '@pothos/plugin-complexity';
import {
  getNamedType,
  getOperationAST,
  GraphQLError,
  isIntrospectionType,
  Kind,
  parse,
  type ExecutionArgs,
  type ValidationRule,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';

export const LIMITS = {
  bodyBytes: 64_000_000,
  /** Validation takes time with the square of a query's length. */
  queryTokens: 2000,
  queryDepth: 12,
  queryCost: 1_000_000,
  pageSize: 500,
  files: 5000,
  /** The length of an idempotency key or a file's name. */
  nameCharacters: 500,
  parameterFilters: 10,
} as const;

/** A plain field costs 1. */
export const COST = {
  /** A database query of its own. */
  query: 1000,
  /** Numbers by the thousand. */
  designResult: 200,
  pointResult: 2000,
  /** Reads every point of a campaign. */
  wholeCampaign: 20_000,
  /** Reads a solved antenna with its patterns. */
  antenna: 2000,
  /** Writes each file, to learn its name. */
  downloads: 10_000,
  /** Parses a campaign and meshes its antenna. */
  check: 100_000,
} as const;

const tooComplex = (message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code: 'QUERY_TOO_COMPLEX', http: { status: 400 } } });

function parseWithinLimit(source: Parameters<typeof parse>[0]): ReturnType<typeof parse> {
  try {
    return parse(source, { maxLexicalTokens: LIMITS.queryTokens, maxComments: LIMITS.queryTokens });
  } catch (error) {
    if (!(error instanceof GraphQLError) || !error.message.includes('Parsing aborted')) throw error;
    throw tooComplex(
      `The query has more than ${LIMITS.queryTokens} tokens or comments. Split it, or pass long values as variables.`,
    );
  }
}

/** Introspection has no cost of its own, and only an alias can make it answer twice. */
const NoAliasInIntrospection: ValidationRule = (context) => ({
  Field({ alias }) {
    const types = [context.getParentType(), getNamedType(context.getType())];
    if (alias && types.some((type) => type && isIntrospectionType(type)))
      context.reportError(tooComplex(`Introspection takes no aliases. Remove "${alias.value}:".`));
  },
});

function refuseCostly({ schema, document, operationName, variableValues }: ExecutionArgs): void {
  const operation = getOperationAST(document, operationName);
  if (!operation) return;
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const { depth, complexity } = complexityFromQuery(
    { ...document, definitions: [operation, ...fragments] },
    { schema, variables: variableValues ?? {} },
  );
  if (depth > LIMITS.queryDepth)
    throw tooComplex(`The query nests ${depth} deep; the limit is ${LIMITS.queryDepth}. Split it.`);
  if (complexity > LIMITS.queryCost) {
    const cure = 'Ask for smaller pages or fewer fields.';
    throw tooComplex(`The query costs ${complexity}; the limit is ${LIMITS.queryCost}. ${cure}`);
  }
}

/** Refuses a query that is too long, too deep or too costly, before any of it runs. */
export const useQueryLimits = (): Plugin => ({
  onParse: ({ setParseFn }) => setParseFn(parseWithinLimit),
  onValidate: ({ addValidationRule }) => addValidationRule(NoAliasInIntrospection),
  onExecute: ({ args }) => refuseCostly(args),
  onSubscribe: ({ args }) => refuseCostly(args),
});
