import { root, whenChanged } from './prepare.mjs';
import type { BuildStep } from './step.ts';

/** In order: each name is a file in `steps/` that exports `step`. */
const STEPS = ['kernels', 'prisma', 'workflows', 'bundle', 'web'];

process.chdir(root);
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : STEPS) {
  const file = new URL(`steps/${name}.ts`, import.meta.url);
  const { step } = (await import(file.href)) as { step: BuildStep };
  await whenChanged(`dist/.stamps/${name}`, [...step.inputs, `tools/build/steps/${name}.ts`], async () => {
    console.error(`Building ${step.name}`);
    await step.run();
  });
}
