import type { Check } from '@portweave/control';
import { findTemporalBinary, readSettings } from '@portweave/runtime';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, copyFileSync, existsSync, readFileSync, statSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { cheapCampaign, CLI, makeHome } from '../support/index.ts';

const NOBODY = { uid: 65534, gid: 65534 };
const nobodyCanRun =
  process.getuid?.() === 0 && spawnSync(process.execPath, [CLI, '--version'], { ...NOBODY, cwd: '/' }).status === 0;

it('lets two commands start at the same moment on a new home, and leaves no process', async () => {
  const home = makeHome();
  const files = ['One', 'Two'].map((name) => home.write(`${name}.json`, cheapCampaign({ name })));
  const results = await Promise.all(files.map((file) => home.json(['run', file])));
  expect(results).toMatchObject(['One', 'Two'].map((name) => ({ name, status: 'completed' })));
  expect(home.runningServices()).toEqual([]);
});

it('locks its database with a private password, and starts a service again when it dies', async () => {
  const home = makeHome();
  const worker = home.start(['worker', '--threads', '1']);
  await worker.printed(/worker started/);
  const [port] = home.service('postgres')!.ports;
  const passwordFile = join(home.path, 'postgres/password');
  expect(statSync(passwordFile).mode & 0o077).toBe(0);
  expect(readFileSync(passwordFile, 'utf8')).toMatch(/^[0-9a-f]{48}$/);
  const stranger = new pg.Client({ host: '127.0.0.1', port, user: 'portweave', password: 'wrong', ssl: false });
  await expect(stranger.connect()).rejects.toThrow('password authentication failed');

  await Promise.all([home.killService('postgres'), home.killService('temporal')]);
  await worker.until('both services run again', () => home.runningServices().length === 2);
  const checks = await home.json<Check[]>(['doctor']);
  expect(checks.map(({ name }) => name).join()).toBe('Installation,Settings,Home,PostgreSQL,Temporal,Work');
  expect(home.runningServices()).toHaveLength(2);
  expect((await worker.stop('SIGTERM')).status).toBe(0);
  expect(home.runningServices()).toEqual([]);
});

it('opens its data again when the machine gains or loses a PostgreSQL of its own', async () => {
  const home = makeHome();
  const folders = home.env.PATH.split(delimiter);
  const packaged = { PATH: folders.filter((folder) => !existsSync(join(folder, 'initdb'))).join(delimiter) };
  const first = await home.json(['run', home.write('1.json', cheapCampaign({ name: 'One' }))], packaged);
  const second = await home.json(['run', home.write('2.json', cheapCampaign({ name: 'Two' }))]);
  expect(await home.json(['show', first.id])).toEqual(first);
  expect(await home.json(['show', second.id], packaged)).toEqual(second);
});

// Under any other user than root, every test here is this test.
it.runIf(nobodyCanRun)('runs for an ordinary user', async () => {
  const home = makeHome();
  const binary = join(home.folder, 'temporal');
  copyFileSync(findTemporalBinary(readSettings(home.env))!, binary);
  chownSync(home.folder, NOBODY.uid, NOBODY.gid);
  const env = { ...home.env, HOME: home.folder, PORTWEAVE_CACHE: home.folder, PORTWEAVE_TEMPORAL_BINARY: binary };
  const args = [CLI, 'run', home.write('c.json', cheapCampaign())];
  const { status, stderr } = spawnSync(process.execPath, args, { ...NOBODY, cwd: home.folder, env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  expect(home.runningServices()).toEqual([]);
});

it('names the setting, and never the password, when an external service does not answer', async () => {
  const deaf = createServer((socket) => socket.destroy());
  await once(deaf.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void deaf.close());
  const address = `127.0.0.1:${(deaf.address() as AddressInfo).port}`;
  const home = makeHome();

  const listed = await home.run(['list'], { PORTWEAVE_DATABASE_URL: `postgresql://me:secret@${address}/lab` });
  expect(listed).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\/lab cannot.*\n.*PORTWEAVE_DATABASE_URL/),
  });
  expect(listed.stderr).not.toContain('secret');

  const examined = await home.run(['doctor'], { TEMPORAL_ADDRESS: address });
  expect(examined).toMatchObject({ status: 1, stdout: expect.stringMatching(/FAIL +Temporal.*\n.*TEMPORAL_ADDRESS/) });
  expect(home.runningServices()).toEqual([]);
});
