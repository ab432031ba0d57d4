import { graphqlHandler } from '@portweave/api';
import type { CampaignResult } from '@portweave/campaign';
import type { Control } from '@portweave/control';
import { readSettings, useDatabase } from '@portweave/runtime';
import { listen } from '@portweave/server/listen';
import { openStore } from '@portweave/store';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Api, startServer } from '../../tools/harness/api.ts';
import { makeHome, MONOPOLE_DATA, sharedHome, type Command } from '../support/index.ts';
import { FOLLOW, launch, LAUNCH, PAIR, runToEnd, solved, uploaded } from './campaigns.ts';
import { EVERY_FIELD, urlsIn } from './every-field.ts';

const HOSTILE = '<img src=x onerror=alert(1)>';
const home = sharedHome();
let api: Api;
let server: Command;
let sweepId: string;
let solvedId: string;
let shownSweep: CampaignResult;
let shown: CampaignResult;

beforeAll(async () => {
  ({ api, command: server } = await startServer(home));
  sweepId = await runToEnd(api, uploaded('sweep', 7));
  solvedId = await runToEnd(api, solved(HOSTILE));
  [shownSweep, shown] = [await home.json(['show', sweepId]), await home.json(['show', solvedId])];
});

const codeOf = async (query: string, variables?: Record<string, unknown>) =>
  (await api.ask(query, variables)).errors?.[0].extensions.code;

describe('a launch', () => {
  it('is running at once, and its subscription counts up to the end', async () => {
    const { launchCampaign } = await api.data(LAUNCH, uploaded('followed', 4));
    expect(launchCampaign.status).toBe('RUNNING');
    const reports = (await api.events(FOLLOW, launchCampaign)).map(({ data }) => data.campaignProgress);
    expect(reports[0]).toMatchObject({ status: 'RUNNING', total: 4 });
    expect(reports.at(-1)).toEqual({ status: 'COMPLETED', done: 4, failed: 0, total: 4 });
    const counts = reports.map(({ done }) => done);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  });

  it('happens once for an idempotency key', async () => {
    const once = { ...uploaded('once'), key: 'k' };
    expect(new Set(await Promise.all([launch(api, once), launch(api, once), launch(api, once)])).size).toBe(1);
    expect(await codeOf(LAUNCH, { ...uploaded('other'), key: 'k' })).toBe('CONFLICT');
  });

  it('can be cancelled, resumed and deleted', async () => {
    const id = await launch(api, uploaded('steered', 12));
    const steer = async (verb: string) =>
      (await api.data(`mutation ($id: ID!) { done: ${verb}Campaign(id: $id) { status } }`, { id })).done.status;
    expect([await steer('cancel'), await steer('resume')]).toEqual(['CANCELLED', 'RUNNING']);
    expect((await api.events(FOLLOW, { id })).at(-1).data.campaignProgress).toMatchObject({ done: 12, failed: 0 });

    const DELETE = 'mutation ($id: ID!) { deleteCampaign(id: $id) }';
    expect(await codeOf(DELETE, { id: id.slice(0, 6) })).toBe('NOT_FOUND');
    expect(await api.data(DELETE, { id })).toEqual({ deleteCampaign: id });
    expect(await api.data(`{ campaign(id: "${id}") { id } }`)).toEqual({ campaign: null });
    expect((await api.events(FOLLOW, { id }))[0].errors[0].extensions.code).toBe('NOT_FOUND');
  });

  it('of a faulty campaign names the line, as its validation does', async () => {
    const spec = 'band: { start: 750 MHz, stop: 800 MHz }\nantenna:\n  type: imported\n  touchstome: a.s2p';
    const { errors } = await api.ask(LAUNCH, { spec });
    const problem = { file: 'campaign.yaml', line: 4, message: expect.stringContaining('touchstone') };
    expect(errors[0].extensions).toMatchObject({ code: 'BAD_INPUT' });
    expect(errors[0].extensions.problems).toContainEqual(expect.objectContaining(problem));
    const query = 'query ($spec: String!) { validateCampaign(spec: $spec) { valid problems { file line message } } }';
    expect((await api.data(query, { spec })).validateCampaign).toEqual({
      valid: false,
      problems: expect.arrayContaining([problem]),
    });
  });

  it.each([
    [{ path: PAIR.path }, /exactly one/],
    [{ ...PAIR, text: '' }, /exactly one/],
    [{ path: PAIR.path, base64: '# MHz S MA' }, /not Base64/],
    [{ path: PAIR.path, text: 'no data here' }, /my päir\.s2p/],
  ])('refuses the file %#', async (file, message) => {
    const { errors } = await api.ask(LAUNCH, { ...uploaded('refused'), files: [file] });
    expect(errors).toMatchObject([{ message: expect.stringMatching(message), extensions: { code: 'BAD_INPUT' } }]);
  });
});

