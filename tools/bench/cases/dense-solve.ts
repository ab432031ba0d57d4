import { times } from '@portweave/numerics';
import {
  factorSymmetric,
  packedIndex,
  splitMatrix,
  symmetricMatrix,
  withWorkspace,
  type SymmetricMatrix,
  type Workspace,
} from '@portweave/numerics/dense/index';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { measure, showPeer, showSeconds } from '../measure.ts';

const [SIZE, COLUMNS, RUNS] = [2000, 50, 5];

interface TimedSolve {
  readonly seconds: number;
  readonly re: readonly number[];
  readonly im: readonly number[];
}

/** j e^(−jkR)/R between patches on a grid, a tenth of a wavelength apart. */
function impedanceMatrix(space: Workspace): SymmetricMatrix {
  const matrix = symmetricMatrix(space, SIZE);
  for (let row = 0; row < SIZE; row++) {
    for (let col = 0; col <= row; col++) {
      const apart = Math.hypot(
        (row % COLUMNS) - (col % COLUMNS),
        Math.floor(row / COLUMNS) - Math.floor(col / COLUMNS),
        0.3,
      );
      matrix.re[packedIndex(row, col)] = Math.sin(0.2 * Math.PI * apart) / apart;
      matrix.im[packedIndex(row, col)] = Math.cos(0.2 * Math.PI * apart) / apart;
    }
  }
  return matrix;
}

function solveOurs(threads: number, scratch: string): TimedSolve {
  return withWorkspace(threads, (space) => {
    const matrix = impedanceMatrix(space);
    for (const part of ['re', 'im'] as const) writeFileSync(join(scratch, `${part}.f64`), matrix[part]);
    const side = splitMatrix(space, 1, SIZE);
    side.re[0] = 1;
    const runs = times(RUNS, () =>
      space.scope(() => {
        const started = performance.now();
        const { re, im } = factorSymmetric(space, matrix).solve(side);
        return { seconds: (performance.now() - started) / 1000, re: [...re], im: [...im] };
      }),
    );
    return runs.sort((a, b) => a.seconds - b.seconds)[0];
  });
}

async function compare(threads: number, scratch: string): Promise<Measurement> {
  const ours = solveOurs(threads, scratch);
  const { stdout } = await measure(
    'python3',
    ['tools/bench/peers/dense_solve.py', scratch, String(SIZE), String(RUNS)],
    { env: { OPENBLAS_NUM_THREADS: String(threads) } },
  );
  const theirs = JSON.parse(stdout) as TimedSolve & { routine: string };
  const apart = Math.hypot(...ours.re.map((re, row) => Math.hypot(re - theirs.re[row], ours.im[row] - theirs.im[row])));
  return {
    label: threads === 1 ? 'One thread' : 'Two threads',
    ours: showSeconds(ours.seconds),
    peer: showPeer(`\`${theirs.routine}\``, theirs.seconds, ours.seconds),
    error: `${(apart / Math.hypot(...theirs.re, ...theirs.im)).toExponential(0)} apart`,
    peakMemoryMb: process.resourceUsage().maxRSS / 1024,
    target: 'at most twice its time',
    met: ours.seconds <= 2 * theirs.seconds,
  };
}

export const benchmark: Benchmark = {
  title: 'A complex-symmetric solve against OpenBLAS',
  method:
    'A free-space impedance matrix with 2,000 unknowns and one right-hand side; the best of five runs, without start-up. ' +
    'Portweave factors in single precision and refines in double. SciPy runs the faster of `zsysv` and `zgesv` in place. ' +
    'The error is the relative difference of the two solutions.',
  run: async (scratch) => [await compare(1, scratch), await compare(2, scratch)],
};
