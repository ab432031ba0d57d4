// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const LOCK_POLL_MS = 100;
const LONGEST_BUILD_MS = 600_000;
const NOT_SOURCE = /^(node_modules|dist|generated|fixtures)$|\.test\.tsx?$/;

/**
 * Runs a command in the checkout, and exits when it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {1 | 2} output the descriptor that takes its standard output
 */
export function run(command, args, output = 2) {
  const shell = process.platform === 'win32' && command !== process.execPath;
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', output, 2], shell });
  if (status !== 0) process.exit(1);
}

/**
 * @param {string} path relative to the checkout
 * @returns {string[]}
 */
function sourceFiles(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(root, path))
    .filter((name) => !NOT_SOURCE.test(name))
    .sort()
    .flatMap((name) => sourceFiles(`${path}/${name}`));
}

/**
 * A hash of the source files under these paths.
 * @param {readonly string[]} paths
 * @returns {string}
 */
export function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(sourceFiles)) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/**
 * Does the work unless its stamp shows that it was done for these very inputs.
 * @param {string} stamp
 * @param {readonly string[]} inputs
 * @param {() => Promise<void> | void} work
 * @returns {Promise<void>}
 */
export async function whenChanged(stamp, inputs, work) {
  const file = join(root, stamp);
  const current = fingerprint(inputs);
  if (existsSync(file) && readFileSync(file, 'utf8') === current) return;
  await work();
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, current);
}

/**
 * @param {string} lock
 * @returns {boolean}
 */
function isHeld(lock) {
  try {
    // An empty file gives pid 0, which counts as alive: its owner is about to fill it.
    const pid = Number(readFileSync(lock, 'utf8'));
    return Date.now() - statSync(lock).mtimeMs < LONGEST_BUILD_MS && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'EPERM';
  }
}

/**
 * Commands that start together take turns, so that neither builds over the other.
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
async function alone(work) {
  const lock = join(root, '.build.lock');
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      // In a checkout that this user cannot write, there is nothing to build over.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') return work();
      if (isHeld(lock)) await setTimeout(LOCK_POLL_MS);
      else rmSync(lock, { force: true });
    }
  }
  const release = () => rmSync(lock, { force: true });
  process.once('exit', release);
  await work();
  process.off('exit', release);
  release();
}

/** Installs and builds whatever is missing or stale. */
export const prepare = () => alone(installAndBuild);

async function installAndBuild() {
  await whenChanged('node_modules/.portweave-installed', ['package-lock.json'], () => {
    console.error('Installing dependencies');
    const verb = existsSync(join(root, 'node_modules')) ? 'install' : 'ci';
    // `npm install --global` of a git URL hands its flag down to this script.
    run('npm', [verb, '--global=false', '--include=dev', '--ignore-scripts', '--loglevel=error']);
  });
  await whenChanged(
    'dist/.stamps/all',
    ['apps', 'libs', 'prisma', 'examples', 'tools/build', 'package.json', 'package-lock.json'],
    () => {
      run(process.execPath, ['--import', 'tsx', 'tools/build/build.ts']);
    },
  );
}

/** The library's declarations take a while and only a package needs them, so `prepare` leaves them out. */
export function buildTypes() {
  run(process.execPath, ['--import', 'tsx', 'tools/build/build.ts', 'types']);
}
