import { loadExample } from '@portweave/control/files/examples';
import { channelFigures, environmentWeights, ISOTROPIC, rayChannel, type ChannelFigures } from '@portweave/mimo';
import { createRandom, deriveSeed, times } from '@portweave/numerics';
import type { FarField } from '@portweave/patterns';
import { antennaStage, checkCampaign, plainContext, runDirectly } from '@portweave/pipeline';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from '../benchmark.ts';
import { measure, showPeer, showSeconds } from '../measure.ts';

const [REALISATIONS, RAYS, RUNS, TARGET_RATIO] = [10_000, 20, 5, 3];

function timedFigures(farField: FarField, seed: number): ChannelFigures & { seconds: number } {
  const started = performance.now();
  const weights = environmentWeights(farField.grid, ISOTROPIC);
  const channels = farField.fields.map((_, index) => {
    const random = createRandom(deriveSeed(seed, index));
    return rayChannel(farField, index, { rays: RAYS, realisations: REALISATIONS, transmitters: 2, weights, random });
  });
  return { ...channelFigures(channels, { snrDb: 20, outage: 0.1 }), seconds: (performance.now() - started) / 1000 };
}

export const benchmark: Benchmark = {
  title: 'The ray channel against NumPy',
  method:
    "The monopole pair's patterns at 11 frequencies, with 10,000 realisations of 20 rays in both polarisations; the best " +
    'of five runs on one thread, without start-up. NumPy uses single precision, one batched product for each frequency ' +
    'and closed-form eigenvalues, and gives water-filling capacity and MRC gain. Our time also covers the capacity ' +
    'curves, the distributions, selection combining and the standard errors.',
  async run(scratch) {
    const { point } = checkCampaign(loadExample('monopoles'));
    const { farField } = (await antennaStage(point, runDirectly(plainContext()))).antenna;
    if (!farField) throw new Error('The monopoles have no patterns.');
    writeFileSync(join(scratch, 'weights.f64'), farField.grid.weights);
    const bytes = farField.fields.map((field) => Buffer.from(field.buffer, field.byteOffset, field.byteLength));
    writeFileSync(join(scratch, 'fields.f64'), Buffer.concat(bytes));

    const [ours] = times(RUNS, (seed) => timedFigures(farField, seed)).sort((a, b) => a.seconds - b.seconds);
    const sizes = [farField.fields.length, REALISATIONS, RAYS].map(String);
    const { stdout } = await measure('python3', ['tools/bench/peers/ray_channel.py', scratch, ...sizes]);
    const theirs = JSON.parse(stdout) as { capacity: number; diversityGainDb: number; seconds: number };
    const apart = (figure: 'capacity' | 'diversityGainDb'): string =>
      Math.abs(ours[figure].value - theirs[figure]).toFixed(3);
    return [
      {
        label: 'Capacity and diversity',
        ours: showSeconds(ours.seconds),
        peer: showPeer('NumPy', theirs.seconds, ours.seconds),
        error: `${apart('capacity')} bit/s/Hz and ${apart('diversityGainDb')} dB apart`,
        peakMemoryMb: process.resourceUsage().maxRSS / 1024,
        target: `${TARGET_RATIO} times as fast`,
        met: theirs.seconds >= TARGET_RATIO * ours.seconds,
      },
    ];
  },
};
