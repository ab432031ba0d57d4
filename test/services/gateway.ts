import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createSecureServer, type ClientHttp2Session, type IncomingHttpHeaders } from 'node:http2';
import type { ServerHttp2Session, ServerHttp2Stream } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

export const GATEWAY_NAME = 'temporal.test';

const UNAUTHENTICATED = { ':status': 200, 'content-type': 'application/grpc', 'grpc-status': 16 };

/** A new authority in this folder, and one certificate of it that serves both ends. */
function makeCertificates(folder: string): Record<'authority' | 'certificate' | 'key', string> {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2';
  const leaf = `-subj /CN=${GATEWAY_NAME} -addext subjectAltName=DNS:${GATEWAY_NAME} -addext basicConstraints=CA:FALSE`;
  for (const rest of [
    '-subj /CN=authority -keyout ca.key -out ca.pem',
    `${leaf} -CA ca.pem -CAkey ca.key -keyout end.key -out end.pem`,
  ])
    execFileSync('openssl', `${request} ${rest}`.split(' '), { cwd: folder, stdio: 'pipe' });
  return { authority: join(folder, 'ca.pem'), certificate: join(folder, 'end.pem'), key: join(folder, 'end.key') };
}

function forward(stream: ServerHttp2Stream, headers: IncomingHttpHeaders, upstream: ClientHttp2Session): void {
  const call = upstream.request({ ...headers, ':scheme': 'http' }).on('error', () => stream.destroy());
  let trailers = {};
  call.on('trailers', (received) => (trailers = received));
  call.on('response', (reply) => {
    if (stream.destroyed) return;
    // A gRPC failure comes as headers alone.
    if ('grpc-status' in reply) return stream.respond(reply, { endStream: true });
    stream.respond(reply, { waitForTrailers: true });
    call.pipe(stream).on('wantTrailers', () => stream.sendTrailers(trailers));
  });
  stream.on('close', () => call.destroy()).pipe(call);
}

/** Stands before a Temporal server as a hosted cluster's front does: it wants mutual TLS, and this key on every call. */
export async function startGateway(temporalAddress: string, apiKey: string, folder: string) {
  const files = makeCertificates(folder);
  const [ca, cert, key] = [files.authority, files.certificate, files.key].map((path) => readFileSync(path));
  const upstream = connect(`http://${temporalAddress}`);
  const sessions: ServerHttp2Session[] = [];
  const server = createSecureServer({ ca, cert, key, requestCert: true })
    .on('session', (session) => sessions.push(session))
    .on('stream', (stream: ServerHttp2Stream, headers: IncomingHttpHeaders) => {
      stream.on('error', () => undefined);
      if (headers.authorization === `Bearer ${apiKey}`) forward(stream, headers, upstream);
      else stream.respond({ ...UNAUTHENTICATED, 'grpc-message': 'unknown key' }, { endStream: true });
    });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    ...files,
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    close(): void {
      for (const session of [upstream, ...sessions]) session.destroy();
      server.close();
    },
  };
}
