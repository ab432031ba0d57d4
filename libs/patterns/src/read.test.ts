import { complex, entry, FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import * as make from './fixtures/pattern-files.ts';
import {
  coverage,
  fromOrigin,
  gramMatrix,
  radiatedPower,
  readPatterns,
  uniformGrid,
  writeFfd,
  writePatternCsv,
  type Sphere,
  type SphereGrid,
} from './index.ts';

const { HZ, RADIANS, scan } = make;
const DIPOLE = make.tiltedDipole(0.4);
const SPHERE = scan([0, 180], [0, 360], 15);
const only = (text: string | Uint8Array, name = 'pattern.txt') => readPatterns(text, name).patterns[0];

const sampled = (field: make.Field, { thetaRad, phiRad }: SphereGrid) =>
  Float64Array.from(
    [...thetaRad].flatMap((t) =>
      [...phiRad].flatMap((p) => field(t / RADIANS, p / RADIANS).flatMap(({ re, im }) => [re, im])),
    ),
  );

function expectField({ grid, field }: Sphere, expected: make.Field, tolerance = 1e-8) {
  expect(Math.max(...sampled(expected, grid).map((part, at) => Math.abs(part - field[at])))).toBeLessThan(tolerance);
}

describe('formats', () => {
  const inDbi = (f: number) => 10 * Math.log10(4 * Math.PI * f * f);
  const inDbVolts = (f: number) => 10 * Math.log10(2 * FREE_SPACE_IMPEDANCE * f * f);

  it.each([
    ['HFSS .ffd', make.ffdText(DIPOLE, SPHERE), 'incident', 1],
    ['CST .ffs', make.ffsText(DIPOLE, SPHERE, 0.7), 'incident', 0.7],
    ['CST ASCII', make.cstText(DIPOLE, SPHERE), 'incident', 0.5],
    ['CST ASCII', make.cstText(DIPOLE, SPHERE, 'E   ', 'dBV/m ', inDbVolts), 'incident', 0.5],
    ['CST ASCII', make.cstText(DIPOLE, SPHERE, 'Grlz', 'dBi   ', inDbi), 'incident', 1],
    ['CST ASCII', make.cstText(DIPOLE, SPHERE, 'Gain', '      ', (f) => 4 * Math.PI * f * f), 'accepted', 1],
    ['FEKO .ffe', make.fekoText(DIPOLE, SPHERE, 'Gain', 0.6), 'supplied', 0.6],
    ['FEKO .ffe', make.fekoText(DIPOLE, SPHERE, 'Realised Gain', 0.9), 'incident', 0.9],
    ['NEC output', make.necText(DIPOLE, SPHERE, 37), 'supplied', 1],
    ['pattern CSV', make.csvText(DIPOLE, SPHERE), 'incident', 1],
  ])('%s gives the field with its phase, and the power behind it (%#)', (format, text, kind, value) => {
    const file = readPatterns(text, 'pattern.txt');
    const [{ sphere, power, thetaCount, phiCount }] = file.patterns;
    expect([file.format, thetaCount, phiCount]).toEqual([format, 13, 25]);
    expect(power).toMatchObject({ kind, value: expect.closeTo(value, 6) });
    expectField(sphere!, DIPOLE);
    expect(radiatedPower(sphere!)).toBeCloseTo(0.4, 7);
  });

  it.each([1, 3, 1000])('gives a half-wave dipole 2.15 dBi at %i m', (metres) => {
    const halfWave: make.Field = (theta) => [
      complex(theta % 180 ? Math.cos((Math.PI / 2) * Math.cos(theta * RADIANS)) / Math.sin(theta * RADIANS) : 0),
      complex(0),
    ];
    for (const text of [
      make.necText(halfWave, SPHERE, metres),
      make.cstText(halfWave, SPHERE, 'E   ', 'V/m   ', (f) => f / metres),
    ]) {
      const { peak, sphere } = only(text);
      expect(10 * Math.log10((4 * Math.PI * peak.intensity) / radiatedPower(sphere!))).toBeCloseTo(2.151, 3);
    }
  });

  it("takes FEKO's configurations as ports", () => {
    const text = ['A', 'B']
      .map((name) => make.fekoText(DIPOLE, SPHERE, 'Gain', 1, `#Configuration Name: ${name}`))
      .join('');
    expect(readPatterns(text, 'a.ffe').patterns.map(({ port }) => port)).toEqual([0, 1]);
  });

  it('moves a stated phase origin to the common one', () => {
    const centred = make.tiltedDipole(0.4, [0, 0, 0]);
    for (const text of [
      make.ffsText(centred, SPHERE, 1, '0.03 -0.02 0.01'),
      make.fekoText(centred, SPHERE, 'Gain', 1, '#Origin: (0.03, -0.02, 0.01)'),
    ]) {
      const { sphere, origin } = only(text);
      expectField({ grid: sphere!.grid, field: fromOrigin(sphere!, HZ, origin!) }, DIPOLE);
    }
  });
});

describe('angles', () => {
  it.each([
    [
      [0, 180],
      [0, 345],
    ],
    [
      [0, 180],
      [-180, 180],
    ],
    [
      [-180, 180],
      [0, 180],
    ],
    [
      [-180, 165],
      [-90, 75],
    ],
    [
      [0, 360],
      [0, 165],
    ],
    [
      [-180, 180],
      [0, 360],
    ],
  ] as [number, number][][])('counts each direction once for θ in %j and φ in %j', (theta, phi) => {
    const { sphere } = only(make.ffdText(DIPOLE, scan(theta, phi, 15)));
    expect(sphere!.grid.weights).toHaveLength(13 * 24);
    expectField(sphere!, DIPOLE);
    expect(radiatedPower(sphere!)).toBeCloseTo(0.4, 8);
  });

  it('takes rows in any order, and a pole that is printed once', () => {
    const [header, ...rows] = make.csvText(DIPOLE, SPHERE).trim().split('\n');
    const kept = rows.filter((row) => !/^1000,(0|180),(?!45,)/.test(row));
    expectField(only([header, ...kept.sort().reverse()].join('\n')).sphere!, DIPOLE);
  });

  it('integrates uneven steps and parts of the sphere', () => {
    const uneven = {
      theta: [...scan([0, 60], [0, 0], 2).theta, ...scan([65, 180], [0, 0], 5).theta],
      phi: [5, 10, ...SPHERE.phi],
    };
    expect(radiatedPower(only(make.csvText(DIPOLE, uneven)).sphere!)).toBeCloseTo(0.4, 3);
    expect(coverage(only(make.ffdText(DIPOLE, scan([0, 90], [0, 360], 15))).sphere!.grid)).toBeCloseTo(0.5, 12);
    expect(coverage(only(make.ffdText(DIPOLE, scan([0, 60], [-45, 45], 15))).sphere!.grid)).toBeCloseTo(1 / 16, 12);
  });

  it('gives no sphere for a cut', () => {
    expect(only(make.ffdText(DIPOLE, scan([-180, 180], [0, 0], 5))).sphere).toBeUndefined();
    expect(only(make.ffdText(DIPOLE, scan([90, 90], [0, 360], 5))).sphere).toBeUndefined();
  });
});

describe('writing', () => {
  it.each(['sphere', 'upperHalf'] as const)('reads back both formats over the %s', (cover) => {
    const grid = uniformGrid(15, cover);
    const second = make.tiltedDipole(1e-3, [-0.1, 0, 0]);
    const farField = {
      grid,
      frequenciesHz: [HZ],
      ports: 2,
      fields: [Float64Array.of(...sampled(DIPOLE, grid), ...sampled(second, grid))],
    };
    for (const { sphere, hz } of [
      only(writeFfd(farField, 1)),
      readPatterns(writePatternCsv(farField), 'a.csv').patterns[1],
    ]) {
      expect(hz).toBe(HZ);
      expectField(sphere!, second, 1e-7);
      expect(radiatedPower(sphere!)).toBeCloseTo(entry(gramMatrix(farField, 0), 1, 1).re, 8);
    }
  });
});

describe('refusals', () => {
  const lessLastRow = (text: string) => text.replace(/[^\n]*\n$/, '');
  const csv = make.csvText(DIPOLE, SPHERE);

  it.each([
    [lessLastRow(make.ffdText(DIPOLE, SPHERE)), /:328 .*324 directions, but its header gives 325/],
    [lessLastRow(make.fekoText(DIPOLE, SPHERE)), /324 directions/],
    [lessLastRow(make.necText(DIPOLE, SPHERE)), /324 directions/],
    [lessLastRow(make.ffsText(DIPOLE, SPHERE)), /0 numbers, but needs 6/],
    [csv.replace(/^1000,30,45,.*\n/m, ''), /lacks θ = 30°, φ = 45°/],
    [`${csv}1000,30,45,0,0,0,0`, /two different fields for θ = 30°, φ = 45°/],
    [make.cstText(DIPOLE, SPHERE).replace('Abs(Theta)', 'Abs(Cross)'), /:1 .*not the θ and φ components/],
    ['0 180 1e15\n0 360 1e15\nFrequencies 1\nFrequency 1\n1 0 0 0', /1 directions/],
    ['hello', /no far field in a known format/],
  ])('names the fault (%#)', (text, message) => {
    expect(() => readPatterns(text, 'a.txt')).toThrow(message);
  });
});
