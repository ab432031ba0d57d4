import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { measure, showSeconds } from '../measure.ts';

const SIZES_MB = [20, 200] as const;
const MOST_GROWTH = 1.5;
const [THETAS, PHIS] = [91, 180];

interface Sample {
  readonly label: string;
  readonly name: string;
  header(blocks: number): string;
  /** The data of one frequency, or of many for Touchstone. */
  block(index: number): string;
}

const value = (seed: number): string => (0.2 * Math.sin(seed)).toExponential(8);
const lines = (count: number, line: (index: number) => string): string =>
  `${Array.from({ length: count }, (_, index) => line(index)).join('\n')}\n`;
const directions = (line: (theta: number, phi: number, index: number) => string): string =>
  lines(THETAS * PHIS, (index) => line(2 * Math.floor(index / PHIS), 2 * (index % PHIS), index));

const MATRICES = Array.from({ length: 10_000 }, (_, row) =>
  [1, 2, 3, 4, 3, 4, 5, 6].map((part) => value(row / 1e3 + part)).join(' '),
);
const FIELDS = Array.from({ length: THETAS * PHIS }, (_, row) => [1, 2, 3, 4].map((part) => value(row + part)));

const SAMPLES: readonly Sample[] = [
  {
    label: 'Touchstone two-port',
    name: 'large.s2p',
    header: () => '# Hz S RI R 50\n',
    block: (index) => lines(MATRICES.length, (row) => `${1e9 + index * MATRICES.length + row} ${MATRICES[row]}`),
  },
  {
    label: 'HFSS .ffd',
    name: 'large.ffd',
    header: (blocks) => `0 180 ${THETAS}\n0 358 ${PHIS}\nFrequencies ${blocks}\n`,
    block: (index) => `Frequency ${1e9 + index}\n${directions((_theta, _phi, row) => FIELDS[row].join(' '))}`,
  },
  {
    label: 'Pattern CSV',
    name: 'large.csv',
    header: () => 'frequency_hz,theta_deg,phi_deg,gain_theta_dbi,phase_theta_deg,gain_phi_dbi,phase_phi_deg\n',
    block: (index) => directions((theta, phi, row) => [1e9 + index, theta, phi, ...FIELDS[row]].join()),
  },
];

function writeSample(path: string, sample: Sample, megabytes: number): void {
  const blocks = Math.round((megabytes * 1e6) / sample.block(0).length);
  const file = openSync(path, 'w');
  writeSync(file, sample.header(blocks));
  for (let index = 0; index < blocks; index++) writeSync(file, sample.block(index));
  closeSync(file);
}

async function measureSample(sample: Sample, scratch: string): Promise<Measurement[]> {
  const path = join(scratch, sample.name);
  const costs = [];
  for (const megabytes of SIZES_MB) {
    writeSample(path, sample, megabytes);
    costs.push(await measure(process.execPath, ['dist/cli.js', 'inspect', path]));
  }
  rmSync(path);
  const [small, large] = costs;
  const most = (MOST_GROWTH * SIZES_MB[1]) / SIZES_MB[0];
  const growth = {
    target: `${most} times the time and memory of ${SIZES_MB[0]} MB`,
    met: large.seconds <= most * small.seconds && large.peakMemoryMb <= most * small.peakMemoryMb,
  };
  return costs.map(({ seconds, peakMemoryMb }, at) => ({
    label: `${sample.label}, ${SIZES_MB[at]} MB`,
    ours: showSeconds(seconds),
    peakMemoryMb,
    ...(at > 0 && growth),
  }));
}

export const benchmark: Benchmark = {
  title: 'Reading large data files',
  method:
    '`portweave inspect` as a whole process, on generated files. It reads every number and checks every frequency for defects.',
  async run(scratch) {
    const rows: Measurement[] = [];
    for (const sample of SAMPLES) rows.push(...(await measureSample(sample, scratch)));
    return rows;
  },
};
