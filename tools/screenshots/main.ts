// Runs some examples through the web app, and takes the pictures in docs/images.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { startServer } from '../harness/api.ts';
import { launchChromium, settled, typeCampaign } from '../harness/browser.ts';
import { Home, ROOT } from '../harness/home.ts';

const WIDTH = 1280;
const MARGIN = 10;

/** From the top of the page down to the end of this element. */
async function take(page: Page, name: string, last: string): Promise<void> {
  const element = page.locator(last).first();
  await element.waitFor();
  await settled(page);
  const { y = 0, height = 0 } = (await element.boundingBox()) ?? {};
  const clip = { x: 0, y: 0, width: WIDTH, height: y + height + MARGIN };
  await page.screenshot({ path: join(ROOT, `docs/images/${name}.png`), fullPage: true, clip });
}

/** Returns the finished campaign's address. */
async function runExample(page: Page, fileName: string): Promise<string> {
  await page.goto(`/new?example=${fileName}`);
  await page.getByRole('button', { name: 'Launch' }).click();
  await page.getByText('Completed').waitFor({ timeout: 0 });
  await page.reload();
  return page.url();
}

async function takeAll(page: Page): Promise<void> {
  await page.goto('/new?example=slots.yaml');
  await page.getByText('Ready to launch').waitFor();
  await typeCampaign(page, readFileSync(join(ROOT, 'examples/slots.yaml'), 'utf8').replace('43.4 mm', '52 mm'));
  await page.locator('.cm-problem').waitFor();
  await take(page, 'editor', '.exhibit');

  const monopoles = await runExample(page, 'monopoles.yaml');
  await take(page, 'compare', '.exhibit');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`${monopoles}/points/1/designs/3/patterns`);
  await take(page, 'patterns', '.exhibit');
  await page.emulateMedia({ colorScheme: 'light' });

  await runExample(page, 'ground-plane-sweep.yaml');
  await take(page, 'sweep', '.exhibit');
}

const browser = await launchChromium();
const home = new Home();
try {
  const { api } = await startServer(home);
  const page = await browser.newPage({ baseURL: api.url, viewport: { width: WIDTH, height: 800 }, locale: 'en-GB' });
  page.setDefaultTimeout(120_000);
  await takeAll(page);
} finally {
  await browser.close();
  await home.remove();
}
