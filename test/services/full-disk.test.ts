import { freeBytes } from '@portweave/runtime';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { cheapCampaign, makeHome } from '../support/index.ts';

const POINTS = 12;
const disk = mkdtempSync(join(tmpdir(), 'portweave-disk-'));
// Only root may mount. The test of a full external database needs no such right.
const mounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=160m', 'tmpfs', disk]).status === 0;

afterAll(() => {
  if (mounted) execFileSync('umount', ['-l', disk]);
  rmdirSync(disk);
});

it.runIf(mounted)('says that the disk is full, and resumes once there is room', async () => {
  const home = makeHome({ PORTWEAVE_HOME: join(disk, 'home'), PORTWEAVE_LOG_LEVEL: 'info' });
  const full = { status: 1, stderr: expect.stringMatching(/The disk that holds .* is full.*portweave resume/) };
  const run = home.start(['run', home.write('c.json', cheapCampaign({ points: POINTS })), '--threads', '1']);
  await run.printed(/point finished/);
  const filler = join(disk, 'filler');
  expect(() => writeFileSync(filler, Buffer.alloc(freeBytes(disk) + 2 ** 24))).toThrow('ENOSPC');
  expect(statSync(filler).size).toBeGreaterThan(0);

  expect(await run.ended).toMatchObject(full);
  expect(await home.run(['resume'])).toMatchObject(full);
  expect(home.runningServices()).toEqual([]);

  rmSync(filler);
  const { points } = await home.json(['resume']);
  expect(points.map(({ status }) => status)).toEqual(Array(POINTS).fill('completed'));
});
