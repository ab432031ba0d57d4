import { entry, hermitianEigen, linspace, maxAbs, subtract } from '@portweave/numerics';
import { gramMatrix } from '@portweave/patterns';
import { acceptedPower } from '@portweave/rf';
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { largestDifference } from './samples/readings.ts';
import { box, invertedF, mm2, mm3, rods, slotBoard } from './samples/structures.ts';
import { ringsOf, shapesContain, signedArea } from './geometry/polygons.ts';
import { densityFor } from './mesh/density.ts';
import { meshStructure } from './mesh/mesh.ts';
import { solveStructure } from './solve-structure.ts';
import type { Point2, Point3, Shape, Structure } from './structure.ts';

const between = (min: number, max: number) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const draft = { accuracy: 'draft' } as const;

const turn =
  (angle: number) =>
  ([x, y]: Point2): Point2 => [
    x * Math.cos(angle) - y * Math.sin(angle) + 0.013,
    x * Math.sin(angle) + y * Math.cos(angle) - 0.021,
  ];

/** A polygon whose corners lie at even angles around a point, so that it never crosses itself. */
const star = (x: number, y: number, reach: number) =>
  fc.array(between(0.3, 1), { minLength: 3, maxLength: 8 }).map((radii): Shape => ({
    outline: radii.map((radius, at) => {
      const angle = (2 * Math.PI * at) / radii.length;
      return mm2(x + reach * radius * Math.cos(angle), y + reach * radius * Math.sin(angle));
    }),
  }));

