import { loadExample } from '@portweave/control/files/examples';
import { mean, times } from '@portweave/numerics';
import { antennaStage, checkCampaign, plainContext, runDirectly } from '@portweave/pipeline';
import { evaluate } from '@portweave/pipeline/evaluation/evaluate';
import type { Benchmark } from '../benchmark.ts';
import { measure, showPeer, showSeconds } from '../measure.ts';

const [SEEDS, PEER_SEEDS, TARGET_RATIO] = [10, 3, 100];
/** The peer may stop this far short of our efficiency, dB. */
const ALLOWANCE = 0.01;

interface Run {
  readonly efficiencyDb: number;
  readonly seconds: number;
}

async function ourRuns(): Promise<Run[]> {
  const run = runDirectly(plainContext());
  const { point } = checkCampaign(loadExample('from-touchstone'));
  const { antenna } = await antennaStage(point, run);
  const { networks, bands } = point.spec;
  const runs: Run[] = [];
  for (const seed of times(SEEDS, (index) => index + 1)) {
    const started = performance.now();
    const [design] = await run('optimise', { antenna, network: networks[0], bands, seed, files: {}, part: 0 });
    const seconds = (performance.now() - started) / 1000;
    runs.push({ seconds, efficiencyDb: evaluate({ ...point.spec, antenna, design, seed }).worst.efficiencyDb });
  }
  return runs;
}

export const benchmark: Benchmark = {
  title: 'The hybrid against scikit-rf with differential evolution',
  method:
    'The stripline hybrid of `examples/from-touchstone.yaml`: six free dimensions, all losses, 11 frequencies, one thread, ' +
    'no start-up. Our time is the mean of ten seeds, the first of them cold, and covers the whole search and its notes. ' +
    "The peer solves the same lines with scikit-rf's `Circuit`, under SciPy's differential evolution with 60 members and " +
    'logarithmic widths. It is told our result and stops within 0.01 dB of it; its time is the mean of three seeds.',
  async run() {
    const ours = await ourRuns();
    const ourWorst = Math.min(...ours.map(({ efficiencyDb }) => efficiencyDb));
    const theirs: Run[] = [];
    for (const seed of times(PEER_SEEDS, (index) => index + 1)) {
      const settings = ['examples/data/monopoles-30mm.s2p', String(ourWorst - ALLOWANCE), String(seed)];
      const env = { OPENBLAS_NUM_THREADS: '1' };
      const { stdout } = await measure('python3', ['tools/bench/peers/hybrid_optimisation.py', ...settings], { env });
      theirs.push(JSON.parse(stdout) as Run);
    }
    const [ourSeconds, theirSeconds] = [ours, theirs].map((runs) => mean(runs.map(({ seconds }) => seconds)));
    const reached = theirs.map(({ efficiencyDb }) => efficiencyDb.toFixed(3)).join(', ');
    return [
      {
        label: 'Hybrid optimised',
        ours: showSeconds(ourSeconds),
        peer: showPeer('scikit-rf and SciPy', theirSeconds, ourSeconds),
        error: `ours ${ourWorst.toFixed(3)} dB or better; theirs ${reached} dB`,
        peakMemoryMb: process.resourceUsage().maxRSS / 1024,
        target: `${TARGET_RATIO} times as fast`,
        met: theirSeconds >= TARGET_RATIO * ourSeconds,
      },
    ];
  },
};
