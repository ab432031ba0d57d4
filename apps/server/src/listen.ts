import { InputError } from '@portweave/input';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';

export interface Listener {
  readonly url: string;
  /** Requests that came before this have been waiting for it. */
  answerWith(listener: RequestListener): void;
  /** Also ends the subscriptions, which would otherwise last as long as their campaigns. */
  close(): Promise<void>;
}

const EVERY_ADDRESS = ['0.0.0.0', '::'];

function explain(error: unknown, port: number, host: string): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EADDRINUSE') return new InputError(`Port ${port} is in use. Choose another with --port.`);
  if (code === 'EACCES') return new InputError(`This user may not open port ${port}. Choose another with --port.`);
  if (code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND')
    return new InputError(`${host} is not an address of this machine. Choose another with --host.`);
  return error;
}

/** Opens the port before any service starts, so that a taken one is refused at once. */
export async function listen(port: number, host: string): Promise<Listener> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new InputError(`The port is ${port}. Give a whole number from 1 to 65535, or 0 for any free one.`);
  let answerWith: Listener['answerWith'] = () => undefined;
  const answering = new Promise<RequestListener>((resolve) => (answerWith = resolve));
  const server = createServer((request, response) => void answering.then((answer) => answer(request, response)));
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw explain(error, port, host);
  });
  const name = EVERY_ADDRESS.includes(host) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}`,
    answerWith,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
