import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { rollup, type Plugin } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { LIBRARY_ENTRIES } from '../library.ts';
import { run } from '../prepare.mjs';
import type { BuildStep } from '../step.ts';

/** Projects export their source, so their imports are led to what the compiler emitted. */
const emitted: Plugin = {
  name: 'emitted-declarations',
  resolveId(source) {
    const [, project, path = 'index'] = (/^@portweave\/([^/]+)(?:\/(.+))?$/.exec(source) ?? []) as (
      string | undefined
    )[];
    return project && resolve(`libs/${project}/dist/${path}.d.ts`);
  },
};

export const step: BuildStep = {
  name: "the library's declarations",
  inputs: ['apps/library', 'libs', 'package.json'],
  async run() {
    run(process.execPath, ['node_modules/typescript/bin/tsc', '--build', 'apps/library']);
    rmSync('dist/types', { recursive: true, force: true });
    const bundle = await rollup({
      input: Object.fromEntries(LIBRARY_ENTRIES.map((name) => [name, `apps/library/dist/${name}.d.ts`])),
      plugins: [emitted, dts()],
      treeshake: { moduleSideEffects: false },
    });
    await bundle.write({ dir: 'dist/types', entryFileNames: '[name].d.ts', chunkFileNames: 'shared-[hash].d.ts' });
    await bundle.close();
  },
};
