import { InputError } from '@portweave/input';
import { checkCampaign } from '@portweave/pipeline';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { medianCost, showSeconds } from '../measure.ts';
import { rodsOnPlate } from '../rods-on-plate.ts';
import { timeSolve, type SolveCost } from '../solve-command.ts';

const SIZES = [1250, 2500, 5000, 10_000];
const RUNS = 3;
const [THREADED_SIZE, TARGET_SPEED_UP] = [10_000, 1.7];

function unknownsOf(side: number): number {
  try {
    return (
      checkCampaign({ text: JSON.stringify(rodsOnPlate(side)), fileName: 'plate.json', files: {} }).estimate
        ?.unknowns ?? Infinity
    );
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}

/** The campaign with about the largest plate that stays within this many unknowns. */
function campaignWith(unknowns: number): object {
  let [small, large] = [200, 5000];
  while (large - small > 10) {
    const side = Math.round((small + large) / 2);
    if (unknownsOf(side) <= unknowns) small = side;
    else large = side;
  }
  return rodsOnPlate(small);
}

export const benchmark: Benchmark = {
  title: 'How the field solver grows',
  method:
    '`portweave solve` on two rods and an ever larger plate with no symmetry, at one frequency and with patterns: ' +
    'the median of three runs of the whole process, on two threads unless the row says otherwise.',
  async run(scratch) {
    const rows: Measurement[] = [];
    for (const size of SIZES) {
      const campaign = campaignWith(size);
      const [onTwo, onOne]: SolveCost[][] = [[], []];
      // In turns, so that a drift in the machine's speed meets both alike.
      while (onTwo.length < RUNS) {
        onTwo.push(await timeSolve(scratch, campaign, 2));
        if (size === THREADED_SIZE) onOne.push(await timeSolve(scratch, campaign, 1));
      }
      const { seconds, peakMemoryMb, checks } = medianCost(onTwo);
      const label = `${checks.unknowns} unknowns`;
      rows.push({
        label,
        ours: showSeconds(seconds),
        error: `power balance ${(100 * checks.powerBalanceError).toFixed(2)} %`,
        peakMemoryMb,
      });
      if (size !== THREADED_SIZE) continue;
      const alone = medianCost(onOne);
      rows.push({
        label: `${label}, one thread`,
        ours: `${showSeconds(alone.seconds)} (${(alone.seconds / seconds).toFixed(2)} times that of two)`,
        peakMemoryMb: alone.peakMemoryMb,
        target: `two threads ${TARGET_SPEED_UP} times as fast`,
        met: alone.seconds >= TARGET_SPEED_UP * seconds,
      });
    }
    return rows;
  },
};
