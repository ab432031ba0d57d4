import { cAbs, cArg, cDiv, complex, cSub, entry, MU_0, polar, SPEED_OF_LIGHT } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { impedanceOf, inputImpedance } from './samples/readings.ts';
import { dipole, mm3, rods } from './samples/structures.ts';
import { solveStructure } from './solve-structure.ts';
import type { Point3, Structure } from './structure.ts';

describe('wires', () => {
  it('gives a short, off-centre, slanted dipole its closed-form field, in both polarisations and in phase', async () => {
    const [hz, centre, half] = [731e6, [0.113, -0.071, 0.049], [0.003, 0.002, 0.006]];
    const end = (sign: number) => centre.map((value, axis) => value + sign * half[axis]) as unknown as Point3;
    const { farField, gram } = await solveStructure(dipole(end(-1), end(1), 0.02), [hz]);
    const { grid, fields } = farField!;
    const amplitude = Math.sqrt((3 * entry(gram[0], 0, 0).re) / (8 * Math.PI)) / Math.hypot(...half);
    const dot = (a: number[], b: number[]) => a.reduce((total, value, axis) => total + value * b[axis], 0);
    for (const [ring, step] of [
      [0, 0],
      [7, 11],
      [18, 40],
      [29, 63],
    ]) {
      const [theta, phi] = [grid.thetaRad[ring], grid.phiRad[step]];
      const outward = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
      const units = [
        [Math.cos(theta) * Math.cos(phi), Math.cos(theta) * Math.sin(phi), -Math.sin(theta)],
        [-Math.sin(phi), Math.cos(phi), 0],
      ];
      units.forEach((unit, polarisation) => {
        // The current leads the voltage by a quarter turn, and the field is −j times the current.
        const expected = polar(amplitude * dot(half, unit), (2 * Math.PI * hz * dot(outward, centre)) / SPEED_OF_LIGHT);
        const at = 4 * (ring * grid.phiRad.length + step) + 2 * polarisation;
        const ratio = cDiv(complex(fields[0][at], fields[0][at + 1]), expected);
        expect(cAbs(ratio)).toBeCloseTo(1, 2);
        expect(Math.abs(cArg(ratio))).toBeLessThan(0.02);
      });
    }
  });

  it('agrees with nec2c on a thin monopole', async () => {
    const monopole = { ...rods(1, 0), wires: [{ points: [mm3(0, 0, 0), mm3(0, 0, 90.1)], radius: 1e-4 }] };
    expect(cAbs(cSub(await inputImpedance(monopole, 775e6), complex(32.82, -17.55)))).toBeLessThan(1);
  });

  it('gives a small loop its inductance, its radiation and its copper loss', async () => {
    const [side, radius, hz] = [0.02, 2e-4, 100e6];
    const corners = [
      [10, 0],
      [20, 0],
      [20, 20],
      [0, 20],
      [0, 0],
    ].map(([x, y]) => mm3(x, y, 0));
    const loop = (conductivity: number): Structure => ({
      wires: [{ points: [corners[4], ...corners], radius }],
      ports: [{ kind: 'wire', wire: 0, point: 1 }],
      conductivity,
    });
    const [perfect, copper] = [await inputImpedance(loop(Infinity), hz), await inputImpedance(loop(5.8e7), hz)];
    const henries = ((2 * MU_0 * side) / Math.PI) * (Math.log(side / radius) - 0.774);
    expect(perfect.im / (2 * Math.PI * hz * henries)).toBeCloseTo(1, 1.6);
    expect(perfect.re / (31_171 * (side / (SPEED_OF_LIGHT / hz)) ** 4)).toBeCloseTo(1, 1.3);
    const skin = Math.sqrt((Math.PI * hz * MU_0) / 5.8e7);
    expect(copper.re / ((skin * 4 * side) / (2 * Math.PI * radius))).toBeCloseTo(1, 1.6);
  });

  it('treats an infinite ground as a mirror', async () => {
    const whole = dipole(mm3(0, 0, -91.1), mm3(0, 0, 91.1), 1.5);
    const twice = await inputImpedance({ ...whole, ports: [{ kind: 'wire', wire: 0, point: 1, length: 2e-3 }] }, 775e6);
    const once = await inputImpedance(rods(1, 0), 775e6);
    expect(cAbs(cSub(twice, complex(2 * once.re, 2 * once.im)))).toBeLessThan(0.05);
  });

  it('joins a wire to the middle of another', async () => {
    const mast = { points: [mm3(0, 0, 0), mm3(0, 0, 40)], radius: 5e-4 };
    const [left, middle, right] = [-30, 0, 30].map((x) => mm3(x, 0, 40));
    const loaded = (...tops: Point3[][]) =>
      inputImpedance({ ...rods(1, 0), wires: [mast, ...tops.map((points) => ({ points, radius: 5e-4 }))] }, 775e6);
    const joined = await loaded([left, right]);
    expect(cAbs(cSub(joined, await loaded([middle, left], [right, middle])))).toBeLessThan(0.1);
    expect(joined.im - (await loaded()).im).toBeGreaterThan(100);
  });

  it('closes a terminal with its load, and counts the load as loss', async () => {
    const pair = rods(2, 30);
    const z = impedanceOf((await solveStructure(pair, [775e6])).nPort.s[0]);
    const load = { at: pair.ports[1], ohms: 20, henries: 5e-9, farads: 4e-12 };
    const { nPort, gram, checks } = await solveStructure({ ...pair, ports: [pair.ports[0]], loads: [load] }, [775e6]);
    const omega = 2 * Math.PI * 775e6;
    const loop = complex(entry(z, 1, 1).re + 20, entry(z, 1, 1).im + omega * 5e-9 - 1 / (omega * 4e-12));
    const mutual = entry(z, 0, 1);
    const expected = cSub(entry(z, 0, 0), cDiv(polar(cAbs(mutual) ** 2, 2 * cArg(mutual)), loop));
    expect(cAbs(cSub(entry(impedanceOf(nPort.s[0]), 0, 0), expected))).toBeLessThan(1e-6);
    const share = (20 * cAbs(cDiv(mutual, loop)) ** 2) / expected.re;
    expect(entry(gram[0], 0, 0).re / (1 - cAbs(entry(nPort.s[0], 0, 0)) ** 2)).toBeCloseTo(1 - share, 6);
    expect(checks.powerBalanceError).toBeLessThan(0.01);
  });
});

describe('rods on a disc', () => {
  const band = [750e6, 775e6, 800e6];
  const measuredDb = [
    [-7.8, -5.7],
    [-8.9, -5.1],
    [-8.9, -4.8],
  ];

  it('match the measured pair, and balance power in the odd mode too', async () => {
    const { nPort, checks, currents } = await solveStructure(rods(2, 30, 700), band);
    measuredDb.forEach((row, at) =>
      row.forEach((db, port) =>
        expect(Math.abs(20 * Math.log10(cAbs(entry(nPort.s[at], port, 0))) - db)).toBeLessThan(0.6),
      ),
    );
    expect(checks.powerBalanceError).toBeLessThan(0.002);

    const { triangles, magnitudes } = currents!;
    const strongest = magnitudes.map((values) => triangles[9 * values.indexOf(Math.max(...values))]);
    expect(strongest[0]).toBeCloseTo(-0.015, 2);
    expect(strongest[1]).toBeCloseTo(0.015, 2);
  });
});
