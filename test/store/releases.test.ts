// tools/migrations/make-fixture.ts records the fixtures. Once a version is released, its fixture never changes.
import { findDownload, graphqlHandler } from '@portweave/api';
import type { CampaignResult } from '@portweave/campaign';
import { openControl } from '@portweave/control';
import { listen } from '@portweave/server/listen';
import { importArchive } from '@portweave/store';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Api } from '../../tools/harness/api.ts';
import { EVERY_FIELD, urlsIn } from '../api/every-field.ts';
import { makeHome, ROOT } from '../support/index.ts';
import { sql, useDatabases } from './databases.ts';

const FIXTURES = join(ROOT, 'test/store/fixtures');
const { open, emptyDatabase } = useDatabases();

describe.each(readdirSync(FIXTURES))('what version %s stored', (version) => {
  const read = (name: string) => brotliDecompressSync(readFileSync(join(FIXTURES, version, name))).toString();
  const results: CampaignResult[] = JSON.parse(read('results.json.br'));

  async function restoredHome() {
    const url = await emptyDatabase();
    await sql(url, read('database.sql.br'));
    return makeHome({ PORTWEAVE_DATABASE_URL: url });
  }

  it('is shown with the same figures', async () => {
    const home = await restoredHome();
    for (const result of results) expect(await home.json(['show', result.id])).toMatchObject(result);
  });

  it('answers every field of the API, and gives every file', async () => {
    const control = await openControl({ env: (await restoredHome()).env });
    const listener = await listen(0, '127.0.0.1');
    onTestFinished(async () => void (await Promise.all([listener.close(), control.close()])));
    listener.answerWith(graphqlHandler({ control, onError: console.error }));
    for (const { id } of results) {
      const urls = urlsIn(await new Api(listener.url).data(EVERY_FIELD, { id }));
      expect(urls.length).toBeGreaterThan(8);
      for (const url of urls) {
        const { content } = await findDownload(control.store, decodeURIComponent(url));
        expect((content instanceof Readable ? await buffer(content) : content).length, url).toBeGreaterThan(0);
      }
    }
  });

  it('is imported from its archive', async () => {
    const store = await open();
    const { id } = await importArchive(store, join(FIXTURES, version, 'campaign.portweave'));
    expect(JSON.parse(JSON.stringify(await store.campaigns.result(id)))).toMatchObject(results[0]);
  });
});

it('refuses, on the command line, a database from a later version', async () => {
  const url = await emptyDatabase();
  await open(url);
  await sql(url, `UPDATE _prisma_migrations SET migration_name = '9999_later' WHERE migration_name = '0001_initial'`);
  const { status, stderr } = await makeHome({ PORTWEAVE_DATABASE_URL: url }).run(['list']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/newer Portweave.*Upgrade Portweave/)]);
});
