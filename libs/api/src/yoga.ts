import { createYoga, type YogaInitialContext } from 'graphql-yoga';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ApiOptions, Context } from './context.ts';
import { maskError, Refusal } from './errors.ts';
import { LIMITS, useQueryLimits } from './limits.ts';
import { createLoaders } from './loaders.ts';
import { schema } from './schema/index.ts';

export const GRAPHQL_PATH = '/graphql';

export type RequestHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void> | void;

/** Yoga holds to the same limit, also for a body of unknown length, but its refusal names no number. */
function refuseLargeBody({ headers }: IncomingMessage): void {
  const bytes = Number(headers['content-length']);
  if (!(bytes > LIMITS.bodyBytes)) return;
  const sizes = `The request has ${bytes} bytes; the limit is ${LIMITS.bodyBytes}.`;
  throw new Refusal('REQUEST_ENTITY_TOO_LARGE', `${sizes} Run a campaign with larger files from the command line.`);
}

/** Queries, mutations, and subscriptions as server-sent events. Whoever mounts it checks who is asking. */
export function graphqlHandler(options: ApiOptions): RequestHandler {
  const yoga = createYoga({
    schema,
    graphqlEndpoint: GRAPHQL_PATH,
    context: ({ request }: YogaInitialContext): Context => ({
      ...options,
      load: createLoaders(options.control.store),
      signal: request.signal,
    }),
    plugins: [useQueryLimits()],
    maskedErrors: { maskError: (error) => maskError(error, options.onError) },
    maxRequestBodySize: LIMITS.bodyBytes,
    // Its cache holds whole queries, which may have megabytes of files written into them.
    parserAndValidationCache: false,
    cors: false,
    multipart: false,
    graphiql: false,
    landingPage: false,
    logging: false,
  });
  return async (request, response) => {
    refuseLargeBody(request);
    await yoga(request, response);
  };
}
