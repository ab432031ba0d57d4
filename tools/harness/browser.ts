import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

const FLAGS = [
  // Chromium's own traffic.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // WebGL in software, so that the 3D views are the same with or without a graphics card.
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env.PORTWEAVE_CHROMIUM ??
    PROGRAMS.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  throw new Error('Chromium is not on PATH. Install it, or set PORTWEAVE_CHROMIUM to the path of Chromium or Chrome.');
}

export const launchChromium = (): Promise<Browser> => chromium.launch({ executablePath: findChromium(), args: FLAGS });

/** A list that fills with all that should never happen: console errors, crashes, dialogs, requests beyond `origin`. */
export function watchForFaults(context: BrowserContext, origin: string): string[] {
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error().message}`));
  context.on('request', (request) => {
    const url = request.url().replace(/^blob:/, '');
    if (!url.startsWith(`${origin}/`) && !url.startsWith('data:')) faults.push(`request: ${url}`);
  });
  context.on('dialog', (dialog) => {
    if (dialog.type() !== 'confirm') faults.push(`dialog: ${dialog.message()}`);
    void dialog.accept();
  });
  return faults;
}

/** Waits until a view of the app has loaded and drawn all that it shows. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () =>
      document.querySelector('main > *') !== null &&
      document.querySelector('.waiting, [aria-busy=true]') === null &&
      Array.from(document.querySelectorAll('.exhibit')).every((card) => card.querySelector('svg, table')),
  );
}

/** Replaces the text in the app's editor. */
export async function typeCampaign(page: Page, text: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Campaign file' }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}
