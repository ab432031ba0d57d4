import { createRandom, dbToPower, times } from '@portweave/numerics';
import { largestSingularValue } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import { circuitNPort } from '../circuit/n-port.ts';
import { BAND, circuitWith, randomLoad, resonatorLoad } from '../fixtures/samples.ts';
import { assess } from '../synthesis/assessment.ts';
import { searchRound } from '../synthesis/design.ts';
import { Optimiser } from '../synthesis/optimiser.ts';
import type { SectionPlan } from '../synthesis/plan.ts';
import { loadAt } from '../synthesis/response.ts';
import { Template } from '../synthesis/template.ts';
import { bandLimit } from './limits.ts';

const [CENTRE, BANDWIDTH] = [Math.sqrt(750e6 * 800e6), 50e6];
const RESONATOR = { radiation: [0.1], loss: 0, reactance: [8], resonanceHz: CENTRE, overlap: 0, mutual: 0, delay: 0 };
const fano = (q: number): number => 1 - Math.exp((-2 * Math.PI * CENTRE) / (q * BANDWIDTH));

describe("an antenna's limit", () => {
  it("is Fano's for one resonance, times its radiation efficiency", () => {
    const { efficiencyDb, modes } = bandLimit(resonatorLoad({ ...RESONATOR, loss: 0.025 }));
    expect(modes[0].q).toBeCloseTo(64, 6);
    expect(dbToPower(efficiencyDb)).toBeCloseTo(0.8 * fano(64), 6);
  });

  it("finds a pair's even and odd modes", () => {
    const pair = resonatorLoad({ ...RESONATOR, radiation: [1, 1], reactance: [8, 8], overlap: 0.9 });
    const { efficiencyDb, modes } = bandLimit(pair);
    [80, 8 / 1.9].forEach((q, mode) => expect(modes[mode].q).toBeCloseTo(q, 6));
    expect(dbToPower(efficiencyDb)).toBeCloseTo((fano(80) + fano(8 / 1.9)) / 2, 6);
  });

  it('is the radiation efficiency at a single frequency', () => {
    const limit = bandLimit(loadAt(resonatorLoad({ ...RESONATOR, loss: 0.1 }), [3]));
    expect(dbToPower(limit.efficiencyDb)).toBeCloseTo(0.5, 9);
  });

  it('is never beaten by more than its uncertainty, and every design is passive', () => {
    const random = createRandom(3);
    const technology = { type: 'ideal', losses: 'none' } as const;
    const strip = { width: 0, impedance: { min: 2, max: 500 }, length: { min: 1e-4, max: 0.4 } };
    const gaps = times(24, (trial) => {
      const ports = [1, 1, 2, 2, 2, 3][trial % 6];
      const load = loadAt(randomLoad(ports, random, trial % 6 !== 4), trial % 5 ? [...BAND.keys()] : [0, 3, 7, 10]);
      const rung: SectionPlan = ports > 1 ? { kind: 'bridge', ...strip } : { kind: 'stub', end: 'open', ...strip };
      const sections = times(ports > 2 ? 2 : 3, (): SectionPlan[] => [{ kind: 'line', ...strip }, rung]).flat();
      const template = new Template({ ...circuitWith({ ports, technology }), sections });
      const task = { load, bands: [{ indices: [...load.s.keys()], goals: {} }] };
      const circuit = template.build(searchRound(new Optimiser(task, technology), template, trial).x);
      const { efficiencyDb, uncertaintyDb } = bandLimit(load);
      const reached = assess(circuit, task).worstEfficiencyDb;
      expect(reached).toBeLessThanOrEqual(efficiencyDb + uncertaintyDb + 1e-9);
      expect(Math.max(...circuitNPort(circuit, BAND).s.map(largestSingularValue))).toBeLessThan(1 + 1e-7);
      return efficiencyDb - reached;
    });
    // The designs come close enough for the check to mean something.
    expect(gaps.filter((gap) => gap < 0.5).length).toBeGreaterThan(gaps.length / 3);
  });
});
