import { cAbs, complex, cSub, entry, EPSILON_0, MU_0, SPEED_OF_LIGHT } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { inputImpedance, largestDifference, readLine } from './samples/readings.ts';
import { box, capacitor, invertedF, mm2, mm3, slotBoard, straightLine } from './samples/structures.ts';
import { solveStructure } from './solve-structure.ts';
import type { Structure } from './structure.ts';

describe('a board', () => {
  const hz = 20e6;
  const farads = async (structure: Structure) => -1 / (2 * Math.PI * hz * (await inputImpedance(structure, hz)).im);

  it('gives two discs the capacitance of Kirchhoff’s formula', async () => {
    const [radius, height] = [15, 0.6];
    const disc = {
      outline: Array.from({ length: 24 }, (_, at) =>
        mm2(radius * Math.cos((at * Math.PI) / 12), radius * Math.sin((at * Math.PI) / 12)),
      ),
    };
    const board = { ...disc, height: height / 1e3, permittivity: 1, lossTangent: 0, top: [disc], bottom: [disc] };
    const port = { kind: 'across', from: mm2(-1, 0), to: mm2(1, 0) } as const;
    const a = (radius / 1e3) * Math.sqrt(Math.sin(Math.PI / 12) / (Math.PI / 12));
    const expected =
      EPSILON_0 * ((Math.PI * a * a) / board.height + a * (Math.log((16 * Math.PI * a) / board.height) - 1));
    expect((await farads({ board, ports: [port], conductivity: Infinity })) / expected).toBeCloseTo(1, 1.7);
  });

  it('adds ε₀ (εr − 1) A / h to a capacitor that it fills, with the loss tangent of that part', async () => {
    const filling = (EPSILON_0 * 0.02 ** 2) / 0.8e-3;
    const filled = await farads(capacitor(20, 0.8, 4.4));
    // The formula is a lower bound: the field within the plates is not quite even near their edges.
    expect((filled - (await farads(capacitor(20, 0.8, 1)))) / (3.4 * filling)).toBeCloseTo(1, 1.4);
    const { re, im } = await inputImpedance(capacitor(20, 0.8, 4.4, 0.02), hz);
    expect(re / -im / ((0.02 * 4.4 * filling) / filled)).toBeCloseTo(1, 1.4);
  });

  it('gives a via between wide planes the inductance of a two-wire line', async () => {
    const planes = capacitor(30, 1, 1);
    const shorted: Structure = {
      ...planes,
      board: { ...planes.board!, vias: [{ at: mm2(17, 15), radius: 0.3e-3 }] },
      ports: [{ kind: 'across', from: mm2(13, 14.4), to: mm2(13, 15.6) }],
    };
    const expected = ((MU_0 * 1e-3) / Math.PI) * Math.log(4 / 0.3);
    expect((await inputImpedance(shorted, 50e6, 'fine')).im / (2 * Math.PI * 50e6 * expected)).toBeCloseTo(1, 1);
  });

  it('feeds a printed strip at a gap like a wire of a quarter of its width', async () => {
    const arms = [box(-90, -1, -1, 1), box(1, -1, 90, 1)];
    const printed = await inputImpedance(
      {
        board: { ...box(-90, -1, 90, 1), height: 1e-3, permittivity: 1, lossTangent: 0, top: arms, bottom: [] },
        ports: [{ kind: 'gap', layer: 'top', from: mm2(-1, 0), to: mm2(1, 0), width: 2e-3 }],
        conductivity: Infinity,
      },
      775e6,
    );
    const wire = { points: [-90, 0, 90].map((x) => mm3(x, 0, 0)), radius: 0.5e-3 };
    const round = await inputImpedance(
      { wires: [wire], ports: [{ kind: 'wire', wire: 0, point: 1, length: 2e-3 }], conductivity: Infinity },
      775e6,
    );
    expect(cAbs(cSub(printed, round))).toBeLessThan(2.5);
  });

  it('leaves an antenna alone when it lies behind the ground plane', async () => {
    const chassis = box(0, 0, 100, 40);
    const antenna = invertedF(0.8);
    const band = [2.1e9, 2.3e9, 2.5e9];
    const plate = { outline: chassis.outline.map(([x, y]) => [x, y, 0.8e-3] as const) };
    const bare = await solveStructure({ ...antenna, plates: [plate, ...antenna.plates!] }, band, { accuracy: 'draft' });
    const board = { ...chassis, height: 0.8e-3, permittivity: 3, lossTangent: 0, top: [chassis], bottom: [] };
    const backed = await solveStructure({ ...antenna, board }, band, { accuracy: 'draft' });
    expect(Math.min(...bare.nPort.s.map((s) => cAbs(entry(s, 0, 0))))).toBeLessThan(0.7);
    expect(largestDifference(bare, backed)).toBeLessThan(0.06);
    expect(backed.checks.powerBalanceError).toBeLessThan(0.01);
  });

  it('agrees with openEMS on the slot pair', async () => {
    const theirs = [
      [700, 0.88, 0.154],
      [760, 0.471, 0.521],
      [800, 0.264, 0.708],
      [840, 0.59, 0.545],
      [900, 0.761, 0.33],
    ];
    const { nPort, checks } = await solveStructure(
      slotBoard(120, 45, 43.4, 13.5),
      theirs.map(([mhz]) => mhz * 1e6),
    );
    theirs.forEach(([, ...magnitudes], at) =>
      magnitudes.forEach((magnitude, port) =>
        expect(Math.abs(cAbs(entry(nPort.s[at], port, 0)) - magnitude)).toBeLessThan(0.07),
      ),
    );
    expect(checks.powerBalanceError).toBeLessThan(0.01);
  });
});

describe('a straight line', () => {
  // Wheeler's formula for the stripline, and scikit-rf's MLine for the microstrip.
  it.each([
    ['stripline', 0.95, 50.1, 3],
    ['stripline', 7.59, 10.2, 3],
    ['microstrip', 1.97, 50.0, 2.403],
    ['board', 1.97, 50.0, 2.403],
  ] as const)('as a %s of %f mm has its closed-form impedance and delay', async (kind, width, ohms, permittivity) => {
    const line = await readLine((length) => straightLine(kind, width, length), 775e6);
    expect(Math.abs(line.ohms / ohms - 1)).toBeLessThan(0.02);
    expect(Math.abs((line.secondsPerMetre * SPEED_OF_LIGHT) / Math.sqrt(permittivity) - 1)).toBeLessThan(0.01);
  });

  it('has the loss of Wheeler’s incremental inductance, and radiates nothing', async () => {
    expect((await readLine((length) => straightLine('stripline', 0.95, length), 775e6)).dbPerMetre / 0.93).toBeCloseTo(
      1,
      1,
    );
    const { gram, farField, checks } = await solveStructure(straightLine('stripline', 0.95, 30), [775e6]);
    expect(entry(gram[0], 0, 0)).toEqual(complex(0));
    expect(farField).toBeUndefined();
    expect(checks.powerBalanceError).toBeLessThan(1e-6);
  });
});
