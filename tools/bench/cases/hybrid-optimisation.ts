import { isMeasuredNetwork } from '@portweave/campaign';
import { loadExample } from '@portweave/control/files/examples';
import { mean, times } from '@portweave/numerics';
import { antennaStage, checkCampaign, plainContext, runDirectly } from '@portweave/pipeline';
import { evaluate } from '@portweave/pipeline/evaluation/evaluate';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { measure, showPeer, showSeconds } from '../measure.ts';

const [SEEDS, PEER_SEEDS, TARGET_RATIO] = [10, 3, 100];
/** The peer may stop this far short of our efficiency, dB. */
const ALLOWANCE = 0.01;

interface Run {
  readonly efficiencyDb: number;
  readonly seconds: number;
}

/** The efforts that give one round of the global search, then two, and so on. */
const EFFORTS = [0.25, 0.5, 1, 2];

/** A function that optimises the hybrid with one seed and effort. */
async function prepare(): Promise<(seed: number, effort: number) => Promise<Run>> {
  const run = runDirectly(plainContext());
  const { point } = checkCampaign(loadExample('from-touchstone'));
  const { antenna } = await antennaStage(point, run);
  const [hybrid] = point.spec.networks;
  if (isMeasuredNetwork(hybrid)) throw new Error('The example has no network to optimise.');
  const bands = point.spec.bands.map((band) => ({ ...band, goals: { ecc: band.goals.ecc } }));
  return async (seed, effort) => {
    const network = { ...hybrid, optimise: { ...hybrid.optimise, effort } };
    const started = process.cpuUsage();
    const [design] = await run('optimise', { antenna, network, bands, seed, files: {}, part: 0 });
    const { user, system } = process.cpuUsage(started);
    const seconds = (user + system) / 1e6;
    return { seconds, efficiencyDb: evaluate({ ...point.spec, antenna, design, seed }).worst.efficiencyDb };
  };
}

async function forSeeds(count: number, run: (seed: number) => Promise<Run>): Promise<Run[]> {
  const runs: Run[] = [];
  for (const seed of times(count, (index) => index + 1)) runs.push(await run(seed));
  return runs;
}

async function peerRun(seed: number, targetDb: number): Promise<Run> {
  const script = ['tools/bench/peers/hybrid_optimisation.py', 'examples/data/monopoles-30mm.s2p'];
  const env = { OPENBLAS_NUM_THREADS: '1' };
  return JSON.parse((await measure('python3', [...script, String(targetDb), String(seed)], { env })).stdout) as Run;
}

const worstOf = (runs: readonly Run[]): number => Math.min(...runs.map(({ efficiencyDb }) => efficiencyDb));
const secondsOf = (runs: readonly Run[]): number => mean(runs.map(({ seconds }) => seconds));

export const benchmark: Benchmark = {
  title: 'The hybrid against scikit-rf with differential evolution',
  method:
    'The stripline hybrid of `examples/from-touchstone.yaml`: six free dimensions, all losses, ECC at most 0.3, 11 ' +
    "frequencies, one thread, no start-up. The peer solves the same lines with scikit-rf's `Circuit`, under SciPy's " +
    'differential evolution with 60 members and logarithmic widths. In the first row both stop within 0.01 dB of the ' +
    'optimum, and start again when they settle short of it, we with twice the effort. The second row is our default search, which does ' +
    'not know the optimum and goes on; it runs first, on cold code. Times are CPU time, as means of ten seeds, and of three for the peer.',
  async run() {
    const optimise = await prepare();
    const whole = await forSeeds(SEEDS, (seed) => optimise(seed, 1));
    const targetDb = worstOf(whole) - ALLOWANCE;
    const matched = await forSeeds(SEEDS, async (seed) => {
      let total = { seconds: 0, efficiencyDb: -Infinity };
      for (const effort of EFFORTS) {
        if (total.efficiencyDb >= targetDb) break;
        const { seconds, efficiencyDb } = await optimise(seed, effort);
        total = { seconds: total.seconds + seconds, efficiencyDb };
      }
      return total;
    });
    const theirs = await forSeeds(PEER_SEEDS, (seed) => peerRun(seed, targetDb));
    const row = (label: string, ours: readonly Run[]): Measurement => ({
      label,
      ours: showSeconds(secondsOf(ours)),
      peer: showPeer('scikit-rf and SciPy', secondsOf(theirs), secondsOf(ours)),
      error: `worst seed ${worstOf(ours).toFixed(3)} dB; theirs ${worstOf(theirs).toFixed(3)} dB`,
      peakMemoryMb: process.resourceUsage().maxRSS / 1024,
    });
    const met = secondsOf(theirs) >= TARGET_RATIO * secondsOf(matched);
    return [
      { ...row('To the same efficiency', matched), target: `${TARGET_RATIO} times as fast`, met },
      row('Our whole search', whole),
    ];
  },
};
