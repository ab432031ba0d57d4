import { LOOPBACK } from '@portweave/runtime';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';

/** Stands between the commands and a local service, so that their connections can be cut. */
export class Relay {
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();

  private constructor(servicePort: number) {
    this.#server = createServer({ noDelay: true }, (inbound) => {
      const outbound = connect({ port: servicePort, host: LOOPBACK, noDelay: true });
      this.#join(inbound, outbound);
      this.#join(outbound, inbound);
    });
  }

  static async to(servicePort: number): Promise<Relay> {
    const relay = new Relay(servicePort);
    await once(relay.#server.listen(0, LOOPBACK), 'listening');
    return relay;
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  dropConnections(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  close(): void {
    this.#server.close();
    this.dropConnections();
  }

  #join(from: Socket, to: Socket): void {
    this.#sockets.add(from);
    from.on('error', () => undefined);
    from.on('close', () => {
      this.#sockets.delete(from);
      to.destroy();
    });
    from.pipe(to);
  }
}
