import { evaluateSchema } from '@portweave/campaign';
import {
  complex,
  congruence,
  createRandom,
  hermitianEigen,
  identity,
  matrixOf,
  polar,
  powerToDb,
  scale,
  sum,
} from '@portweave/numerics';
import { acceptedPower, largestSingularValue } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import { checkEvaluation } from './channels.ts';
import { capacityNotes, correlationNotes, evaluate, samplingNotes } from './evaluate.ts';

const HZ = 775e6;
const settings = evaluateSchema.parse({ realisations: 100 });
const coupled = matrixOf(2, 2, (row, col) => (row === col ? complex(0.3, 0.2) : complex(0.4, -0.35)));

function judge(s, { network, efficiency = 1, goals = {} } = {}) {
  const antenna = { nPort: { frequenciesHz: [HZ], s: [s] }, gram: [scale(acceptedPower(s), efficiency)] };
  const design = { nPort: network && { frequenciesHz: [HZ], s: [network] } };
  return evaluate({ antenna, design, bands: [{ frequenciesHz: [HZ], goals }], evaluate: settings, seed: 1 });
}

const throughLines = (gain) =>
  matrixOf(4, 4, (row, col) => (Math.abs(row - col) === 2 ? polar(gain, -0.9) : complex(0)));

describe('a design', () => {
  it("has the bare antenna's budget from its S-parameters", () => {
    const { mean, worst } = judge(coupled, { efficiency: 0.8 });
    expect(mean.budget).toEqual({
      mismatch: expect.closeTo(0.13, 12),
      coupling: expect.closeTo(0.2825, 12),
      radiated: expect.closeTo(0.8 * 0.5875, 12),
      antennaLoss: expect.closeTo(0.2 * 0.5875, 12),
      networkLoss: expect.closeTo(0, 12),
    });
    expect(worst.returnLossDb).toBeCloseTo(-powerToDb(0.13), 12);
    expect(worst.isolationDb).toBeCloseTo(-powerToDb(0.2825), 12);
  });

  it('loses 6 dB behind attenuators, which hide its correlation from S but do not change it', () => {
    const strong = matrixOf(2, 2, () => complex(0.45));
    const [bare, padded] = [judge(strong), judge(strong, { network: throughLines(0.5) })];
    expect(padded.mean.efficiencyDb - bare.mean.efficiencyDb).toBeCloseTo(powerToDb(0.25), 12);
    expect(padded.mean.ecc).toBeCloseTo((0.405 / 0.595) ** 2, 12);
    expect(correlationNotes(bare)).toEqual([]);
    expect(correlationNotes(padded)).toEqual([expect.stringMatching(/mislead.* 0\.00, .* 0\.46/)]);
  });

  it('conserves power behind any network, and loses none in a lossless one', () => {
    const random = createRandom(3);
    const noise = (size) => matrixOf(size, size, () => complex(random.normal(), random.normal()));
    for (let trial = 0; trial < 30; trial++) {
      const ports = 1 + (trial % 4);
      const raw = noise(ports);
      const s = scale(raw, 0.9 / largestSingularValue(raw));
      const unitary = hermitianEigen(congruence(identity(2 * ports), noise(2 * ports))).vectors;
      const lossless = judge(s, { network: unitary });
      expect(lossless.mean.budget.networkLoss).toBeCloseTo(0, 10);
      expect(lossless.mean.ecc).toBeCloseTo(lossless.mean.eccFromS, 8);
      const shares = Object.values(judge(s, { network: scale(unitary, 0.9), efficiency: 0.7 }).mean.budget);
      expect(Math.min(...shares)).toBeGreaterThan(-1e-12);
      expect(sum(shares)).toBeCloseTo(1, 12);
    }
  });

  it('says when too few realisations make its diversity gain rough', () => {
    expect(samplingNotes(judge(coupled), settings.realisations)).toEqual([
      expect.stringMatching(/Raise evaluate\.realisations/),
    ]);
  });

  it('says when correlation leaves it less capacity than the bare antenna', () => {
    const [alike, apart] = [judge(matrixOf(2, 2, () => complex(0.49))), judge(scale(identity(2), 0.9))];
    const bare = judge(scale(identity(2), 0.7));
    expect(capacityNotes(alike, bare)).toEqual([expect.stringMatching(/less capacity.*Set goals\.ecc/)]);
    expect(capacityNotes(apart, bare)).toEqual([]);
  });

  it('names each goal that it misses, with the figure', () => {
    const { goalsMet, unmetGoals } = judge(coupled, { goals: { efficiency: -1, ecc: 0.3, returnLoss: 6 } });
    expect(goalsMet).toBe(false);
    expect(unmetGoals).toEqual([{ goal: 'efficiency', wanted: -1, reached: expect.closeTo(-2.31, 2), hz: HZ }]);
  });

  it('has finite figures and unmet goals even when it radiates nothing', () => {
    const dead = judge(identity(2), { goals: { efficiency: -10 } });
    expect(dead.goalsMet).toBe(false);
    expect(JSON.stringify(dead)).not.toContain('null');
  });
});

it('refuses rays without patterns, and more samples than fit in memory', () => {
  const antenna = { ports: 8, frequencies: 101, hasPatterns: false };
  expect(() => checkEvaluation({ ...settings, rays: 20 }, antenna)).toThrow(/rays needs the antenna's patterns/);
  expect(() => checkEvaluation({ ...settings, realisations: 1e6 }, antenna)).toThrow(/Use at most 99009/);
});
