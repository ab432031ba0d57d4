import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { expect, it, onTestFinished } from 'vitest';
import { readSettings } from '../settings.ts';
import { packagedPrograms } from './packaged-programs.ts';
import { postgresPrograms } from './programs.ts';

function installation(script) {
  const folder = mkdtempSync(join(tmpdir(), 'portweave-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'bin'));
  for (const name of ['initdb', 'postgres'])
    writeFileSync(join(folder, 'bin', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return join(folder, 'bin');
}

const versionIn = (folder) => execFileSync(join(folder, 'postgres'), ['--version'], { encoding: 'utf8' }).trim();

it("prefers the machine's own PostgreSQL, if it runs and can share its data with the packaged one", () => {
  const same = installation(`echo '${versionIn(packagedPrograms(readSettings().cache, false))}'`);
  const unfit = [installation("echo 'postgres (PostgreSQL) 15.18'"), installation('exit 127')];
  expect(postgresPrograms(readSettings({ PATH: [...unfit, same].join(delimiter) }))).toBe(same);
  expect(unfit).not.toContain(postgresPrograms(readSettings({ PATH: unfit.join(delimiter) })));
});

it('takes the chosen programs whatever their version, and refuses a folder without them', () => {
  const old = installation("echo 'postgres (PostgreSQL) 15.18'");
  expect(postgresPrograms(readSettings({ PORTWEAVE_POSTGRES_PROGRAMS: old }))).toBe(old);
  expect(() => postgresPrograms(readSettings({ PORTWEAVE_POSTGRES_PROGRAMS: join(old, '..') }))).toThrow(
    /^PORTWEAVE_POSTGRES_PROGRAMS .* holds no initdb/,
  );
});
