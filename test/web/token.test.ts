import { expect, it } from 'vitest';
import { startServer } from '../../tools/harness/api.ts';
import { makeHome, MONOPOLE_DATA } from '../support/index.ts';
import { button, link, saved, sharedBrowser } from './browser.ts';
import { DATA_FILE, importedCampaign } from './campaigns.ts';

const TOKEN = 'a-long-token-for-this-test-only';
const visit = sharedBrowser();

it('asks for the token, then sends it with queries, progress and downloads, and never in an address', async () => {
  const home = makeHome({ PORTWEAVE_THREADS: '1' });
  const { api } = await startServer(home, { PORTWEAVE_TOKEN: TOKEN });
  const { page, faults } = await visit(api.url);
  const addresses: string[] = [];
  page.on('request', (request) => addresses.push(request.url()));
  const signIn = async (token: string): Promise<void> => {
    await page.getByLabel('Token', { exact: true }).fill(token);
    await page.keyboard.press('Enter');
  };

  await page.goto('/');
  await signIn('wrong');
  await page.getByText('The server refused that token.').waitFor();
  await signIn(TOKEN);
  await page.getByText('No campaign yet.').waitFor();
  expect(faults.filter((fault) => !fault.includes('401'))).toEqual([]);
  faults.length = 0;

  await page
    .locator('input[type=file]')
    .setInputFiles([home.write('locked.yaml', importedCampaign('Locked')), MONOPOLE_DATA]);
  await button(page, 'Launch').click();
  await page.getByRole('heading', { name: 'Best design:' }).waitFor();
  await page.reload();
  await link(page, 'Input').click();
  expect((await saved(page, DATA_FILE.path)).text).toBe(DATA_FILE.text);
  expect(faults).toEqual([]);
  expect(addresses.join()).not.toContain(TOKEN);

  await button(page, 'Sign out').click();
  await page.reload();
  await page.getByRole('heading', { name: 'This server asks for a token' }).waitFor();
  expect(await page.content()).not.toContain('Locked');
});
