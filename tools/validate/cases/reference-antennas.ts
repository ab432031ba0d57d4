import { linspace } from '@portweave/numerics';
import {
  errorAgainst,
  largestDifference,
  magnitudes,
  REFERENCE_ANTENNAS,
  REFERENCE_BAND,
  type ReferenceName,
} from '../../reference-antennas.ts';
import { solveAlone } from '../antenna-runs.ts';
import type { Comparison, ValidationCase } from '../case.ts';

async function compare(name: ReferenceName, tolerance: number, mostShift = 0): Promise<Comparison[]> {
  const { nPort, checks } = await solveAlone(REFERENCE_BAND, REFERENCE_ANTENNAS[name]);
  const [best] = linspace(-mostShift, mostShift, mostShift > 0 ? 41 : 1)
    .map((shift) => ({ shift, error: errorAgainst(name, nPort.frequenciesHz, magnitudes(nPort), 1 + shift) }))
    .sort((a, b) => a.error - b.error);
  const shifted = mostShift > 0 ? `, with the file read ${(100 * best.shift).toFixed(2)} % higher in frequency` : '';
  return [
    { figure: `\`${name}\`: largest difference in any S magnitude${shifted}`, ours: best.error, theirs: 0, tolerance },
    { figure: `\`${name}\`: power balance error`, ours: checks?.powerBalanceError ?? NaN, theirs: 0, tolerance: 0.01 },
  ];
}

async function refine(name: ReferenceName, tolerance: number): Promise<Comparison[]> {
  const solve = async (accuracy: string): Promise<number[]> =>
    magnitudes((await solveAlone({ start: 750, stop: 800 }, { ...REFERENCE_ANTENNAS[name], accuracy })).nPort).flat();
  const [draft, normal, fine] = [await solve('draft'), await solve('normal'), await solve('fine')];
  return [
    { figure: `\`${name}\`: draft from fine`, ours: largestDifference(draft, fine), theirs: 0 },
    { figure: `\`${name}\`: normal from fine`, ours: largestDifference(normal, fine), theirs: 0, tolerance },
  ];
}

export const cases: ValidationCase[] = [
  {
    title: 'Five antenna pairs against openEMS',
    method:
      'The files in `examples/data` are FDTD solutions by openEMS 0.0.35, with perfect metal and lossless boards. Ours use ' +
      '`accuracy: normal` at 41 frequencies from 700 to 900 MHz. Only magnitudes are compared, because the two model a feed ' +
      'differently. The board in air resonates sharply, and may be shifted by up to 1 %.',
    run: async () => [
      ...(await compare('monopoles-30mm', 0.06)),
      ...(await compare('monopoles-100mm', 0.06)),
      ...(await compare('slots-120x45', 0.07)),
      ...(await compare('slots-145x50', 0.07)),
      ...(await compare('slots-120x45-air', 0.07, 0.01)),
    ],
  },
  {
    title: 'Refining the mesh',
    method: 'The largest change in any S magnitude from 750 to 800 MHz, between one `accuracy` and the finest.',
    run: async () => [...(await refine('monopoles-30mm', 0.02)), ...(await refine('slots-120x45', 0.05))],
  },
];
