import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { startServer, type Api } from '../../tools/harness/api.ts';
import { MONOPOLE_DATA, sharedHome, until } from '../support/index.ts';
import { button, link, saved, settled, sharedBrowser, typeCampaign } from './browser.ts';
import { HOSTILE, hostileCampaign, importedCampaign, launch, thoroughCampaign } from './campaigns.ts';

const home = sharedHome({ PORTWEAVE_THREADS: '1' });
const visit = sharedBrowser();
let api: Api;

beforeAll(async () => {
  ({ api } = await startServer(home));
});

const status = (page: Page, text: string) => page.locator('.facts').getByText(text, { exact: true }).waitFor();

const finishedPoints = async (page: Page): Promise<number> =>
  Number.parseInt(await page.getByRole('region', { name: 'Progress' }).getByRole('status').innerText());

it('launches a sweep, follows it through a reload, a cancel and a resume, and saves a Touchstone file', async () => {
  const { page, faults } = await visit(api.url);
  await page.goto('/');
  await page.locator('input[type=file]').setInputFiles(MONOPOLE_DATA);
  // Far more points than the test waits for, so that every step below happens midway.
  await typeCampaign(
    page,
    importedCampaign('Long sweep', 'sweep: { antenna.spacing: { from: 30 mm, to: 60 mm, step: 0.005 mm } }'),
  );
  await page.getByText('2 ports, 6001 points.').waitFor();
  await button(page, 'Launch').click();

  const before = await until('a point finished', () => finishedPoints(page));
  await page.reload();
  await until('the reloaded page saw more points finish', async () => (await finishedPoints(page)) > before);
  await page.getByRole('img', { name: 'Mean efficiency' }).getByText('antenna.spacing (mm)').waitFor();
  expect((await fetch((await link(page, 'Open in Temporal').getAttribute('href'))!)).status).toBe(200);

  await button(page, 'Cancel').click();
  await status(page, 'Cancelled');
  await button(page, 'Resume').click();
  const resumedAt = await finishedPoints(page);
  await until('the resumed sweep went on', async () => (await finishedPoints(page)) > resumedAt);
  await button(page, 'Cancel').click();
  await status(page, 'Cancelled');

  // Points need not finish in order.
  await page
    .getByRole('link', { name: /^Point \d+$/ })
    .first()
    .click();
  await page.getByRole('heading', { name: 'Best design:' }).waitFor();
  await link(page.getByRole('group', { name: 'Designs' }), 'line').click();
  await link(page, 'Files').click();
  const file = await saved(page, 'network.s4p');
  const inspected = await home.json<{ ports: number; frequenciesHz: number[] }>([
    'inspect',
    home.write(file.name, file.text),
  ]);
  expect(inspected).toMatchObject({ ports: 4, frequenciesHz: [750e6, 775e6, 800e6] });
  expect(faults).toEqual([]);

  await button(page, 'Delete').click();
  await page.getByRole('heading', { name: 'Campaigns' }).waitFor();
  expect(await api.data('{ campaigns(nameContains: "Long sweep") { totalCount } }')).toEqual({
    campaigns: { totalCount: 0 },
  });
});

describe('the editor', () => {
  it('draws the antenna as it changes, shows a mistake under its line, and keeps the text through a reload', async () => {
    const { page, faults } = await visit(api.url);
    await page.goto('/');
    await page.getByRole('link', { name: /slots\.yaml$/ }).click();
    await page.getByText('120 × 45 × 0.8 mm overall.').waitFor();
    const example = readFileSync('examples/slots.yaml', 'utf8');
    await typeCampaign(page, example.replace('length: 120 mm', 'length: 140 mm'));
    await page.getByText('140 × 45 × 0.8 mm overall.').waitFor();

    await typeCampaign(page, example.replace('d: 26 mm', 'd: 26 GHz'));
    await page.locator('.cm-problem').waitFor();
    await page.reload();
    expect(await page.locator('.cm-line:has(+ .cm-problem)').innerText()).toContain('d: 26 GHz');
    expect(await page.locator('.cm-problem').innerText()).toContain('GHz measures frequency, not length');
    expect(await button(page, 'Launch').isDisabled()).toBe(true);
    expect(faults).toEqual([]);
  });

  it('finds dropped data under the path that a dropped UTF-16 campaign gives it', async () => {
    const { page, faults } = await visit(api.url);
    await page.goto('/');
    const campaign = importedCampaign('Två antenner').replace('monopoles-30mm.s2p', 'data/monopoles-30mm.s2p');
    const files = {
      'pair.yaml': [...Buffer.from(`\ufeff${campaign}`, 'utf16le')],
      'monopoles-30mm.s2p': [...readFileSync(MONOPOLE_DATA)],
    };
    const dataTransfer = await page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of Object.entries(all)) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, files);
    await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
    await page.getByText('Ready to launch').waitFor();
    await button(page, 'Launch').click();
    await page.getByRole('heading', { name: 'Best design:' }).waitFor();
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('Två antenner');
    expect(faults).toEqual([]);
  });
});

