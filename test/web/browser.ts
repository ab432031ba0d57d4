import { readFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchChromium, watchForFaults } from '../../tools/harness/browser.ts';

export { settled, typeCampaign } from '../../tools/harness/browser.ts';

const PATIENCE_MS = 120_000;

export interface Visit {
  readonly page: Page;
  readonly faults: string[];
}

/** One Chromium for a test file. Each visit is a new profile, which ends with its test. */
export function sharedBrowser(): (origin: string, options?: BrowserContextOptions) => Promise<Visit> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());
  return async (origin, options) => {
    const context = await browser.newContext({ baseURL: origin, viewport: { width: 1280, height: 800 }, ...options });
    onTestFinished(() => context.close());
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = watchForFaults(context, origin);
    return { page: await context.newPage(), faults };
  };
}

export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole('button', { name, exact: true });

export const link = (within: Page | Locator, name: string): Locator => within.getByRole('link', { name, exact: true });

/** Presses a button, and reads the file that it saves. */
export async function saved(page: Page, name: string): Promise<{ name: string; text: string; path: string }> {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), text: readFileSync(path, 'utf8'), path };
}
