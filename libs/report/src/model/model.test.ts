import type { DesignResult, Goals, PointResult, SweepSeries } from '@portweave/campaign';
import { describe, expect, it } from 'vitest';
import { pennedDesigns } from './designs.ts';
import { chooseReportPoints, rankPoints } from './ranking.ts';
import { reasonsFor, sweepAnswers } from './verdict.ts';

const budget = { radiated: 0.7, mismatch: 0.1, coupling: 0.199, networkLoss: 0.001, antennaLoss: 0 };

const design = (name: string, efficiencyDb: number, more: object = {}) =>
  ({
    name,
    network: name,
    goalsMet: true,
    unmetGoals: [],
    notes: [],
    mean: { capacity: 9, budget },
    worst: { efficiencyDb, ecc: 0.2 },
    ...more,
  }) as unknown as DesignResult;

const point = (designs: DesignResult[], goals: Goals = {}, index = 0): PointResult => ({
  index,
  parameters: {},
  status: 'completed',
  bands: [{ frequenciesHz: [8e8], goals }],
  warnings: [],
  designs,
});

describe('the best design', () => {
  const bestOf = (each: PointResult): string => rankPoints([each])[0].design.name;

  it('meets the goals before it is efficient', () => {
    expect(bestOf(point([design('a', -1, { goalsMet: false }), design('b', -3), design('c', -2)]))).toBe('c');
  });

  it('has the most capacity when the campaign maximises that', () => {
    const designs = [design('a', -1), design('b', -2, { mean: { capacity: 10 } })];
    expect([bestOf(point(designs)), bestOf(point(designs, { maximise: 'capacity' }))]).toEqual(['a', 'b']);
  });

  it('leads the report, before the first point that meets the goals and the two ends that finished', () => {
    const points = [[], [-3], [-2], [-1], [-4]].map((levels, index) =>
      point(
        levels.map((level) => design('a', level, { goalsMet: level > -3 })),
        {},
        index,
      ),
    );
    expect(chooseReportPoints({ points })).toEqual([3, 2, 1, 4]);
  });
});

it("features each network's best, in colours of their own", () => {
  const found = Array.from({ length: 12 }, (_, index) =>
    design(`search ${index}`, -Math.abs(index - 7), { network: 'search' }),
  );
  const featured = pennedDesigns(point([design('none', -9), ...found, design('hybrid', -8)])).filter(
    (each) => each.featured,
  );
  expect(featured.map(({ label }) => label)).toEqual(['no network', 'search 7', 'hybrid']);
  expect(new Set(featured.map(({ pen }) => pen.colour)).size).toBe(3);
});

it('gives the reasons, and never rounds a miss into its goal', () => {
  const near = design('a', -1.552, {
    goalsMet: false,
    unmetGoals: [{ goal: 'efficiency', wanted: -1.55, reached: -1.552, hz: 8e8 }],
  });
  expect(
    reasonsFor(point([near], { efficiency: -1.55, ecc: 0.3 }), near).map((text) => text.replaceAll('\u00a0', ' ')),
  ).toEqual([
    'The efficiency falls to −1.5520 dB at 800 MHz, where the goal is −1.55 dB.',
    'The goal for ECC (at worst 0.200) holds at every frequency.',
    'Of the incident power, 70 % is radiated, 20 % leaves by another port and 10 % is reflected.',
  ]);
});

it('says when the winner cannot be built, and names the best that can', () => {
  const ideal = design('ideal', -1, { line: { type: 'ideal' } });
  const real = design('real', -2, { goalsMet: false, line: { type: 'microstrip', losses: 'all' } });
  const all = point([design('none', -1.5), ideal, real], { efficiency: -1.2 });
  expect(reasonsFor(all, ideal)[0]).toMatch(/leave out losses.* is "real": .* −2.00\sdB, and it misses the goals/);
  expect(reasonsFor(all, real).join()).not.toContain('leave out');
});

it('names the smallest swept value that any design makes work', () => {
  const series = (name: string, smallestMeetingGoals?: number) =>
    ({ path: 'length', held: {}, design: name, smallestMeetingGoals }) as SweepSeries;
  expect(sweepAnswers([series('none'), series('a', 140), series('b', 130)], { length: 'mm' })).toEqual([
    'The smallest length that meets the goals is 130\u00a0mm, with the network "b".',
  ]);
  expect(sweepAnswers([series('none')])).toEqual([]);
});
