import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { CLI, Home, ROOT } from '../../harness/home.ts';
import type { Benchmark } from '../benchmark.ts';
import { measure, medianCost, repeat, showSeconds, type ProcessCost } from '../measure.ts';
import { SOLVER_BOUND_SWEEP, SOLVER_BOUND_WORDS } from '../solver-bound-sweep.ts';

const THREADS = 2;
const MOST_SHARE = 0.15;

/** Bundled as the product is, so that the same code runs at the same speed. */
async function bareSeconds(file: string, scratch: string): Promise<number> {
  const outfile = join(scratch, 'bare-points.mjs');
  buildSync({
    entryPoints: [join(ROOT, 'tools/bench/peers/bare-points.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  });
  const shares = Array.from({ length: THREADS }, (_, first) => [outfile, file, String(first), String(THREADS)]);
  const costs = await Promise.all(shares.map((args) => measure(process.execPath, args)));
  return Math.max(...costs.map(({ seconds }) => seconds));
}

async function bothWays(scratch: string): Promise<ProcessCost & { readonly bare: number; readonly share: number }> {
  const home = new Home();
  try {
    const file = home.write('sweep.json', SOLVER_BOUND_SWEEP);
    await home.json(['list']);
    const cost = await measure(process.execPath, [CLI, 'run', file, '--threads', String(THREADS)], { env: home.env });
    const bare = await bareSeconds(file, scratch);
    return { ...cost, bare, share: 1 - bare / cost.seconds };
  } finally {
    await home.remove();
  }
}

export const benchmark: Benchmark = {
  title: 'Orchestration and storage',
  method:
    `${SOLVER_BOUND_WORDS} \`portweave run\` on two threads, with starting and stopping the services, against the same ` +
    'points shared between two bare processes that store nothing. The share is the difference over the first time, ' +
    'and the row is the median of three such pairs.',
  async run(scratch) {
    const pairs = await repeat(3, () => bothWays(scratch));
    const { share, seconds, bare, peakMemoryMb } = medianCost(pairs, (pair) => pair.share);
    return [
      {
        label: 'Share of a solver-bound sweep',
        ours: `${(100 * share).toFixed(1)} % (${showSeconds(seconds)} against ${showSeconds(bare)} bare)`,
        peakMemoryMb,
        target: `under ${100 * MOST_SHARE} %`,
        met: share < MOST_SHARE,
      },
    ];
  },
};
