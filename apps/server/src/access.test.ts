import { hostname } from 'node:os';
import { describe, expect, it } from 'vitest';
import { accessRules } from './access.ts';

// These rules are pure: no test here opens a socket.
const TOKEN = { PORTWEAVE_TOKEN: 'secret' };

describe('a server that others could reach', () => {
  it.each(['0.0.0.0', '::', '', '192.0.2.7', 'lab.example', '127.0.0.1.example'])(
    'needs a token on "%s"',
    (address) => {
      expect(() => accessRules(address, {})).toThrow(/Set PORTWEAVE_TOKEN/);
      expect(() => accessRules(address, { PORTWEAVE_TOKEN: '' })).toThrow(/Set PORTWEAVE_TOKEN/);
      expect(() => accessRules(address, TOKEN).checkCaller({})).toThrow(/needs its token/);
    },
  );

  it('needs a token behind a proxy', () => {
    expect(() => accessRules('127.0.0.1', { PORTWEAVE_ALLOWED_HOSTS: 'lab.example' })).toThrow(/Set PORTWEAVE_TOKEN/);
  });

  it('refuses settings that could never match', () => {
    expect(() => accessRules('::1', { PORTWEAVE_TOKEN: 'two words' })).toThrow(/must fit an HTTP header/);
    expect(() => accessRules('::1', { ...TOKEN, PORTWEAVE_ALLOWED_HOSTS: 'https://a' })).toThrow(/List host names/);
  });

  it('answers to its addresses and its listed names, and to no other name', () => {
    const access = accessRules('0.0.0.0', { ...TOKEN, PORTWEAVE_ALLOWED_HOSTS: 'lab.example, Other.example:8443' });
    for (const host of ['192.0.2.7:4000', '[2001:db8::1]', hostname(), 'lab.example', 'other.example:8443'])
      expect(() => access.checkOrigin({ host, origin: `https://${host}` }), host).not.toThrow();
    expect(() => access.checkOrigin({ host: 'localhost:4000', origin: 'https://lab.example' })).not.toThrow();
    expect(() => access.checkOrigin({ host: 'foreign.example' })).toThrow(/PORTWEAVE_ALLOWED_HOSTS/);
    expect(() => access.checkOrigin({ host: '192.0.2.7', origin: 'http://192.0.2.8' })).toThrow(/may not use/);
  });
});

describe('a server on loopback', () => {
  const access = accessRules('127.0.0.1', {});

  it.each(['localhost:4000', 'LOCALHOST', '127.0.0.1:9', '[::1]:4000'])('answers to %s without a token', (host) => {
    expect(() => [access.checkOrigin({ host, origin: `http://${host}` }), access.checkCaller({})]).not.toThrow();
  });

  it.each([undefined, '192.0.2.7', 'localhost.example', '127.0.0.1.example', 'a@localhost', 'localhost:1@a'])(
    'refuses the host %s',
    (host) => {
      expect(() => access.checkOrigin({ host })).toThrow(/does not answer to the host/);
    },
  );

  it.each(['null', '', 'http://localhost:3000', 'http://localhost:4000.example', 'file://localhost:4000'])(
    'refuses the origin "%s"',
    (origin) => {
      expect(() => access.checkOrigin({ host: 'localhost:4000', origin })).toThrow(/may not use/);
    },
  );
});
