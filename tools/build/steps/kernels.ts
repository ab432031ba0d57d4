import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { KERNEL_LIBRARIES, MAX_PAGES, PAGE_BYTES } from '../../../libs/numerics/src/dense/layout.ts';
import type { BuildStep } from '../step.ts';

/** No heap and no start-up code: many threads run these modules on one memory. */
const FLAGS = [
  '-O3 --noAssert --runtime stub --use abort= --enable simd,threads',
  `--importMemory --noExportMemory --sharedMemory --maximumMemory ${MAX_PAGES}`,
].flatMap((line) => line.split(' '));

async function compile(entry: string, memoryBase: number): Promise<Uint8Array> {
  const { createMemoryStream, main } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const stderr = createMemoryStream();
  const { error } = await main([entry, ...FLAGS, '--memoryBase', String(memoryBase), '--outFile', 'kernels.wasm'], {
    // The linter and the formatter refuse a decorator on a function, so the sources have it as a comment.
    readFile: (name) => (existsSync(name) ? readFileSync(name, 'utf8').replaceAll('// @inline', '@inline') : null),
    stderr,
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

export const step: BuildStep = {
  name: 'the SIMD kernels',
  inputs: [...KERNEL_LIBRARIES.map((name) => `libs/${name}/assembly`), 'libs/numerics/src/dense/layout.ts'],
  async run() {
    for (const [page, name] of KERNEL_LIBRARIES.entries()) {
      const entry = `libs/${name}/assembly/index.ts`;
      if (!existsSync(entry)) continue;
      const base64 = Buffer.from(await compile(entry, page * PAGE_BYTES + 1024)).toString('base64');
      mkdirSync(`libs/${name}/src/generated`, { recursive: true });
      // As source, so that the module travels inside any bundle.
      writeFileSync(
        `libs/${name}/src/generated/kernels.ts`,
        `export const kernels = ${JSON.stringify({ name, base64 })};\n`,
      );
    }
  },
};
