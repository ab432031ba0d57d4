import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  errorAgainst,
  magnitudes,
  REFERENCE_ANTENNAS,
  REFERENCE_BAND,
  type ReferenceName,
} from '../../reference-antennas.ts';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { measure, showPeer, showSeconds } from '../measure.ts';
import { timeSolve } from '../solve-command.ts';

const THREADS = 2;
/** Debian installs openEMS for its own Python. */
const PYTHON = process.env.OPENEMS_PYTHON ?? '/usr/bin/python3';

async function compare(scratch: string, label: string, name: ReferenceName, targetRatio: number): Promise<Measurement> {
  const ours = await timeSolve(scratch, { band: REFERENCE_BAND, antenna: REFERENCE_ANTENNAS[name] }, THREADS, 3);
  const folder = join(scratch, name);
  const peer = await measure(PYTHON, [
    'tools/bench/peers/openems_pairs.py',
    name.split('-')[0],
    folder,
    String(THREADS),
  ]);
  const { s11, s21, cells } = JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')) as {
    s11: number[];
    s21: number[];
    cells: number;
  };
  const [ourError, theirError] = [magnitudes(ours.nPort), [s11, s21]].map((each) =>
    errorAgainst(name, ours.nPort.frequenciesHz, each).toFixed(3),
  );
  return {
    label,
    ours: `${showSeconds(ours.seconds)}, ${ours.checks.unknowns} unknowns`,
    peer: `${showPeer('openEMS', peer.seconds, ours.seconds)}, ${cells} cells, ${Math.round(peer.peakMemoryMb)} MB`,
    error: `ours ${ourError}, its ${theirError}`,
    peakMemoryMb: ours.peakMemoryMb,
    target: `${targetRatio} times as fast`,
    met: peer.seconds >= targetRatio * ours.seconds,
  };
}

export const benchmark: Benchmark = {
  title: 'The field solver against openEMS',
  method:
    'S-parameters and patterns at 41 frequencies from 700 to 900 MHz: the whole process, on two threads. Ours is the median ' +
    'of three runs of `portweave solve`, which also writes the patterns. openEMS drives one port, since the pairs are ' +
    'symmetric, on a graded mesh with the thirds rule at printed edges; it stops at −40 dB and gives patterns every 10°. ' +
    'The error is the largest difference in any |S| from the files in `examples/data`, which openEMS made on meshes with ' +
    'about twice the cells.',
  run: async (scratch) => [
    await compare(scratch, 'Monopole pair on the 700 mm disc', 'monopoles-30mm', 25),
    await compare(scratch, 'Slot pair, 120 × 45 mm', 'slots-120x45', 100),
  ],
};
