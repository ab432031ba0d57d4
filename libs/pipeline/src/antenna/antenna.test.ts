import { antennaSchema, type AntennaSpec } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { cAbs, entry, linspace, maxAbs, subtract } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { plainContext, type StepContext } from '../step.ts';
import { checkAntenna, drawAntenna, middleOf, solveModelledAntenna, tuneAntenna } from './index.ts';

const frequenciesHz = linspace(750e6, 800e6, 5);
const rods = (settings: object) =>
  antennaSchema.parse({ type: 'monopoles', count: 1, length: 90, diameter: 3, ground: 'infinite', ...settings });
const slots = (settings: object, board: object = {}) =>
  antennaSchema.parse({
    type: 'slots',
    board: { length: 120, width: 45, substrate: 'fr4', height: 0.8, ...board },
    ...{ s1: 43.4, s2: 13.5, d: 26, b: 7.3, w: 5, ...settings },
  });
const solve = (antenna: AntennaSpec) =>
  solveModelledAntenna({ antenna: middleOf(antenna), frequenciesHz, files: {} }, plainContext());
const worstReflection = async (antenna: AntennaSpec) =>
  Math.max(...(await solve(antenna)).nPort.s.map((s) => cAbs(entry(s, 0, 0))));

describe('tuning', () => {
  const antenna = rods({ length: { min: 70, max: 120 } });

  it('matches a monopole a little short of a quarter wave, better than its neighbours', async () => {
    const { tuning, warnings } = await tuneAntenna({ antenna, frequenciesHz }, plainContext());
    const length = tuning!.dimensions[0].value;
    expect(tuning).toMatchObject({ goal: 'returnLoss', dimensions: [{ path: 'antenna.length' }] });
    expect(tuning!.solves).toBeLessThanOrEqual(5);
    expect(warnings).toEqual([]);
    expect(length / 386.8).toBeCloseTo(0.233, 2);
    const best = await worstReflection(rods({ length }));
    for (const step of [-0.5, 0.5])
      expect(await worstReflection(rods({ length: length + step }))).toBeGreaterThan(best);
  });

  it('says when the best value is on a bound', async () => {
    const { tuning, warnings } = await tuneAntenna(
      { antenna: rods({ length: { min: 70, max: 85 }, tune: 'efficiency' }), frequenciesHz },
      plainContext(),
    );
    expect(tuning!.dimensions).toEqual([{ path: 'antenna.length', value: 85, onBound: 'max' }]);
    expect(warnings).toEqual([
      expect.stringMatching(/antenna\.length was tuned to 85 mm, which is on its upper bound/),
    ]);
  });

  it('goes on from its checkpoints to the same answer, and repeats no solve', async () => {
    const kept = new Map<string, unknown>();
    let solves = 0;
    const dyingAfter = (most: number): StepContext => ({
      ...plainContext(),
      async remember<T>(key: string, work: () => T | Promise<T>) {
        if (!kept.has(key)) {
          if (kept.size === most) throw new Error('Killed');
          solves++;
          kept.set(key, await work());
        }
        return kept.get(key) as T;
      },
    });
    await expect(tuneAntenna({ antenna, frequenciesHz }, dyingAfter(2))).rejects.toThrow('Killed');
    const resumed = await tuneAntenna({ antenna, frequenciesHz }, dyingAfter(Infinity));
    expect(resumed).toEqual(await tuneAntenna({ antenna, frequenciesHz }, plainContext()));
    expect(solves).toBe(resumed.tuning!.solves);
  });

  it('solves nothing when no dimension is free', async () => {
    const tuned = await tuneAntenna({ antenna: rods({ length: { min: 90, max: 90 } }), frequenciesHz }, plainContext());
    expect(tuned).toEqual({ antenna: rods({}), warnings: [] });
  });
});

it('gives a custom drawing of two rods the S-parameters of the built-in type', async () => {
  const drawn = antennaSchema.parse({
    type: 'custom',
    ground: 'infinite',
    parameters: { x: '-3 cm / 2' },
    mirror: { x: 0 },
    wires: [
      {
        points: [
          ['x', 0, 0],
          ['x', 0, '1 - 6 * x'],
        ],
        diameter: 3,
      },
    ],
    ports: [{ wire: { at: ['x', 0, 0], length: 1 } }],
  });
  const [ours, builtIn] = [await solve(drawn), await solve(rods({ count: 2, spacing: 30 }))];
  expect(ours.portPositions).toEqual([
    [-15, 0, 0],
    [15, 0, 0],
  ]);
  expect(maxAbs(subtract(ours.nPort.s[2], builtIn.nPort.s[2]))).toBeLessThan(1e-9);
});

describe('the check', () => {
  it('counts tuning in its estimate', () => {
    const [fixed, free] = [13.5, { min: 10, max: 17 }].map((s2) => checkAntenna(slots({ s2 }), frequenciesHz));
    expect(fixed.ports).toBe(2);
    expect(free.estimate.seconds).toBeGreaterThan(3 * fixed.estimate.seconds);
  });

  it.each([
    ['too thick', slots({}, { height: 20 }), /20 mm/],
    ['too large', rods({ ground: { shape: 'disc', diameter: '30 m' } }), /113 wavelengths at 800 MHz/],
    ['impossible throughout its range', slots({ s1: { min: 46, max: 50 } }), /s1 is 48 mm/],
    [
      'free in too many dimensions',
      rods({ count: 9, spacing: 30, length: Array(9).fill({ min: 80, max: 90 }) }),
      /9 free dimensions/,
    ],
  ])('refuses an antenna that is %s', (_, antenna, message) => {
    const check = () => checkAntenna(antenna, frequenciesHz);
    expect(check).toThrow(InputError);
    expect(check).toThrow(message);
  });
});

it('draws an antenna whose middle cannot be built', () => {
  const { shapes, ports } = drawAntenna(slots({ s1: { min: 40, max: 60 } }));
  expect(shapes.map(({ kind }) => kind)).toEqual(['substrate', 'bottom', 'top', 'top']);
  expect(ports).toEqual([
    [15.3, 26, 0.8],
    [104.7, 26, 0.8],
  ]);
});