describe('any structure', () => {
  it('is passive and balances power', async () => {
    const boards = fc
      .record({
        left: star(12, 10, 11),
        right: star(40, 12, 11),
        permittivity: between(1, 10),
        height: between(0.4, 1.6),
        ground: between(24, 50),
        rod: between(8, 30),
      })
      .map(({ left, right, permittivity, height, ground, rod }): Structure => ({
        board: {
          ...box(0, 0, 50, 25),
          height: height / 1e3,
          permittivity,
          lossTangent: 0.01,
          top: [left, right, box(19, 11, 40, 12.5)],
          bottom: [box(0, 0, ground, 25)],
          vias: [{ at: mm2(12, 10), radius: 0.3e-3 }],
        },
        wires: [{ points: [mm3(12, 11, height), mm3(10, 14, height + rod)], radius: 0.3e-3 }],
        ports: [
          { kind: 'across', from: mm2(19, 11), to: mm2(19, 12.5) },
          { kind: 'wire', wire: 0, point: 0 },
        ],
        conductivity: 5.8e7,
        copperThickness: 35e-6,
      }));
    const property = fc.asyncProperty(boards, async (structure) => {
      const { nPort, gram, checks } = await solveStructure(structure, [1.5e9, 1.8e9, 2e9], draft);
      expect(checks.powerBalanceError).toBeLessThan(0.01);
      expect(checks.reciprocityError).toBeLessThan(1e-9);
      expect(checks.largestSingularValue).toBeLessThan(1);
      nPort.s.forEach((s, at) => {
        expect(hermitianEigen(gram[at]).values[1]).toBeGreaterThan(0);
        expect(hermitianEigen(subtract(acceptedPower(s), gram[at])).values[1]).toBeGreaterThan(0);
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 3, endOnFailure: true });
  });

  it('keeps all its metal in the mesh, and nothing else', () => {
    const property = fc.property(star(0, 0, 10), star(24, 3, 12), star(24, 3, 1.5), (first, second, hole) => {
      const shapes = [first, { ...second, holes: [hole.outline] }, box(-3, 20, 30, 20.01)];
      const port = { kind: 'across', from: mm2(0, 20), to: mm2(0, 20.01) } as const;
      const stripline = { shapes, height: 1e-3, permittivity: 2, lossTangent: 0 };
      const cells = meshStructure(
        { stripline, ports: [port], conductivity: Infinity },
        densityFor('draft', 1e9),
      ).cells.filter(({ upright }) => !upright);
      const drawn = shapes.flatMap((shape) => ringsOf(shape).map((ring, at) => (at === 0 ? 1 : -1) * signedArea(ring)));
      expect(cells.reduce((total, { area }) => total + area, 0) / drawn.reduce((a, b) => a + b)).toBeCloseTo(1, 4);
      expect(cells.every(({ centre: [x, y] }) => shapesContain(shapes, [x, y]))).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('gives even a speck of metal its own currents', () => {
    const speck = { outline: [mm3(50, 0, 9), mm3(50.1, 0, 9), mm3(50, 0.1, 9)] };
    const branches = (structure: Structure) => meshStructure(structure, densityFor('draft', 1e9)).branches.length;
    expect(branches({ ...rods(1, 0), plates: [speck] })).toBeGreaterThan(branches(rods(1, 0)) + 1);
  });

  it('does not care which way a board lies', async () => {
    const { board, ports, conductivity } = slotBoard(120, 45, 43.4, 13.5);
    const move = turn(0.7);
    const moved = (shape: Shape) => ({ outline: shape.outline.map(move) });
    const slanted: Structure = {
      board: { ...board!, ...moved(board!), top: board!.top.map(moved), bottom: board!.bottom.map(moved) },
      ports: ports.map((port) =>
        port.kind === 'across' ? { ...port, from: move(port.from), to: move(port.to) } : port,
      ),
      conductivity,
    };
    const band = [750e6, 800e6, 850e6];
    const straight = await solveStructure({ board, ports, conductivity }, band, draft);
    expect(largestDifference(straight, await solveStructure(slanted, band, draft))).toBeLessThan(0.03);
  });

  it('does not care which way plates and wires lie', async () => {
    const antenna = invertedF(0);
    const plates = [{ outline: box(0, 0, 60, 30).outline.map(([x, y]): Point3 => [x, y, 0]) }, ...antenna.plates!];
    const move = ([x, y, z]: Point3): Point3 => {
      const [a, b] = turn(0.4)([x, y]);
      return [a, ...turn(1.1)([b, z])];
    };
    const slanted = {
      ...antenna,
      plates: plates.map(({ outline }) => ({ outline: outline.map(move) })),
      wires: antenna.wires!.map((wire) => ({ ...wire, points: wire.points.map(move) })),
    };
    const band = [2.2e9, 2.5e9];
    expect(
      largestDifference(
        await solveStructure({ ...antenna, plates }, band, draft),
        await solveStructure(slanted, band, draft),
      ),
    ).toBeLessThan(0.03);
  });
});

describe('the short cuts', () => {
  const band = linspace(600e6, 1000e6, 21);

  it('give the answer of the whole structure from a quarter of it', async () => {
    const feet = [
      [-20, -30],
      [20, 30],
      [20, -30],
      [-20, 30],
    ];
    const array = (nudge: number): Structure => ({
      plates: [{ outline: [mm3(-70, -80, 0), mm3(70 + nudge, -80, 0), mm3(70, 80, 0), mm3(-70, 80, 0)] }],
      wires: feet.map(([x, y], at) => {
        const points = [mm3(x, y, 0), mm3(x, y, 50), mm3(2 * x, y, 80)];
        return { points: at === 1 ? points.toReversed() : points, radius: 1e-3 };
      }),
      ports: feet.map((_, wire) => ({ kind: 'wire', wire, point: 1 })),
      conductivity: 1e6,
    });
    const [quarter, whole] = [await solveStructure(array(0), [800e6]), await solveStructure(array(0.01), [800e6])];
    expect(largestDifference(quarter, whole)).toBeLessThan(0.01);
    expect(maxAbs(subtract(quarter.gram[0], whole.gram[0]))).toBeLessThan(0.01);
    const [ours, theirs] = [quarter, whole].map(({ farField }) => farField!.fields[0]);
    expect(ours.reduce((most, value, at) => Math.max(most, Math.abs(value - theirs[at])), 0)).toBeLessThan(0.005);
  });

  it('give between frequencies what a solve at that frequency gives, within the stated error', async () => {
    const pair = rods(2, 30, 300);
    const swept = await solveStructure(pair, linspace(350e6, 1000e6, 27), draft);
    const stated = swept.checks.interpolationError;
    for (const at of [0, 3, 9]) {
      // The highest frequency keeps the mesh the same, and is too far away to share a factorisation.
      const { nPort } = await solveStructure(pair, [swept.nPort.frequenciesHz[at], 1000e6], draft);
      expect(maxAbs(subtract(swept.nPort.s[at], nPort.s[0]))).toBeLessThan(stated);
      expect(maxAbs(subtract(swept.nPort.s[26], nPort.s[1]))).toBeLessThan(stated);
    }
    expect(stated).toBeLessThan(1e-3);
  });

  it('give without patterns the Gram matrix of the patterns', async () => {
    const lossy = { ...rods(3, 40), conductivity: 1e3 };
    const cheap = await solveStructure(lossy, band, { patterns: false });
    const { farField } = await solveStructure(lossy, band);
    expect(cheap.farField).toBeUndefined();
    expect(entry(subtract(acceptedPower(cheap.nPort.s[9]), cheap.gram[9]), 0, 0).re).toBeGreaterThan(0.05);
    cheap.gram.forEach((gram, at) => expect(maxAbs(subtract(gram, gramMatrix(farField!, at)))).toBeLessThan(2e-3));
  });

  it('give the same bits on any number of threads, and report progress to the end', async () => {
    const structure = slotBoard(120, 45, 43.4, 13.5);
    const fractions: number[] = [];
    const one = await solveStructure(structure, band, { ...draft, onProgress: (fraction) => fractions.push(fraction) });
    expect(isDeepStrictEqual(await solveStructure(structure, band, { ...draft, threads: 3 }), one)).toBe(true);
    expect(fractions).toEqual(fractions.toSorted());
    expect(fractions.at(-1)).toBe(1);
  });
});
