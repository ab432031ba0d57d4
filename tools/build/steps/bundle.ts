import { build } from 'esbuild';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { LIBRARY_ENTRIES, manifest } from '../library.ts';
import { fingerprint } from '../prepare.mjs';
import type { BuildStep } from '../step.ts';

const ENTRY_POINTS = {
  cli: 'apps/cli/src/main.ts',
  'compute-thread': 'libs/activities/src/compute-thread.ts',
  'check-thread': 'libs/api/src/checking/check-thread.ts',
  ...Object.fromEntries(LIBRARY_ENTRIES.map((name) => [`library/${name}`, `apps/library/src/${name}.ts`])),
};

/** Every project whose code can change a stored figure. */
const SCIENCE = 'input numerics rf patterns solver mimo networks layout antennas campaign pipeline'.split(' ');

/** Bundled CommonJS packages still call `require` for Node's own modules. */
const REQUIRE_SHIM =
  "import { createRequire as shimRequire } from 'node:module'; const require = shimRequire(import.meta.url);";

export const step: BuildStep = {
  name: 'the command line and the library',
  inputs: ['apps', 'libs', 'prisma', 'examples', 'package.json'],
  async run() {
    const stale = existsSync('dist') ? readdirSync('dist').filter((name) => name.startsWith('part-')) : [];
    for (const name of stale) rmSync(`dist/${name}`);
    await build({
      entryPoints: ENTRY_POINTS,
      outdir: 'dist',
      chunkNames: 'part-[name]-[hash]',
      bundle: true,
      splitting: true,
      minifyWhitespace: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      jsx: 'automatic',
      external: Object.keys(manifest.dependencies),
      banner: { js: REQUIRE_SHIM },
      define: {
        'process.env.NODE_ENV': '"production"',
        'process.env.PORTWEAVE_VERSION': JSON.stringify(manifest.version),
        'process.env.PORTWEAVE_SCIENCE_HASH': JSON.stringify(fingerprint(SCIENCE.map((name) => `libs/${name}`))),
      },
      logLevel: 'warning',
    });
  },
};