describe('the views of a finished campaign', () => {
  let point: string;
  beforeAll(async () => {
    point = `/campaigns/${await launch(api, thoroughCampaign)}/points/1`;
  });

  it('each open from their own address, and fit a phone', async () => {
    const { page, faults } = await visit(api.url, { viewport: { width: 375, height: 700 }, colorScheme: 'dark' });
    await page.goto(`${point}/designs/1`);
    await link(page, 'Layout').waitFor();
    const menu = await page
      .locator('.menu a')
      .evaluateAll((links) => links.map((each) => [each.textContent, each.getAttribute('href')!]));
    expect(menu.map(([title]) => title).join(', ')).toBe(
      'Input, Downloads, Compare, Pareto front, Antenna, Ports, Channel, Patterns, Network, Layout, Full wave, Yield, Measured, Files',
    );
    for (const [title, address] of menu) {
      await page.goto(address);
      await page.locator('.workspace .card').first().waitFor();
      await settled(page);
      expect(await page.locator('.menu [aria-current]').innerText()).toBe(title);
      expect(await page.getByRole('alert').allInnerTexts(), title).toEqual([]);
      expect(await page.locator('main').innerHTML(), title).not.toMatch(/NaN|undefined|Infinity/);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBeLessThanOrEqual(375);
    }
    expect(faults).toEqual([]);
  });

  it("read out the API's own figures by keyboard and by pointer, and save them", async () => {
    const { page } = await visit(api.url);
    const { campaign } = await api.data<{
      campaign: { point: { design: { byFrequency: { efficiencyDb: number }[] } } };
    }>(
      'query ($id: ID!) { campaign(id: $id) { point(index: 0) { design(name: "none") { byFrequency { efficiencyDb } } } } }',
      { id: point.split('/')[2] },
    );
    const { efficiencyDb } = campaign.point.design.byFrequency[1];
    await page.goto(`${point}?designs=0`);
    const plot = page.getByRole('application', { name: /^Efficiency/ });
    await plot.press('ArrowRight');
    await plot.press('ArrowRight');
    const readout = await plot.getByRole('status').innerText();
    expect(readout).toMatch(/^no network\nFrequency: 775\sMHz\nTotal efficiency: −[\d.]+\sdB$/);
    expect(-Number(/−([\d.]+)/.exec(readout)![1])).toBeCloseTo(efficiencyDb, 3);

    const mark = (await plot.locator('.probe').boundingBox())!;
    await plot.press('Escape');
    expect(await plot.locator('.probe').count()).toBe(0);
    await page.mouse.move(mark.x + 9, mark.y + 9);
    expect(await plot.locator('.readout').innerText()).toBe(readout);

    const [header, , middle] = (await saved(page, 'Download Efficiency as CSV')).text.split('\r\n');
    expect([header, middle]).toEqual([
      '\ufeffSeries,Frequency (MHz),Total efficiency (dB)',
      `no network,775,${efficiencyDb}`,
    ]);
  });

  it('paint a pattern in 3D, and turn it by keyboard and by pointer', async () => {
    const { page, faults } = await visit(api.url);
    await page.goto(`${point}/designs/0/patterns`);
    const plot = page.getByRole('application', { name: /^Pattern of port 1/ });
    const picture = () => plot.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const first = await picture();
    await plot.press('ArrowUp');
    expect(await picture()).not.toBe(first);
    await button(page, 'Reset').click();
    expect(await picture()).toBe(first);
    await plot.dragTo(plot, { sourcePosition: { x: 100, y: 100 }, targetPosition: { x: 180, y: 120 } });
    await until('the drag turned it', async () => (await picture()) !== first, 60);
    expect(faults).toEqual([]);
  });

  it('draw a pattern as SVG where there is no WebGL', async () => {
    const { page, faults } = await visit(api.url);
    await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.goto(`${point}/designs/0/patterns`);
    await page.getByRole('img', { name: 'Pattern of port 1' }).locator('path').nth(500).waitFor({ state: 'attached' });
    expect(await page.locator('canvas').count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it('are found by a search across campaigns', async () => {
    const { page } = await visit(api.url);
    await page.goto('/designs');
    await link(page, 'Thorough').first().waitFor();
    await page.getByLabel('Mean efficiency from').fill('0.1');
    await page.getByText('No stored design passes these limits.').waitFor();
    expect(page.url()).toContain('efficiencyDb=0.1');
  });
});

it.each(HOSTILE)('keeps the name %s as text in the app, SVG and CSV', async (name) => {
  const id = await launch(api, hostileCampaign(name));
  const { page, faults } = await visit(api.url);
  for (const address of [
    '/',
    '/designs',
    `/campaigns/${id}/input`,
    `/campaigns/${id}/points/1/designs/1`,
    `/campaigns/${id}`,
  ]) {
    await page.goto(address);
    await page.locator('main').getByText(name, { exact: true }).first().waitFor();
    await settled(page);
    expect(await page.locator('main img').count(), address).toBe(0);
  }
  expect(await page.title()).toContain(name);

  const { text: svg } = await saved(page, 'Download Efficiency as SVG');
  const parsed = await page.evaluate((markup) => {
    const picture = new DOMParser().parseFromString(markup, 'image/svg+xml');
    return {
      strays: picture.querySelectorAll('img, script, parsererror').length,
      texts: Array.from(picture.querySelectorAll('text'), (text) => text.textContent),
    };
  }, svg);
  expect(parsed).toEqual({ strays: 0, texts: expect.arrayContaining([name, 'Frequency (MHz)']) });

  const { text: csv } = await saved(page, 'Download Efficiency as CSV');
  expect(csv).toContain(name.startsWith('=') ? `\n"'${name}",750,` : `\n${name},750,`);
  expect(faults).toEqual([]);
});
