import { add, complex, identity, inverse, linspace, matrixOf, multiply, subtract } from '@portweave/numerics';
import { acceptedPower } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import { worstEfficiencyDb, worstReturnLossDb, type Response } from './response.ts';
import { Tuner, type TuningProblem } from './tuner.ts';

const BAND = linspace(750e6, 800e6, 11);
/** A series resonator's worst reflection over a band is least when it resonates at the geometric middle. */
const MIDDLE_HZ = Math.sqrt(750e6 * 800e6);
const BEST_LENGTH = 70e9 / MIDDLE_HZ;

/** Series resonators at 70 GHz·mm over their lengths. Resistance and mutual impedance are in units of 50 Ω. */
function resonators(
  lengths: readonly number[],
  frequenciesHz: readonly number[],
  { q = 10, resistance = 1, mutual = complex(0) } = {},
): Response {
  const one = identity(lengths.length);
  const s = frequenciesHz.map((hz) => {
    const z = matrixOf(one.rows, one.rows, (row, col) => {
      const ratio = (hz * lengths[row]) / 70e9;
      return row === col ? complex(resistance, q * (ratio - 1 / ratio)) : mutual;
    });
    return multiply(subtract(z, one), inverse(add(z, one)));
  });
  return { nPort: { frequenciesHz, s, referenceOhms: 50 }, gram: s.map(acceptedPower) };
}

const tunerOf = (
  ranges: TuningProblem['ranges'],
  respond: (values: readonly number[], hz: readonly number[]) => Response,
  more: Partial<TuningProblem> = {},
) =>
  new Tuner({
    ranges,
    frequenciesHz: BAND,
    possible: () => true,
    solve: (values, hz) => Promise.resolve(respond(values, hz)),
    ...more,
  });

describe('tuning one dimension', () => {
  it.each([
    [80, 100, 10, 4],
    [60, 160, 10, 6],
    [88, 140, 3, 6],
    [40, 200, 40, 12],
  ])('finds the resonance from %i to %i mm at a Q of %i', async (min, max, q, mostSolves) => {
    const tuner = tunerOf([{ min, max }], (values, hz) => resonators(values, hz, { q }));
    const { values, limits, settled } = await tuner.tune(worstReturnLossDb);
    expect(Math.abs(values[0] / BEST_LENGTH - 1)).toBeLessThan(0.002);
    expect([limits, settled]).toEqual([[undefined], true]);
    expect(tuner.solves).toBeLessThanOrEqual(mostSolves);
  });

  it('stays within the jitter that remeshing gives the resonance', async () => {
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const tuner = tunerOf([{ min: 75, max: 110 }], ([length], hz) =>
        resonators([length * (1 + 0.002 * Math.sin(1e4 * seed * length))], hz),
      );
      const { values, settled } = await tuner.tune(worstReturnLossDb);
      expect(Math.abs(values[0] / BEST_LENGTH - 1)).toBeLessThan(0.003);
      expect(settled).toBe(true);
      expect(tuner.solves).toBeLessThanOrEqual(5);
    }
  });

  it.each([
    [70, 86, 86, 'max'],
    [95, 120, 95, 'min'],
  ])('says that the best of %i to %i mm is on a bound', async (min, max, value, limit) => {
    const tuned = await tunerOf([{ min, max }], resonators).tune(worstReturnLossDb);
    expect(tuned).toMatchObject({ values: [value], limits: [limit] });
  });

  it('never solves a geometry that cannot be built, and says when that holds it back', async () => {
    const tried: number[] = [];
    const respond = (values: readonly number[], hz: readonly number[]) => (
      tried.push(values[0]),
      resonators(values, hz)
    );
    const tuned = await tunerOf([{ min: 70, max: 120 }], respond, { possible: ([length]) => length < 87 }).tune(
      worstReturnLossDb,
    );
    expect(Math.max(...tried)).toBeLessThan(87);
    expect(tuned.values[0]).toBeGreaterThan(86.8);
    expect(tuned.limits).toEqual(['geometry']);
    await expect(
      tunerOf([{ min: 1, max: 2 }], respond, { possible: () => false }).tune(worstReturnLossDb),
    ).rejects.toThrow(/No geometry/);
  });

  it.each([[BAND], [[MIDDLE_HZ]]])('works on the band alone when the solver takes no more', async (frequenciesHz) => {
    const { values } = await tunerOf([{ min: 80, max: 110 }], resonators, { reaches: () => false, frequenciesHz }).tune(
      worstReturnLossDb,
    );
    expect(values[0]).toBeCloseTo(BEST_LENGTH, 0);
  });
});

describe('tuning several dimensions', () => {
  it('reaches the best length and resistance', async () => {
    const tuner = tunerOf(
      [
        { min: 75, max: 115 },
        { min: 0.2, max: 4 },
      ],
      ([length, resistance], hz) => resonators([length], hz, { resistance }),
    );
    const { values } = await tuner.tune(worstReturnLossDb);
    // The band edges are best matched when R² = 1 + X².
    const resistance = Math.hypot(1, 10 * (800e6 / MIDDLE_HZ - MIDDLE_HZ / 800e6));
    const best = worstReturnLossDb(resonators([BEST_LENGTH], BAND, { resistance }));
    expect(worstReturnLossDb(resonators([values[0]], BAND, { resistance: values[1] }))).toBeGreaterThan(best - 0.15);
    expect(tuner.solves).toBeLessThanOrEqual(10);
  });

  it('tunes three antennas that each have their own length', async () => {
    const ranges = [
      { min: 80, max: 110 },
      { min: 70, max: 95 },
      { min: 85, max: 100 },
    ];
    const tuner = tunerOf(ranges, resonators);
    const { values } = await tuner.tune(worstReturnLossDb);
    const best = worstReturnLossDb(resonators([BEST_LENGTH], BAND));
    expect(worstReturnLossDb(resonators(values, BAND))).toBeGreaterThan(best - 0.5);
    expect(tuner.solves).toBeLessThanOrEqual(18);
  });
});

describe('other goals', () => {
  const coupled = ([length]: readonly number[], hz: readonly number[]) =>
    resonators([length, length], hz, { q: 4, mutual: complex(0.8, -0.5) });
  const scan = (score: (response: Response) => number) =>
    Math.max(...linspace(75, 110, 351).map((length) => score(coupled([length], BAND))));

  it('matches a fine scan for efficiency', async () => {
    const { values } = await tunerOf([{ min: 75, max: 110 }], coupled).tune(worstEfficiencyDb);
    expect(worstEfficiencyDb(coupled(values, BAND))).toBeGreaterThan(scan(worstEfficiencyDb) - 0.02);
  });

  it('improves on its start with few evaluations of a costly score', async () => {
    const tuner = tunerOf([{ min: 75, max: 110 }], coupled);
    const start = await tuner.tune(worstReturnLossDb);
    const atBandStart = ({ nPort, gram }: Response) => worstEfficiencyDb({ nPort, gram: gram.slice(0, 1) });
    let evaluations = 0;
    const { values, score } = await tuner.tuneCostly((response) => (evaluations++, atBandStart(response)), [start]);
    expect(score).toBeCloseTo(atBandStart(coupled(values, BAND)), 9);
    expect(score).toBeGreaterThan(atBandStart(coupled(start.values, BAND)) + 0.05);
    expect(score).toBeGreaterThan(scan(atBandStart) - 0.02);
    expect(evaluations).toBeLessThan(55);
  });
});
