import { cheapCampaign } from '../../harness/campaigns.ts';
import { CLI, Home } from '../../harness/home.ts';
import type { Benchmark } from '../benchmark.ts';
import { measure } from '../measure.ts';

const MOST_GROWTH = 1.5;

async function sweep(points: number): Promise<{ msPerPoint: number; peakMemoryMb: number }> {
  const home = new Home();
  try {
    const file = home.write('sweep.json', cheapCampaign({ points, settings: { networks: [] } }));
    const { seconds, peakMemoryMb, stdout } = await measure(process.execPath, [CLI, 'run', file, '--json'], {
      env: home.env,
    });
    const completed = stdout.match(/^\{"index":\d+,.*"status":"completed"/gm)?.length;
    if (completed !== points) throw new Error(`Only ${completed ?? 0} of ${points} points were completed.`);
    return { msPerPoint: (1000 * seconds) / points, peakMemoryMb };
  } finally {
    await home.remove();
  }
}

export const benchmark: Benchmark = {
  title: 'A long sweep',
  method:
    '`portweave run --json` on an imported two-port at three frequencies with no network, in a new home. Each point ' +
    'stores an antenna of its own; none needs a child workflow. Time and memory include Temporal and PostgreSQL.',
  async run() {
    const [short, long] = [await sweep(1000), await sweep(10_000)];
    const [time, memory] = [long.msPerPoint / short.msPerPoint, long.peakMemoryMb / short.peakMemoryMb];
    return [
      { label: '1,000 points', ours: `${short.msPerPoint.toFixed(1)} ms a point`, peakMemoryMb: short.peakMemoryMb },
      {
        label: '10,000 points',
        ours: `${long.msPerPoint.toFixed(1)} ms a point (${time.toFixed(2)} times; memory ${memory.toFixed(2)} times)`,
        peakMemoryMb: long.peakMemoryMb,
        target: `both within ${MOST_GROWTH} times`,
        met: time <= MOST_GROWTH && memory <= MOST_GROWTH,
      },
    ];
  },
};
