// Every request here goes to a server that this file starts, on loopback.
import { LIMITS } from '@portweave/api/limits';
import { MOST_ALIASES, MOST_CAMPAIGN_CHARACTERS, MOST_REALISATIONS, MOST_SWEEP_POINTS } from '@portweave/campaign';
import { times } from '@portweave/numerics';
import { getIntrospectionQuery } from 'graphql';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { request, type OutgoingHttpHeaders } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import { beforeAll, describe, expect, it } from 'vitest';
import { Api, startServer } from '../../tools/harness/api.ts';
import { makeHome, MONOPOLE_DATA, sharedHome, solvedCampaign, type Command } from '../support/index.ts';
import { FOLLOW, LAUNCH, PAIR, runToEnd, uploaded } from './campaigns.ts';

const TOKEN = 'a-token-for-this-test';
const SIGNED = { authorization: `Bearer ${TOKEN}` };
const home = sharedHome();
let api: Api;
let server: Command;
let id: string;

beforeAll(async () => {
  ({ api, command: server } = await startServer(home, { PORTWEAVE_TOKEN: TOKEN }));
  id = await runToEnd(api, uploaded('guarded'));
});

/** `fetch` would set Host itself, and tidy the path. With a body, the request is never finished. */
async function send(path: string, headers: OutgoingHttpHeaders, body?: Buffer) {
  const { hostname, port } = new URL(api.url);
  const sent = request({ hostname, port, path, headers, method: body ? 'POST' : 'GET' }).on('error', () => undefined);
  if (body) sent.write(body);
  else sent.end();
  const [response] = await once(sent, 'response');
  const answer = { status: response.statusCode, headers: response.headers, body: await text(response) };
  sent.destroy();
  return answer;
}

const QUERY_PATH = '/graphql?query={version}';
const guardedPaths = () => [QUERY_PATH, `/downloads/${id}/results.json`, '/metrics'];
const OPEN_PATHS = ['/', '/healthz', '/readyz', '/campaign.schema.json'];

async function expectRefusal(
  query: string,
  variables: Record<string, unknown>,
  code: string,
  message: RegExp | number,
) {
  const pattern = typeof message === 'number' ? new RegExp(String(message).replace(/\B(?=(\d{3})+$)/g, ',?')) : message;
  const { errors } = await api.ask(query, variables);
  expect(errors).toMatchObject([{ message: expect.stringMatching(pattern), extensions: { code } }]);
}

