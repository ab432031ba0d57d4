import type { CampaignResult } from '@portweave/campaign';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { sharedHome } from '../support/index.ts';
import { sharedBrowser } from './browser.ts';
import { DATA_FILE, HOSTILE, importedCampaign } from './campaigns.ts';

const home = sharedHome();
const visit = sharedBrowser();

it('writes one file that opens with the answer, needs no script, and keeps names as text', async () => {
  const [name, network] = HOSTILE;
  const more = 'goals: { efficiency: -1 dB }\nsweep: { networks.0.sections.0.line.length: [20 mm, 60 mm, -5 mm] }';
  home.write(DATA_FILE.path, DATA_FILE.text);
  const file = home.write('campaign.yaml', importedCampaign(name, more, `${network}${name}`));
  const result = await home.json<CampaignResult>(['run', file, '--out', 'out']);
  const report = pathToFileURL(join(home.folder, 'out/report.html')).href;

  const { page, faults } = await visit('http://nowhere.invalid', { javaScriptEnabled: false });
  await page.goto(report);
  expect(faults).toEqual([`request: ${report}`]);
  expect(await page.locator('script, img, link, iframe, [src], [href], [onerror]').count()).toBe(0);
  expect([await page.title(), await page.locator('h1').innerText()]).toEqual([name, name]);

  const best = Math.max(...result.points.flatMap(({ designs }) => designs.map(({ worst }) => worst.efficiencyDb)));
  const answer = await page.locator('main > header + .answer').innerText();
  expect(answer).toContain('Goals not met');
  expect(answer).toContain(`The efficiency falls to −${(-best).toFixed(2)}\u00a0dB`);
  expect(await page.locator('.warnings').first().innerText()).toContain('1 point failed.');

  const chapters = await page.locator('.chapter > h2').allInnerTexts();
  expect([chapters[0], ...chapters.slice(-2)]).toEqual(['The sweep', 'Inputs', 'Checks and versions']);
  const plot = page.getByRole('img', { name: 'Efficiency', exact: true }).first();
  expect(await plot.locator('text').allTextContents()).toEqual(
    expect.arrayContaining([`${network}${name}`, 'Frequency (MHz)', 'Total efficiency (dB)', 'Goal −1\u00a0dB']),
  );
  expect(await page.content()).not.toMatch(/NaN|undefined|Infinity/);
});
