import { HTTP_STATUS, publicError, type DownloadedFile } from '@portweave/api';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const LOCAL = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const INLINE_ASSETS = "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:";

/** Content security policies. None lets a page reach another host. */
export const POLICIES = {
  data: "default-src 'none'; frame-ancestors 'none'; sandbox",
  webApp: `${LOCAL}; ${INLINE_ASSETS}; connect-src 'self' data: blob:`,
  graphiql: `${LOCAL}; ${INLINE_ASSETS}; script-src 'unsafe-inline' blob:; worker-src blob:`,
};

/** Every response starts with these. */
export const BASE_HEADERS = new Map([
  ['cache-control', 'no-store'],
  ['content-security-policy', POLICIES.data],
  ['referrer-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff'],
]);

export interface Reply {
  readonly status?: number;
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly headers?: OutgoingHttpHeaders;
}

export function send(response: ServerResponse, { status = 200, type, body, headers }: Reply): void {
  response.writeHead(status, { 'content-type': type, 'content-length': Buffer.byteLength(body), ...headers }).end(body);
}

/** In the form of a GraphQL response on every route, so that a client needs one way to read errors. */
export function sendError(response: ServerResponse, error: unknown, report: (error: unknown) => void): void {
  const shown = publicError(error, report);
  // Too late for a status. A broken connection at least never passes for a whole file.
  if (response.headersSent) return void response.destroy();
  const { code } = shown.extensions;
  send(response, {
    status: HTTP_STATUS[code],
    type: 'application/json; charset=utf-8',
    body: JSON.stringify({ errors: [shown] }),
    headers: {
      ...(code === 'UNAUTHENTICATED' && { 'www-authenticate': 'Bearer' }),
      ...(code === 'METHOD_NOT_ALLOWED' && { allow: 'GET, HEAD' }),
    },
  });
}

/** RFC 6266: a plain name for old clients, and the true one in UTF-8. */
function attachment(name: string): string {
  const escaped = Buffer.from(name).toString('hex').replace(/../g, '%$&');
  const plain = name.replace(/[^\w.-]/g, '_');
  return `attachment; filename="${plain}"${plain === name ? '' : `; filename*=UTF-8''${escaped}`}`;
}

export async function sendFile(response: ServerResponse, { name, mediaType, content }: DownloadedFile): Promise<void> {
  const headers = { 'content-disposition': attachment(name) };
  if (content instanceof Readable) {
    await pipeline(content, response.writeHead(200, { 'content-type': mediaType, ...headers }));
    return;
  }
  const type = typeof content === 'string' && !mediaType.includes(';') ? `${mediaType}; charset=utf-8` : mediaType;
  send(response, { type, body: content, headers });
}