describe('the token', () => {
  it('guards queries, downloads and metrics', async () => {
    for (const path of guardedPaths()) {
      expect((await send(path, SIGNED)).status, path).toBe(200);
      for (const headers of [{}, { authorization: `Bearer ${TOKEN}x` }, { authorization: TOKEN }]) {
        const { status, body } = await send(path, headers);
        expect([path, status, JSON.parse(body).errors[0].extensions.code]).toEqual([path, 401, 'UNAUTHENTICATED']);
      }
    }
  });

  it('guards mutations and subscriptions', async () => {
    const stranger = new Api(api.url);
    expect((await stranger.post(LAUNCH, uploaded('uninvited'))).status).toBe(401);
    expect((await stranger.post(FOLLOW, { id }, 'text/event-stream')).status).toBe(401);
    expect(await api.data('{ campaigns { totalCount } }')).toEqual({ campaigns: { totalCount: 1 } });
  });

  it('is not needed for pages and probes, and a page never runs a query', async () => {
    for (const path of OPEN_PATHS) expect((await send(path, {})).status, path).toBe(200);
    const page = await send('/graphql?query={campaigns{nodes{id}}}', { accept: 'text/html, application/json' });
    expect([page.status, page.body.includes(id)]).toEqual([200, false]);
  });

  it('never reaches the log', () => {
    expect(server.stdout + server.stderr).not.toContain(TOKEN);
  });

  it('is asked for before anything starts when the server would be exposed', async () => {
    const exposed = makeHome({ PORTWEAVE_ALLOWED_HOSTS: 'lab.example' });
    const { status, stderr } = await exposed.run(['serve', '--port', '0']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Set PORTWEAVE_TOKEN')]);
    expect(existsSync(exposed.path)).toBe(false);
  });
});

describe('another site', () => {
  it.each([{ host: 'foreign.example' }, { origin: 'https://foreign.example' }, { origin: 'http://localhost:1' }])(
    'gets 403 on every route with %o, token or not',
    async (foreign) => {
      for (const path of [...guardedPaths(), ...OPEN_PATHS]) {
        const { status, headers } = await send(path, { ...SIGNED, ...foreign });
        expect([path, status, headers['access-control-allow-origin']]).toEqual([path, 403, undefined]);
      }
    },
  );

  it('may link to the app, but not to data', async () => {
    const linked = { ...SIGNED, 'sec-fetch-site': 'cross-site' };
    expect([(await send('/', linked)).status, (await send(QUERY_PATH, linked)).status]).toEqual([200, 403]);
    expect((await send(QUERY_PATH, { ...SIGNED, origin: api.url })).status).toBe(200);
  });

  it('cannot change anything with GET', async () => {
    const mutation = encodeURIComponent(`mutation { deleteCampaign(id: "${id}") }`);
    expect((await send(`/graphql?query=${mutation}`, SIGNED)).status).toBe(405);
  });
});

describe("the server's disk", () => {
  it('is out of reach of a campaign', async () => {
    const beside = home.write('beside.s2p', readFileSync(MONOPOLE_DATA));
    for (const path of [beside, 'beside.s2p', './home/../beside.s2p'])
      await expectRefusal(LAUNCH, uploaded('reaching', 1, path), 'BAD_INPUT', /not among the campaign's files/);
  });

  it('is out of reach of an address', async () => {
    for (const path of ['/../cli.js', '/assets/..%2F..%2Fcli.js', `/downloads/${id}/files/..%2Fbeside.s2p`])
      expect((await send(path, SIGNED)).status, path).toBe(404);
    expect((await send('/%E0%A4%A', SIGNED)).status).toBe(400);
  });

  it('keeps the database behind a random password in a private file', async () => {
    const file = join(home.path, 'postgres', 'password');
    expect([statSync(file).mode & 0o077, readFileSync(file, 'utf8')]).toEqual([0, expect.stringMatching(/^\w{32,}$/)]);
    const [port] = home.service('postgres')!.ports;
    const client = new pg.Client({ host: '127.0.0.1', port, user: 'portweave', password: 'wrong' });
    await expect(client.connect()).rejects.toThrow(/password authentication failed/);
  });
});

describe('a request past a limit', () => {
  const JSON_BODY = { ...SIGNED, 'content-type': 'application/json' };

  it('is refused before its body has come', async () => {
    const { status, body } = await send('/graphql', { ...JSON_BODY, 'content-length': 1e9 }, Buffer.from('{'));
    expect([status, body]).toEqual([413, expect.stringContaining(`the limit is ${LIMITS.bodyBytes}`)]);
  });

  it('is refused when a body of unknown length grows too large', async () => {
    const { status, body } = await send('/graphql', JSON_BODY, Buffer.alloc(LIMITS.bodyBytes + 1, ' '));
    expect([status, body]).toEqual([413, expect.stringContaining('REQUEST_ENTITY_TOO_LARGE')]);
  });

  const nested = `${'campaign { point(index: 0) { '.repeat(6)} index ${'} }'.repeat(6)}`;
  const doubling = times(30, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`).join(' ');

  it.each([
    ['length', `{ ${'version '.repeat(LIMITS.queryTokens)} }`, LIMITS.queryTokens],
    ['depth', `{ designs(first: 1) { nodes { ${nested} } } }`, /nests 15 deep/],
    ['cost', '{ campaigns(first: 500) { nodes { points(first: 500) { nodes { result } } } } }', LIMITS.queryCost],
    ['cost, by aliases', `{ ${times(11, (n) => `a${n}: validateCampaign(spec: "") { valid }`).join(' ')} }`, /costs/],
    ['cost, by fragments', `{ ...F0 } ${doubling} fragment F30 on Query { version }`, /costs/],
    ['introspection', '{ __schema { a: types { name } } }', /no aliases/],
  ])('is refused for its %s', async (_limit, query, message) => {
    await expectRefusal(query, {}, 'QUERY_TOO_COMPLEX', message);
  });

  it('is refused for its page size, given as a variable', async () => {
    const query = 'query ($first: Int) { designs(first: $first) { totalCount } }';
    for (const first of [LIMITS.pageSize + 1, -1]) await expectRefusal(query, { first }, 'BAD_INPUT', LIMITS.pageSize);
    await expectRefusal(query, { first: 'many' }, 'BAD_INPUT', /\$first/);
  });

  it('is refused for its files, its key or its filter', async () => {
    const files = times(LIMITS.files + 1, (n) => ({ path: `${n}`, text: '' }));
    await expectRefusal(LAUNCH, { spec: '', files }, 'BAD_INPUT', LIMITS.files);
    await expectRefusal(LAUNCH, { spec: '', files: [PAIR, PAIR] }, 'BAD_INPUT', /twice/);
    await expectRefusal(LAUNCH, { spec: '', key: 'k'.repeat(501) }, 'BAD_INPUT', LIMITS.nameCharacters);
    const parameters = '{ path: "a" }'.repeat(LIMITS.parameterFilters + 1);
    await expectRefusal(`{ designs(filter: { parameters: [${parameters}] }) { totalCount } }`, {}, 'BAD_INPUT', 10);
  });

  it('is told what is wrong with its form', async () => {
    expect((await send('/graphql', SIGNED, Buffer.from('{}'))).status).toBe(415);
    expect((await send(`${QUERY_PATH}&variables={`, SIGNED)).body).toContain('BAD_INPUT');
  });

  it('leaves room for the introspection that tools send', async () => {
    expect((await api.data(getIntrospectionQuery())).__schema.queryType.name).toBe('Query');
  });
});

describe('a campaign past a limit', () => {
  const withSettings = (settings: object, disc?: number) => solvedCampaign({ settings }, disc, 'normal');
  const laughs = times(9, (n) => `l${n + 1}: &l${n + 1} [${times(9, () => `*l${n}`).join(', ')}]`).join('\n');

  it.each([
    ['size', `#${' '.repeat(MOST_CAMPAIGN_CHARACTERS)}`, MOST_CAMPAIGN_CHARACTERS],
    ['aliases', `l0: &l0 [a]\n${laughs}`, MOST_ALIASES],
    ['sweep', withSettings({ sweep: { 'antenna.spacing': { from: 30, to: 40, step: 1e-9 } } }), MOST_SWEEP_POINTS],
    ['realisations', withSettings({ evaluate: { realisations: 1e12 } }), MOST_REALISATIONS],
    ['unknowns', withSettings({ band: { start: '3 GHz', stop: '4 GHz' } }, 1300), /unknowns/],
  ])('is refused for its %s', async (_limit, spec, message) => {
    await expectRefusal(LAUNCH, { spec }, 'BAD_INPUT', message);
  });
});

describe('an expression', () => {
  const custom = (length: string) =>
    solvedCampaign({
      settings: {
        antenna: {
          type: 'custom',
          ground: 'infinite',
          parameters: { half: 45 },
          wires: [
            {
              points: [
                [0, 0, 0],
                [0, 0, length],
              ],
              diameter: 2,
            },
          ],
          ports: [{ wire: { at: [0, 0, 0] } }],
        },
        networks: [],
      },
    });
  const VALIDATE = 'query ($spec: String!) { validateCampaign(spec: $spec) { problems { message } } }';
  const problemsOf = async (length: string) =>
    (await api.data(VALIDATE, { spec: custom(length) })).validateCampaign.problems;

  it('is arithmetic, and never code', async () => {
    expect(await problemsOf('2 * half')).toEqual([]);
    for (const code of ['process.exit(1)', 'Math.abs(90)', 'constructor', '(() => 90)()'])
      expect(await problemsOf(code), code).not.toEqual([]);
    expect(server.isRunning).toBe(true);
  });
});

describe('a port in use', () => {
  it('is refused before any service starts', async () => {
    const second = makeHome();
    const { status, stderr } = await second.run(['serve', '--port', new URL(api.url).port]);
    expect([status, stderr, existsSync(second.path)]).toEqual([2, expect.stringContaining('is in use'), false]);
  });
});

describe('Ctrl-C while the server starts', () => {
  it('leaves no service running', async () => {
    const interrupted = makeHome();
    const command = interrupted.start(['serve', '--port', '0']);
    await command.until('a service runs', () => interrupted.runningServices().length > 0);
    expect([(await command.stop('SIGINT')).status, interrupted.runningServices()]).toEqual([0, []]);
  });
});