describe('validation', () => {
  const VALIDATE = `query ($spec: String!, $files: [FileInput!]) {
    validateCampaign(spec: $spec, files: $files) { valid pointCount ports namedFiles drawing estimate { unknowns } }
  }`;

  it('draws an antenna and estimates its solve', async () => {
    const { validateCampaign } = await api.data(VALIDATE, solved('checked'));
    expect(validateCampaign).toMatchObject({ valid: true, pointCount: 3, ports: 2 });
    expect(validateCampaign.drawing.ports).toHaveLength(2);
    expect(validateCampaign.estimate.unknowns).toBeGreaterThan(0);
  });

  it('names the files that are still to be sent', async () => {
    const { validateCampaign } = await api.data(VALIDATE, { spec: uploaded('checked').spec });
    expect(validateCampaign).toMatchObject({ valid: false, namedFiles: [PAIR.path] });
  });

  it('passes an example with the files that come with it', async () => {
    const { examples } = await api.data('{ examples { name fileName spec files { path base64 } } }');
    const example = examples.find(({ fileName }) => fileName === 'from-touchstone.yaml');
    expect((await api.data(VALIDATE, example)).validateCampaign.valid).toBe(true);
  });
});

describe('pages', () => {
  async function walk(field: string, path: (data) => { nodes: object[]; pageInfo }, after?: string) {
    const { nodes, pageInfo } = path(await api.data(`query ($after: String) { ${field} }`, { after }));
    return pageInfo.hasNextPage ? [...nodes, ...(await walk(field, path, pageInfo.endCursor))] : nodes;
  }
  const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

  it('give the points in sweep order', async () => {
    const field = `campaign(id: "${sweepId}") { points(first: 3, after: $after) { nodes { index } ${PAGE_INFO} } }`;
    expect((await walk(field, (data) => data.campaign.points)).map(({ index }) => index)).toEqual([
      0, 1, 2, 3, 4, 5, 6,
    ]);
  });

  it('give the campaigns as the command line lists them', async () => {
    const walked = await walk(
      `campaigns(first: 2, after: $after) { nodes { id } ${PAGE_INFO} }`,
      (data) => data.campaigns,
    );
    expect(walked).toEqual((await home.json<{ id: string }[]>(['list'])).map(({ id }) => ({ id })));
    expect(await api.data('{ campaigns(nameContains: "ONERROR", status: COMPLETED) { totalCount } }')).toEqual({
      campaigns: { totalCount: 1 },
    });
  });

  it('give the designs of several campaigns, filtered and ordered', async () => {
    const all = [shownSweep, shown].flatMap(({ points }) =>
      points.flatMap(({ designs }) => designs.map(({ mean }) => mean)),
    );
    const most = Math.max(...all.map(({ ecc }) => ecc));
    const expected = all.filter(({ ecc }) => ecc < most).map(({ capacity }) => capacity);
    expect(expected.length).toBeGreaterThan(3);
    const field = `designs(first: 3, after: $after, orderBy: { figure: CAPACITY, direction: DESC },
      filter: { campaignIds: ["${sweepId}", "${solvedId}"], ecc: { lt: ${most} } }) { nodes { mean { capacity } } ${PAGE_INFO} }`;
    const walked = await walk(field, (data) => data.designs);
    expect(walked.map(({ mean }) => mean.capacity)).toEqual(expected.sort((a, b) => b - a));
  });

  it('refuse a cursor of another list or order', async () => {
    const { endCursor } = (await api.data(`{ designs(first: 1) { ${PAGE_INFO} } }`)).designs.pageInfo;
    for (const list of [`campaigns(after: "${endCursor}")`, `designs(after: "${endCursor}", orderBy: { figure: ECC })`])
      expect(await codeOf(`{ ${list} { totalCount } }`)).toBe('BAD_INPUT');
  });

  it('take as many database queries for many rows as for one', async () => {
    const database = await useDatabase(readSettings(home.env));
    let queries = 0;
    const store = await openStore(database.url, { onQuery: () => queries++ });
    const listener = await listen(0, '127.0.0.1');
    onTestFinished(async () => {
      await Promise.all([listener.close(), store.close()]);
      await database.release();
    });
    listener.answerWith(graphqlHandler({ control: { store } as Control, onError: console.error }));
    async function queriesFor(first: number) {
      queries = 0;
      await new Api(listener.url).data(`{
        campaigns(first: ${first}) { nodes { spec files { path } progress { done }
          points(first: ${first}) { nodes { drawing designs { layout mean { ecc } } } } } } }`);
      await new Api(listener.url).data(
        `{ designs(first: ${first}) { nodes { point { antenna } campaign { name } } } }`,
      );
      return queries;
    }
    const forOne = await queriesFor(1);
    expect(forOne).toBeGreaterThan(5);
    expect(await queriesFor(12)).toBe(forOne);
  });
});

