import { freeBytes } from '@portweave/runtime';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmdirSync, rmSync, statSync, truncateSync } from 'node:fs';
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
  const full = { status: 1, stderr: expect.stringMatching(/The disk .* is full.*portweave resume/) };
  const filler = join(disk, 'filler');
  const fill = () => expect(() => appendFileSync(filler, Buffer.alloc(freeBytes(disk) + 2 ** 24))).toThrow('ENOSPC');
  const run = home.start(['run', home.write('c.json', cheapCampaign({ points: POINTS })), '--threads', '1']);
  await run.printed(/point finished/);
  fill();
  expect(await run.ended).toMatchObject(full);

  // With no room the services cannot start; with a little they start, and may fail at any write.
  for (const spareKb of [0, 64, 4096]) {
    fill();
    truncateSync(filler, statSync(filler).size - spareKb * 1024);
    expect(await home.run(['resume'])).toMatchObject(full);
    expect(home.runningServices()).toEqual([]);
  }

  rmSync(filler);
  const { points } = await home.json(['resume']);
  expect(points.map(({ status }) => status)).toEqual(Array(POINTS).fill('completed'));
});
