import type { AntennaSolution, DesignResult, SweepSeries } from '@portweave/campaign';
import { uniformGrid } from '@portweave/patterns';
import { describe, expect, it } from 'vitest';
import { figureSvg } from '../files.tsx';
import { gainPattern } from '../model/gain-pattern.ts';
import { isListing } from '../sections/section.ts';
import { sweepSections } from '../sections/sweep.ts';
import { bandSpans, goalRules, sharedGoalRules } from './frequency.ts';
import { frontOf } from './pareto.ts';
import { patternFigures } from './patterns.ts';
import { schematicFigure } from './schematic.tsx';

/** A short dipole along z with half its power lost, or one that also leans toward +x. */
function dipole(lean = 0): AntennaSolution {
  const grid = uniformGrid(15);
  const amplitude = Math.sqrt((0.5 * 3) / (8 * Math.PI));
  const fields = [...grid.thetaRad].flatMap((theta) =>
    [...grid.phiRad].flatMap((phi) => [0, amplitude * Math.sin(theta) * (1 + lean * Math.cos(phi)), 0, 0]),
  );
  return {
    farField: { grid, frequenciesHz: [1e9], ports: 1, fields: [Float64Array.from(fields)] },
  } as unknown as AntennaSolution;
}

function cut(antenna: AntennaSolution, id: string, polarisation: 'total' | 'phi' = 'total'): Map<unknown, unknown> {
  const pattern = gainPattern(antenna, { name: 'none', network: 'none', details: { sections: [] }, notes: [] })!;
  const { rows } = patternFigures(pattern, polarisation)
    .find((figure) => figure.id === id)!
    .table();
  return new Map(rows.map(([, angle, dbi]) => [angle, dbi]));
}

describe('pattern cuts', () => {
  it("give a short dipole's 1.76 dBi less its loss, falling as sin² θ, with no cross polarisation", () => {
    const elevation = cut(dipole(), 'cut-xz');
    expect(elevation.get(90)).toBeCloseTo(1.761 - 3.01, 2);
    expect(elevation.get(-30)).toBeCloseTo(1.761 - 3.01 - 6.021, 2);
    expect(cut(dipole(), 'cut-xy', 'phi').get(0)).toBeLessThan(-100);
  });

  it('put +x on the right', () => {
    const elevation = cut(dipole(0.5), 'cut-xz');
    expect(Number(elevation.get(90)) - Number(elevation.get(-90))).toBeCloseTo(20 * Math.log10(3), 2);
  });
});

describe('bands', () => {
  const bands = [
    { frequenciesHz: [2.4e9, 2.5e9], goals: { efficiency: -2, returnLoss: 10 } },
    { frequenciesHz: [7e8, 8e8], goals: { efficiency: -3 } },
    { frequenciesHz: [7.5e8, 9e8], goals: { efficiency: -3 } },
  ];

  it('share a panel only where they overlap', () => {
    expect(bandSpans(bands)).toEqual([
      [700, 900],
      [2400, 2500],
    ]);
  });

  it('draw each goal over its own band, on the side that fails', () => {
    expect(goalRules(bands, 'returnLoss')).toMatchObject([{ value: -10, fails: 'above', over: [2400, 2500] }]);
    expect(sharedGoalRules(bands, 'efficiency')).toEqual([]);
    expect(sharedGoalRules(bands.slice(1), 'efficiency')).toMatchObject([{ value: -3, fails: 'below' }]);
  });
});

it('keeps on the front only what nothing as cheap beats', () => {
  expect(
    frontOf([
      [3, -1],
      [1, -3],
      [2, -4],
      [1, -2],
      [4, -1],
    ]),
  ).toEqual([
    [1, -2],
    [3, -1],
  ]);
});

it('draws a sweep in rising order, through the held values only', () => {
  const series = (width: number, efficiencyDb: number[]): SweepSeries => ({
    path: 'length',
    held: { width },
    design: 'none',
    values: [140, 120],
    efficiencyDb,
    ecc: [0, 0],
    capacity: [0, 0],
    diversityGainDb: [0, 0],
    goalsMet: [true, true],
  });
  const [
    {
      exhibits: [efficiency],
    },
  ] = sweepSections([series(45, [-1, -2]), series(50, [-3, -4])], { length: 120, width: 50 }, [], { length: 'mm' });
  expect(!isListing(efficiency) && efficiency.table()).toEqual({
    columns: ['Series', 'length (mm)', 'Total efficiency (dB)'],
    rows: [
      ['no network', 120, -4],
      ['no network', 140, -3],
    ],
  });
});

it('draws every kind of section, on the ports that it names', () => {
  const sections: DesignResult['sections'] = [
    { line: { width: 2, length: 80 } },
    { bridge: { width: 1, length: 20, stub: { width: 1, length: 7, end: 'short' } } },
    { stub: { impedance: 70, length: 5, end: 'open', ports: [3] } },
    { coupled: { width: 1, gap: 0.3, length: 9 } },
    { series: { inductance: 4.7, ports: [1, 3] } },
    { shunt: { capacitance: 2.2 } },
    { across: { touchstone: 'parts/l 12n.s2p', between: [3, 1] } },
  ];
  const figure = schematicFigure({ sections, byFrequency: [{ s: [[], [], []] }] } as unknown as DesignResult);
  expect(figure.table().rows.map((row) => row[2])).toEqual([
    '1, 2, 3',
    '1 to 2, 2 to 3',
    '3',
    '1 to 2',
    '1, 3',
    '1, 2, 3',
    '1 to 3',
  ]);
  const svg = figureSvg(figure);
  for (const text of ['ℓ 80 mm', 'ℓ 7 mm', '70 Ω', 'gap 0.3 mm', '4.7 nH', '2.2 pF', 'l 12n.s2p', 'G3'])
    expect(svg).toContain(`>${text}<`);
  expect(svg).not.toContain('NaN');
});
