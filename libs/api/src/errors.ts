import { showPath } from '@portweave/campaign';
import { InputError, type Problem } from '@portweave/input';
import { ConflictError, IncompatibleDataError, NotFoundError } from '@portweave/store';
import { GraphQLError } from 'graphql';

/** Clients branch on these, so none may be renamed or removed. docs/api.md explains each. */
export const HTTP_STATUS = {
  BAD_INPUT: 400,
  QUERY_TOO_COMPLEX: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  CONFLICT: 409,
  REQUEST_ENTITY_TOO_LARGE: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  INCOMPATIBLE_DATA: 500,
  INTERNAL_SERVER_ERROR: 500,
} as const;

export type ErrorCode = keyof typeof HTTP_STATUS;

/** A request that the API turns down, for a reason that the client may hear. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export type PublicProblem = Omit<Problem, 'path'> & { readonly setting?: string };

export const publicProblem = ({ message, file, line, column, path }: Problem): PublicProblem => ({
  message,
  file,
  line,
  column,
  setting: path?.length ? showPath(path) : undefined,
});

export interface PublicError {
  readonly message: string;
  readonly extensions: { readonly code: ErrorCode; readonly problems?: readonly PublicProblem[] };
}

function codeOf(error: unknown): ErrorCode | undefined {
  if (error instanceof Refusal) return error.code;
  if (error instanceof NotFoundError) return 'NOT_FOUND';
  if (error instanceof ConflictError) return 'CONFLICT';
  if (error instanceof InputError) return 'BAD_INPUT';
  return error instanceof IncompatibleDataError ? 'INCOMPATIBLE_DATA' : undefined;
}

/** What a client may know of an error. An unexpected one could hold a path or a password: only `report` sees it. */
export function publicError(error: unknown, report: (error: unknown) => void): PublicError {
  const code = codeOf(error);
  if (code === undefined) {
    report(error);
    const message = "The server could not answer. Try again; the server's log has the cause.";
    return { message, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
  }
  const problems = code === 'BAD_INPUT' && error instanceof InputError ? error.problems.map(publicProblem) : undefined;
  return { message: (error as Error).message, extensions: { code, ...(problems && { problems }) } };
}

const rootCause = (error: unknown): unknown =>
  error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;

/** Gives every error a code, and keeps its place in the query. */
export function maskError(error: unknown, report: (error: unknown) => void): GraphQLError {
  const cause = rootCause(error);
  if (error instanceof GraphQLError && cause instanceof GraphQLError) {
    // GraphQL's own complaints: about the request while there is no path, and about a result after that.
    if (error.path === undefined) error.extensions.code ??= 'BAD_INPUT';
    if (error.extensions.code !== undefined) return error;
  }
  const { message, extensions } = publicError(cause, report);
  const place = error instanceof GraphQLError ? { nodes: error.nodes, path: error.path } : {};
  return new GraphQLError(message, { ...place, extensions });
}
