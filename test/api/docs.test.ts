import { HTTP_STATUS } from '@portweave/api';
import { EXAMPLE_QUERIES } from '@portweave/api/graphiql';
import { COST, LIMITS } from '@portweave/api/limits';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { startServer, type Api } from '../../tools/harness/api.ts';
import { ROOT, sharedHome } from '../support/index.ts';
import { sharedBrowser } from '../web/browser.ts';
import { FOLLOW, runToEnd, solved } from './campaigns.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = ['.', 'docs'].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith('.md') ? join(folder, name) : [])),
);

/** In the order in which they stand, each with its page. */
const QUERIES = PAGES.flatMap((page) =>
  [...read(page).matchAll(/```graphql\n([^]*?)```|-d '(\{"query".*)'/g)].map(([, block, body]) => ({
    page,
    query: block ?? JSON.parse(body).query,
  })),
);

const home = sharedHome();
let api: Api;

beforeAll(async () => {
  ({ api } = await startServer(home));
});

async function expectAnswer(query: string, variables: Record<string, unknown>) {
  const answers = /^subscription/m.test(query) ? await api.events(query, variables) : [await api.ask(query, variables)];
  expect(answers.at(-1), query).toEqual(expect.objectContaining({ data: expect.anything() }));
  expect(
    answers.flatMap(({ errors }) => errors ?? []),
    query,
  ).toEqual([]);
  expect(JSON.stringify(answers), `this query should find something: ${query}`).not.toMatch(
    /"(campaign|point|design|pattern)":null|"(nodes|downloads|sweep)":\[\]|"valid":false/,
  );
}

describe('the docs', () => {
  it('hold only queries that run and find something', async () => {
    expect(QUERIES.length).toBeGreaterThan(10);
    const campaign = solved('documented');
    for (const page of new Set(QUERIES.map((each) => each.page))) {
      const id = await runToEnd(api, campaign);
      for (const { query } of QUERIES.filter((each) => each.page === page))
        await expectAnswer(query, { ...campaign, id });
    }
  });

  it('state every error code, limit and cost as the server has it', () => {
    const page = read('docs/api.md');
    for (const [code, status] of Object.entries(HTTP_STATUS)) expect(page).toContain(`| \`${code}\` | ${status} |`);
    for (const figure of [...Object.values(LIMITS), ...Object.values(COST)])
      expect(page).toContain(`| ${figure.toLocaleString('en')} `);
  });
});

describe('GraphiQL', () => {
  const visit = sharedBrowser();

  it('opens with examples that run', async () => {
    const launch = EXAMPLE_QUERIES.find((query) => query.includes('launchCampaign'))!;
    const events = await api.events(FOLLOW, (await api.data(launch)).launchCampaign);
    expect(events.at(-1).data.campaignProgress).toMatchObject({ status: 'COMPLETED', failed: 0 });
    for (const query of EXAMPLE_QUERIES) await expectAnswer(query, {});
  });

  it('works in a browser without a request to another host', async () => {
    const { page, faults } = await visit(api.url);
    await page.goto(`${api.url}/graphql`);
    await page.getByText('The newest campaigns').waitFor();
    await page.getByRole('button', { name: /Execute/ }).click();
    await page.locator('.graphiql-response').getByText('"campaigns"').waitFor();
    expect(await page.getByRole('tab').count()).toBe(EXAMPLE_QUERIES.length);
    expect(faults).toEqual([]);
  });
});
