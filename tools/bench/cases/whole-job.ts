import { join } from 'node:path';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { measure, medianCost, repeat, showSeconds, type ProcessCost } from '../measure.ts';

const REPEATS = 9;

function row(label: string, cost: ProcessCost, mostSeconds: number, mostMb?: number): Measurement {
  return {
    label,
    ours: showSeconds(cost.seconds),
    peakMemoryMb: cost.peakMemoryMb,
    target: showSeconds(mostSeconds) + (mostMb ? ` and ${mostMb / 1024} GB` : ''),
    met: cost.seconds <= mostSeconds && cost.peakMemoryMb <= (mostMb ?? Infinity),
  };
}

export const benchmark: Benchmark = {
  title: 'The whole job',
  method:
    'From typing the command to its exit. Temporal and PostgreSQL are installed but not running, so each time includes ' +
    'starting and stopping them; the first also creates the database. The reruns and the two short commands give the median of nine runs.',
  async run(scratch) {
    const env = { PORTWEAVE_HOME: join(scratch, 'home') };
    const portweave = (...args: string[]): Promise<ProcessCost> =>
      measure(process.execPath, ['dist/cli.js', ...args], { env });
    const run = (name: string): string[] => ['run', `examples/${name}.yaml`, '--json'];
    const median = async (...args: string[]): Promise<ProcessCost> =>
      medianCost(await repeat(REPEATS, () => portweave(...args)));
    return [
      row('`run monopoles.yaml`', await portweave(...run('monopoles')), 15, 1024),
      row('The same again', await median(...run('monopoles')), 4),
      row('`run ground-plane-sweep.yaml`', await portweave(...run('ground-plane-sweep')), 60),
      row('The same again', await median(...run('ground-plane-sweep')), 4),
      row('`--help`', await median('--help'), 0.3),
      row('`inspect` on a two-port', await median('inspect', 'examples/data/monopoles-30mm.s2p'), 0.3),
    ];
  },
};
