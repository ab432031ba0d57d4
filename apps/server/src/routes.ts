import {
  DOWNLOADS_PATH,
  findDownload,
  graphiqlPage,
  GRAPHQL_PATH,
  graphqlHandler,
  Refusal,
  type RequestHandler,
} from '@portweave/api';
import { campaignJsonSchema } from '@portweave/campaign';
import type { Control, Log } from '@portweave/control';
import type { IncomingMessage, RequestListener } from 'node:http';
import type { Access } from './access.ts';
import { BASE_HEADERS, POLICIES, send, sendError, sendFile, type Reply } from './responses.ts';
import { webApp } from './web-app.ts';

export interface RouteOptions {
  readonly control: Control;
  readonly access: Access;
  /** Health, readiness and metrics; nothing for any other path. */
  readonly status: (path: string) => Promise<Reply> | undefined;
  readonly log: Log;
}

function pathOf({ url = '' }: IncomingMessage): string {
  try {
    return decodeURIComponent(url.split('?', 1)[0]);
  } catch {
    throw new Refusal('BAD_INPUT', 'The address holds a broken % escape. Write a plain % as %25.');
  }
}

const wantsPage = ({ method, headers }: IncomingMessage): boolean =>
  method === 'GET' && (headers.accept ?? '').includes('text/html');

const graphiql = async (): Promise<Reply> => ({
  type: 'text/html; charset=utf-8',
  body: await graphiqlPage(),
  headers: { 'content-security-policy': POLICIES.graphiql },
});

const jsonSchema = (): Reply => ({ type: 'application/schema+json', body: JSON.stringify(campaignJsonSchema()) });

const PAGES = new Map<string, () => Reply | Promise<Reply>>([
  [GRAPHQL_PATH, graphiql],
  ['/campaign.schema.json', jsonSchema],
]);

/** Pages, the JSON Schema and the probes hold no data, and need no token. All else does. */
export function routes({ control, access, status, log }: RouteOptions): RequestListener {
  const onError = (err: unknown): void => log.error({ err }, 'A request failed');
  const graphql = graphqlHandler({ control, onError });
  const app = webApp();

  const route: RequestHandler = async (request, response) => {
    access.checkOrigin(request.headers);
    const path = pathOf(request);
    if (path === GRAPHQL_PATH && !wantsPage(request)) {
      access.checkCaller(request.headers);
      return graphql(request, response);
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new Refusal('METHOD_NOT_ALLOWED', `This address takes only GET. Send queries to ${GRAPHQL_PATH}.`);
    if (path.startsWith(`${DOWNLOADS_PATH}/`)) {
      access.checkCaller(request.headers);
      return sendFile(response, await findDownload(control.store, path));
    }
    if (path === '/metrics') access.checkCaller(request.headers);
    send(response, await (PAGES.get(path)?.() ?? status(path) ?? app(path, wantsPage(request))));
  };

  return (request, response) => {
    response.setHeaders(BASE_HEADERS);
    Promise.resolve(route(request, response)).catch((error: unknown) => sendError(response, error, onError));
  };
}
