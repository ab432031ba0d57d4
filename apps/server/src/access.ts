import { Refusal } from '@portweave/api';
import { InputError } from '@portweave/input';
import { isLoopback, isSameSecret } from '@portweave/worker';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname as machineName } from 'node:os';

export interface Access {
  /** Refuses a request that a web page elsewhere has caused. Every route asks this first. */
  checkOrigin(headers: IncomingHttpHeaders): void;
  /** Refuses a request that may not see or change campaigns. */
  checkCaller(headers: IncomingHttpHeaders): void;
}

/** A Host header's name, in lower case and without its port; nothing if it is not a plain host. */
function nameIn(host: string): string | undefined {
  const parts = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/.exec(host.toLowerCase());
  return parts?.at(1) ?? parts?.at(2);
}

function readAllowedHosts(list = ''): string[] {
  return list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((host) => {
      const name = nameIn(host);
      if (name !== undefined) return name;
      throw new InputError(`PORTWEAVE_ALLOWED_HOSTS holds "${host}". List host names, such as lab.example.org.`);
    });
}

function checkToken(token: string | undefined, exposure: string | undefined): void {
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw new InputError('PORTWEAVE_TOKEN must fit an HTTP header. Use only ASCII letters, digits and punctuation.');
  if (token !== undefined || exposure === undefined) return;
  throw new InputError(
    `${exposure} lets other machines reach the server, so it needs a token. Set PORTWEAVE_TOKEN to a long random text.`,
  );
}

function checkBearer(token: string, authorization = ''): void {
  const sent = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  if (sent === undefined)
    throw new Refusal('UNAUTHENTICATED', 'This server needs its token. Send the header "Authorization: Bearer TOKEN".');
  if (!isSameSecret(sent, token))
    throw new Refusal('UNAUTHENTICATED', 'The token is wrong. Send the value of PORTWEAVE_TOKEN on the server.');
}

/** Who may use a server that listens on `address`. Throws if that would be anybody. */
export function accessRules(address: string, env: NodeJS.ProcessEnv): Access {
  const token = env.PORTWEAVE_TOKEN === '' ? undefined : env.PORTWEAVE_TOKEN;
  const allowed = readAllowedHosts(env.PORTWEAVE_ALLOWED_HOSTS);
  const isPublic = !isLoopback(address.toLowerCase());
  checkToken(token, isPublic ? `The address ${address}` : allowed.length > 0 ? 'PORTWEAVE_ALLOWED_HOSTS' : undefined);

  // DNS rebinding needs a name that its author controls, so a bare IP address is never its doing.
  const ownNames = [address, machineName()].map((name) => name.toLowerCase());
  const isOurs = (name: string): boolean =>
    isLoopback(name) || allowed.includes(name) || (isPublic && (isIP(name) !== 0 || ownNames.includes(name)));

  /** A proxy may rewrite Host, so a page under an allowed name passes too. */
  function isOwnPage(origin: string, host: string): boolean {
    const page = /^https?:\/\/(.+)$/.exec(origin.toLowerCase())?.[1] ?? '';
    return page === host.toLowerCase() || allowed.includes(page);
  }

  return {
    checkOrigin({ host = '', origin }) {
      if (!isOurs(nameIn(host) ?? '')) {
        const cure = 'Use its own address, or list the name in PORTWEAVE_ALLOWED_HOSTS.';
        throw new Refusal('FORBIDDEN', `This server does not answer to the host "${host}". ${cure}`);
      }
      if (origin !== undefined && !isOwnPage(origin, host))
        throw new Refusal('FORBIDDEN', `A page from ${origin} may not use this server. Use the server's own pages.`);
    },
    checkCaller({ authorization, 'sec-fetch-site': site }) {
      // An image or a link on another site sends no Origin.
      if (site === 'cross-site' || site === 'same-site')
        throw new Refusal('FORBIDDEN', "A page from another site may not use this server. Use the server's own pages.");
      if (token !== undefined) checkBearer(token, authorization);
    },
  };
}
