import { createYoga, type Plugin, type YogaInitialContext } from 'graphql-yoga';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Checker } from './checking/checker.ts';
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

/** Yoga would also take a form, which is what `curl -d` sends when its user forgets the header. */
function refuseOtherBodies({ method, headers }: IncomingMessage): void {
  if (method !== 'POST' || /^application\/(json|graphql)\b/.test(headers['content-type'] ?? '')) return;
  throw new Refusal('UNSUPPORTED_MEDIA_TYPE', 'Send JSON, with the header "Content-Type: application/json".');
}

/** Yoga reports broken JSON in a GET request's address as a fault of the server. */
const useReadableRequests = (): Plugin => ({
  onRequestParse({ request, requestParser, setRequestParser }) {
    if (request.method !== 'GET' || !requestParser) return;
    setRequestParser((sent) => {
      try {
        return requestParser(sent);
      } catch {
        throw new Refusal('BAD_INPUT', '"variables" or "extensions" in the address is not JSON. Correct it.');
      }
    });
  },
});

/** Queries, mutations, and subscriptions as server-sent events. Whoever mounts it checks who is asking. */
export function graphqlHandler(options: ApiOptions): RequestHandler {
  const checker = new Checker();
  const yoga = createYoga({
    schema,
    graphqlEndpoint: GRAPHQL_PATH,
    context: ({ request }: YogaInitialContext): Context => ({
      ...options,
      checker,
      load: createLoaders(options.control.store),
      signal: request.signal,
    }),
    plugins: [useReadableRequests(), useQueryLimits()],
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
    refuseOtherBodies(request);
    refuseLargeBody(request);
    await yoga(request, response);
  };
}