describe('a finished campaign', () => {
  it('answers every field, with the figures of the command line', async () => {
    const { campaign } = await api.data(EVERY_FIELD, { id: solvedId });
    expect(campaign).toMatchObject({ name: HOSTILE, progress: { done: 3, failed: 1 }, units: shown.units });
    expect(campaign.sweep).toMatchObject(shown.sweep);
    expect(campaign.points.nodes.map(({ result }) => result)).toEqual(shown.points);
    expect(campaign.points.nodes[1]).toMatchObject({ status: 'FAILED', designs: [], downloads: [] });
    for (const [position, design] of campaign.points.nodes[0].designs.entries()) {
      const { mean, worst, byFrequency, sections, capacityCurve, diversityCurves } = shown.points[0].designs[position];
      expect(design).toMatchObject({ mean, worst, byFrequency, sections, capacityCurve, diversityCurves });
    }
  });

  it('has patterns that radiate what its efficiency says', async () => {
    const query = `{ campaign(id: "${solvedId}") { point(index: 0) { design(name: "hybrid") {
      byFrequency { portEfficiencyDb } pattern(hz: 751e6) { hz thetaDeg phiDeg ports { thetaDbi phiDbi } } } } } }`;
    const { byFrequency, pattern } = (await api.data(query)).campaign.point.design;
    const { thetaDeg, phiDeg, ports } = pattern;
    const cell = (thetaDeg[1] * phiDeg[1] * Math.PI) / (4 * 180 ** 2);
    const radiated = ports[0].thetaDbi.reduce((sum: number, gainDbi: number, at: number) => {
      const theta = thetaDeg[Math.floor(at / phiDeg.length)];
      const gain = 10 ** (gainDbi / 10) + 10 ** (ports[0].phiDbi[at] / 10);
      return sum + gain * Math.sin((theta * Math.PI) / 180) * cell * (theta === 90 ? 0.5 : 1);
    }, 0);
    expect(pattern.hz).toBe(750e6);
    expect(10 * Math.log10(radiated)).toBeCloseTo(byFrequency[0].portEfficiencyDb[0], 1);
  });

  it('serves every file that it lists, as an attachment that no browser runs', async () => {
    const urls = urlsIn(await api.data(EVERY_FIELD, { id: solvedId })).filter((url) => !url.includes('/points/2/'));
    expect(urls.map((url) => url.replace(/.*\./, ''))).toEqual(
      expect.arrayContaining(['html', 'json', 'csv', 'portweave', 's2p', 's4p', 'gbr', 'dxf', 'svg']),
    );
    for (const url of urls) {
      const response = await api.get(url);
      expect([url, response.status]).toEqual([url, 200]);
      expect(response.headers.get('content-disposition')).toMatch(/^attachment/);
      expect(response.headers.get('content-security-policy')).toContain('sandbox');
      const text = await response.text();
      expect(text.length).toBeGreaterThan(0);
      expect(/\.(html|svg)$/.test(url) && text.includes(HOSTILE), url).toBe(false);
    }
  });

  it('gives back its uploaded file, and no file that it does not have', async () => {
    const [url] = urlsIn(await api.data(`{ campaign(id: "${sweepId}") { files { url } } }`));
    expect(Buffer.from(await (await api.get(url)).arrayBuffer())).toEqual(readFileSync(MONOPOLE_DATA));
    const absent = ['a.csv', 'files/a', 'points/99/antenna/touchstone/a', 'points/0/designs/9/touchstone/network.s4p'];
    for (const path of absent) expect((await api.get(`/downloads/${sweepId}/${path}`)).status, path).toBe(404);
  });

  it('moves to another installation as an archive', async () => {
    const other = makeHome();
    expect((await home.run(['export', solvedId, '--format', 'archive', '--out', other.folder])).status).toBe(0);
    const downloaded = await (await api.get(`/downloads/${sweepId}/${sweepId}.portweave`)).arrayBuffer();
    other.write(`${sweepId}.portweave`, new Uint8Array(downloaded));
    for (const result of [shown, shownSweep]) {
      const { id } = result;
      expect(await other.run(['import', join(other.folder, `${id}.portweave`)])).toMatchObject({ status: 0 });
      expect(await other.json(['show', id])).toEqual(result);
    }
  });
});

describe('after a restart', () => {
  it('gives the figures that a run on the command line printed', async () => {
    expect(await server.stop('SIGTERM')).toMatchObject({ status: 0 });
    expect(server.logged('A request failed')).toEqual([]);
    expect(home.runningServices()).toEqual([]);
    const run: CampaignResult = await home.json([
      'run',
      home.write('pair.json', uploaded('run', 2, MONOPOLE_DATA).spec),
    ]);
    const { campaign } = await (
      await startServer(home)
    ).api.data(
      `query ($id: ID!) { campaign(id: $id) { status progress { done total }
        points(first: 50) { nodes { parameters designs { name mean { efficiencyDb ecc capacity diversityGainDb } } } } } }`,
      { id: run.id },
    );
    expect(campaign).toMatchObject({ status: 'COMPLETED', progress: { done: 2, total: 2 } });
    expect(run.points).toMatchObject(campaign.points.nodes);
  });
});
