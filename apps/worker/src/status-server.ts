import { InputError } from '@portweave/input';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { isLoopback, isSameSecret } from './guards.ts';
import type { StatusReply, StatusRoutes } from './status-routes.ts';

export interface StatusAddress {
  readonly port: number;
  readonly host: string;
  readonly token?: string;
}

const refusal = (status: number, body: string): StatusReply => ({ status, type: 'text/plain', body });

async function answer(request: IncomingMessage, routes: StatusRoutes, token?: string): Promise<StatusReply> {
  const [pathname] = (request.url ?? '').split('?');
  const guarded = token !== undefined && pathname === '/metrics';
  if (guarded && !isSameSecret(request.headers.authorization ?? '', `Bearer ${token}`))
    return refusal(401, 'Send PORTWEAVE_TOKEN in the header "Authorization: Bearer TOKEN".');
  return (await routes(pathname)) ?? refusal(404, 'A worker serves /healthz, /readyz and /metrics.');
}

/** Listens at once, so that a port in use is found before any service starts. */
export async function listenForStatus({ port, host, token }: StatusAddress, routes: StatusRoutes): Promise<Server> {
  if (!token && !isLoopback(host.toLowerCase()))
    throw new InputError(`Other machines can reach ${host}. Set PORTWEAVE_TOKEN, or listen on 127.0.0.1.`);
  const server = createServer((request, response) => {
    void answer(request, routes, token === '' ? undefined : token)
      .catch(() => refusal(500, 'The worker could not answer.'))
      .then(({ status, type, body }) => response.writeHead(status, { 'content-type': type }).end(body));
  });
  await once(server.listen(port, host), 'listening').catch((cause: unknown) => {
    throw new Error(`${host}:${port} cannot be used: ${(cause as Error).message}. Choose another --port.`, { cause });
  });
  return server;
}
