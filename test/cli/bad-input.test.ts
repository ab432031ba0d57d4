import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MONOPOLE_DATA, ROOT, sharedHome } from '../support/index.ts';

const home = sharedHome();
const example = (name) => readFileSync(join(ROOT, `examples/${name}.yaml`), 'utf8');
const [RODS, IMPORTED] = [example('monopoles'), example('from-touchstone')];
home.write('data/monopoles-30mm.s2p', readFileSync(MONOPOLE_DATA));

async function expectRefusal(args, message) {
  const { status, stdout, stderr } = await home.run(args);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(existsSync(home.path), 'a service started').toBe(false);
}

it.each([
  ['an unknown key', RODS.replace('spacing', 'spaceing'), /^bad\.yaml:9:\d+ .*Did you mean spacing\?/],
  ['a wrong unit', RODS.replace('90.1 mm', '90.1 MHz'), /^bad\.yaml:7:\d+ .*Use mm/],
  ['rods that overlap', RODS.replace('30 mm', '2 mm'), /^bad\.yaml:9:\d+ .*2 mm.*3 mm/],
  [
    'a size that the ports exceed',
    IMPORTED.replace('topology: hybrid', 'topology: search\n    search: { maxSize: { width: 20 mm } }'),
    /^bad\.yaml:12:\d+ .*outer ports are 30 mm apart/,
  ],
  ['a band outside the data', IMPORTED.replace('800 MHz', '1.8 GHz'), /^bad\.yaml:\d+:\d+ .*covers 600 MHz to 1 GHz/],
  ['a missing data file', IMPORTED.replace('30mm', '31mm'), /^bad\.yaml:6:\d+ .*31mm\.s2p\. There is no such file/],
  ['an empty file', '', /^bad\.yaml:1:1 .*empty/],
  ['bytes that are no text', Uint8Array.of(137, 80, 78, 71, 0, 0, 0, 13, 73, 72), /^bad\.yaml .*plain text/],
])('refuses %s before any service starts', async (_, content, message) => {
  home.write('bad.yaml', content);
  await expectRefusal(['run', 'bad.yaml', '--json'], message);
});

it.each([
  [['run', 'absent.yaml'], /^absent\.yaml {2}There is no such file/],
  [['run', 'data'], /This is a folder/],
  [['run', join(ROOT, 'examples/monopoles.yaml'), '--out', 'data/monopoles-30mm.s2p/x'], /cannot be made or written/],
  [['run', '--threads', '0'], /whole number from 1 to 256/],
  [['solve', 'absent.yaml'], /--out/],
  [['export', 'abc', '--out', 'x', '--format', 'pdf'], /"pdf" is not a format\. Use: report/],
  [['lsit'], /Did you mean list\?/],
  [['init', '--example', '../package'], /No example is named/],
])('refuses %j', async (args, message) => {
  await expectRefusal(args, message);
});

it('never overwrites a campaign, and copies the data of an example', async () => {
  expect((await home.run(['init', 'new/mine.yaml', '--example', 'from-touchstone'])).status).toBe(0);
  expect(await home.json(['check', 'new/mine.yaml'])).toMatchObject({ ports: 2, pointCount: 1 });
  expect(JSON.parse(readFileSync(join(home.folder, 'new/campaign.schema.json'), 'utf8')).required).toEqual(['antenna']);
  await expectRefusal(['init', 'new/mine.yaml'], /never overwrites/);
});

it("keeps a name's escape sequences from the terminal", async () => {
  home.write('loud.yaml', RODS.replace(/^name: .*/, 'name: "a\\e[2Jb"'));
  expect((await home.run(['check', 'loud.yaml'])).stdout).toMatch(/^a \[2Jb: 1 point/);
});
