import type { CampaignResult } from '@portweave/campaign';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, sharedHome } from '../support/index.ts';

const home = sharedHome();
const example = (name: string) => join(ROOT, 'examples', name);
const written = (name: string) => readFileSync(join(home.folder, name), 'utf8');
const designNamed = ({ points }: CampaignResult, name: string) =>
  points[0].designs.find((design) => design.name === name)!;

it('inspects files, and tells defects from files without data', async () => {
  home.write('half.s2p', '# HZ S RI R 50\n1e6 0.1 0.2 0.3 0.4 0 0 0 0');
  expect(await home.json(['inspect', 'half.s2p'])).toMatchObject({
    ports: 2,
    frequenciesHz: [1e6],
    referenceOhms: [50, 50],
    s: [
      [
        [
          [0.1, 0.2],
          [0, 0],
        ],
        [
          [0.3, 0.4],
          [0, 0],
        ],
      ],
    ],
    defects: [{ code: 'halfMeasured' }],
  });
  expect(await home.json(['inspect', example('data/dipoles.out')])).toMatchObject({
    thetaCount: 13,
    phiCount: 24,
    frequenciesHz: [290e6, 300e6, 310e6],
  });
  const paired = await home.run([
    'inspect',
    example('data/dipoles.s2p'),
    '--band',
    '290:310',
    '--patterns',
    example('data/dipoles.out'),
  ]);
  expect(paired).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Defect: There is no pattern at 292 MHz'),
  });
  home.write('empty.s3p', '# GHZ S MA R 50\n');
  expect(await home.run(['inspect', 'empty.s3p', '--json'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('no network data'),
  });
});

it('solves a campaign as Windows saves it, like the clean one', async () => {
  const data = readFileSync(example('data/dipoles.s2p'), 'utf8');
  const campaign = (path: string, spacing: string) =>
    `band: { start: 290 MHz, stop: 310 MHz }\nantenna:\n  type: imported\n  touchstone: ${path}\n  spacing: ${spacing}\n`;
  home.write('clean.s2p', data);
  home.write('clean.yaml', campaign('clean.s2p', '100.5 mm'));
  home.write(
    'mes données/paire é.S2P',
    Buffer.from(`! é\r\n${data.replaceAll('.', ',').replaceAll('\n', '\r\n').toUpperCase()}\x1a`, 'latin1'),
  );
  home.write(
    'saved.yaml',
    Buffer.from(`\ufeff${campaign('mes données\\paire é.S2P', '100500,0 µm').replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  for (const name of ['clean', 'saved'])
    expect((await home.json(['solve', `${name}.yaml`, '--out', name])).points[0].antenna).toMatchObject({
      spacing: 100.5,
    });
  expect(written('saved/antenna.s2p')).toBe(written('clean/antenna.s2p'));
});

it('gives a slot pair the same figures after export and import, alone and behind its network', async () => {
  const sections = [{ line: { impedance: 40, length: 60 } }, { bridge: { impedance: 120, length: 80 } }];
  const shared = { band: { start: 770, stop: 820, points: 3 }, evaluate: { realisations: 1000 } };
  const networks = [{ name: 'bridged', line: { type: 'ideal' }, sections }];
  const board = { length: 120, width: 45, substrate: 'fr4', height: 0.8 };
  const run = (settings: object, ...flags: string[]) =>
    home.json(['run', home.write('c.json', JSON.stringify({ ...shared, ...settings })), ...flags]);
  const imported = (stem: string, patterns: unknown) => ({ type: 'imported', touchstone: `${stem}.s2p`, patterns });

  const own = await run({
    antenna: { type: 'slots', board, s1: 43.4, s2: 9, d: 26, b: 7.3, w: 5, accuracy: 'draft' },
    networks,
  });
  expect((await home.run(['export', own.id, '--out', 'own'])).status).toBe(0);
  const again = await run({
    antenna: imported('own/antenna', ['own/antenna-port1.ffd', 'own/antenna-port2.ffd']),
    networks: [...networks, { name: 'from file', touchstone: 'own/bridged/network.s4p' }],
  });
  const together = await run({ antenna: imported('own/bridged/combined', 'own/bridged/combined-patterns.csv') });

  for (const [ours, theirs] of [
    [designNamed(own, 'none'), designNamed(again, 'none')],
    [designNamed(own, 'bridged'), designNamed(again, 'bridged')],
    [designNamed(own, 'bridged'), designNamed(again, 'from file')],
    [designNamed(own, 'bridged'), designNamed(together, 'none')],
  ])
    for (const figure of ['efficiencyDb', 'ecc', 'capacity', 'diversityGainDb'] as const)
      expect(Math.abs(theirs.mean[figure] - ours.mean[figure]), figure).toBeLessThan(figure === 'ecc' ? 0.005 : 0.02);
});

it('sets measurements beside a design, and exports every figure', async () => {
  const result = await home.json(['run', example('measured.yaml'), '--out', 'measured']);
  const [network, feeds, chamber] = designNamed(result, 'hybrid').measured!;
  expect(network.difference.portLossDb).toBeGreaterThan(0);
  expect(network.mean.efficiencyDb).toBeCloseTo(designNamed(result, 'hybrid as built').mean.efficiencyDb, 6);
  expect(Math.abs(feeds.difference.efficiencyDb)).toBeLessThan(0.2);
  expect(Math.abs(chamber.mean.efficiencyDb - network.mean.efficiencyDb)).toBeLessThan(
    3 * chamber.chamber!.standardError.efficiencyDb,
  );

  expect(JSON.parse(written('measured/results.json')).points).toEqual(result.points);
  const [names, bare] = written('measured/summary.csv')
    .split('\r\n')
    .map((line) => line.split(','));
  expect(Number(bare[names.indexOf('mean.efficiencyDb')])).toBe(designNamed(result, 'none').mean.efficiencyDb);
  expect(written('measured/measured.csv').trim().split('\r\n')).toHaveLength(1 + 3 * 11);
});

it('keeps a name that looks like a formula as text in the tables', async () => {
  const networks = [{ name: '=1+1', line: { type: 'ideal' }, sections: [{ line: { impedance: 50, length: 10 } }] }];
  home.write(
    'formula.json',
    JSON.stringify({
      band: { start: 300, stop: 300 },
      antenna: { type: 'imported', touchstone: example('data/dipoles.s2p') },
      networks,
    }),
  );
  await home.json(['run', 'formula.json', '--out', 'formula']);
  for (const table of ['summary', 'frequencies', 'capacity', 'diversity'])
    expect(written(`formula/${table}.csv`)).toContain(`,"'=1+1",`);
});
