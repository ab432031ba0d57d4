import { cAbs, entry } from '@portweave/numerics';
import { interpolate, readTouchstone, type NPort } from '@portweave/rf';
import { readFileSync } from 'node:fs';

/** The band over which the reference files are compared. */
export const REFERENCE_BAND = { start: 700, stop: 900, points: 41 };

const rods = (spacing: number): object => ({
  type: 'monopoles',
  length: 90.1,
  diameter: 3,
  spacing,
  ground: { shape: 'disc', diameter: 700 },
  metal: 'perfect',
});

const slots = (length: number, width: number, s1: number, s2: number, permittivity = 3): object => ({
  type: 'slots',
  board: { length, width, substrate: { permittivity }, height: 0.8 },
  ...{ s1, s2, d: 26, b: 7.3, w: 5 },
  metal: 'perfect',
});

/** The lossless antennas that openEMS solved for the files of these names in `examples/data`. */
export const REFERENCE_ANTENNAS = {
  'monopoles-30mm': rods(30),
  'monopoles-100mm': rods(100),
  'slots-120x45': slots(120, 45, 43.4, 13.5),
  'slots-145x50': slots(145, 50, 46.4, 13.5),
  'slots-120x45-air': slots(120, 45, 43.4, 22, 1),
};

export type ReferenceName = keyof typeof REFERENCE_ANTENNAS;

export const readNPort = (path: string): NPort => readTouchstone(readFileSync(path), path);

/** |S11| and |S21| at each frequency. */
export const magnitudes = ({ s }: NPort): number[][] => [0, 1].map((row) => s.map((each) => cAbs(entry(each, row, 0))));

export const largestDifference = (ours: readonly number[], theirs: readonly number[]): number =>
  Math.max(...ours.map((value, index) => Math.abs(value - theirs[index])));

/** The largest difference in |S11| or |S21| from a file in `examples/data`, read at `stretch` times these frequencies. */
export function errorAgainst(
  name: ReferenceName,
  frequenciesHz: readonly number[],
  ours: readonly (readonly number[])[],
  stretch = 1,
): number {
  const reference = interpolate(
    readNPort(`examples/data/${name}.s2p`),
    frequenciesHz.map((hz) => hz * stretch),
  );
  return largestDifference(ours.flat(), magnitudes(reference).flat());
}
