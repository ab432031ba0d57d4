import { InputError } from '@portweave/input';
import { times } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { box, dipole, mm2, mm3, rods, slotBoard, straightLine } from './samples/structures.ts';
import { estimateWork } from './plan.ts';
import { solveStructure } from './solve-structure.ts';
import type { Board, Structure } from './structure.ts';

const slots = slotBoard(120, 45, 43.4, 13.5);
const withBoard = (change: Partial<Board>): Structure => ({ ...slots, board: { ...slots.board!, ...change } });
const withTop = (...corners: [number, number][]) =>
  withBoard({ top: [...slots.board!.top, { outline: corners.map(([x, y]) => mm2(x, y)) }] });
const free = dipole(mm3(0, 0, -90), mm3(0, 0, 90), 1);

describe('estimateWork', () => {
  it('counts the unknowns of the solve, and grows with accuracy', async () => {
    const [draft, normal, fine] = (['draft', 'normal', 'fine'] as const).map((accuracy) =>
      estimateWork(slots, [9e8], accuracy),
    );
    expect((await solveStructure(slots, [9e8], { accuracy: 'draft' })).checks.unknowns).toBe(draft.unknowns);
    for (const key of ['unknowns', 'memoryBytes', 'seconds'] as const) {
      expect(normal[key]).toBeGreaterThan(draft[key]);
      expect(fine[key]).toBeGreaterThan(normal[key]);
    }
  });

  it.each<[string, Structure, RegExp]>([
    ['a thick board', withBoard({ height: 0.012 }), /12 mm thick.*900 MHz.*9\.616 mm/],
    ['a very lossy board', withBoard({ lossTangent: 0.5 }), /loss tangent is 0\.5/],
    ['a large disc', rods(3, 30, 6000), /more than 7000 cells/],
    ['a huge disc', rods(2, 30, 700_000), /wavelengths at 900 MHz.*at most 40/],
    ['a tiny antenna', dipole(mm3(0, 0, -0.09), mm3(0, 0, 0.09), 0.01), /at least 0\.001/],
    ['a bow tie', withTop([40, 5], [50, 15], [50, 5], [40, 16]), /Shape 3 on the top layer crosses itself/],
    ['a shape without area', withTop([40, 5], [50, 5], [60, 5]), /Shape 3 on the top layer has no area/],
    ['a corner that is no number', withTop([40, 5], [50, NaN], [60, 5]), /not a number/],
    ['too many corners', withBoard({ top: times(1001, (at) => box(at, 0, at + 0.5, 1)) }), /4020 corners/],
    [
      'a port off the metal',
      { ...slots, ports: [{ kind: 'across', from: mm2(9, 25.5), to: mm2(9, 26.5) }] },
      /Port 1 finds no metal on the bottom layer at \(9, /,
    ],
    [
      'a gap port on solid metal',
      { ...slots, ports: [{ kind: 'gap', layer: 'bottom', from: mm2(50, 9), to: mm2(51, 9), width: 1e-3 }] },
      /lies wholly on metal/,
    ],
    [
      'a gap port that reaches nothing',
      { ...slots, ports: [{ kind: 'gap', layer: 'top', from: mm2(15.3, 26), to: mm2(17, 26), width: 1e-3 }] },
      /no metal on the top layer/,
    ],
    [
      'two ports in one place',
      { ...free, ports: [...free.ports, ...free.ports] },
      /Port 2 is in the same place as port 1/,
    ],
    ['a port on a free end', { ...free, ports: [{ kind: 'wire', wire: 0, point: 2 }] }, /free end/],
    ['a port on no wire', { ...free, ports: [{ kind: 'wire', wire: 1, point: 0 }] }, /wire 2, which does not exist/],
    ['no port', { ...free, ports: [] }, /no port/],
    ['rods that overlap', rods(2, 2), /Wires 1 and 2 run into each other.*2 mm apart/],
    ['a fat wire', dipole(mm3(0, 0, -90), mm3(0, 0, 90), 10), /radius of 10 mm.*8\.328 mm/],
    ['a wire in the ground', { ...free, infiniteGround: true }, /lies in the infinite ground/],
    [
      'a wire through a plate',
      { ...dipole(mm3(0, 0, -30), mm3(0, 0, 90), 1), discs: [{ centre: mm3(0, 0, 0), radius: 0.05 }] },
      /Wire 1 runs into flat metal at \(0, 0, 0\)/,
    ],
    [
      'a wire along a plate',
      { ...dipole(mm3(-30, 0, 0.5), mm3(30, 0, 0.5), 1), discs: [{ centre: mm3(0, 0, 0), radius: 0.05 }] },
      /Wire 1 runs into flat metal/,
    ],
    [
      'a wire through the board',
      { ...slots, wires: [{ points: [mm3(50, 9, 0), mm3(50, 9, 30)], radius: 5e-4 }] },
      /Wire 1 passes through the board/,
    ],
    [
      'a bent plate',
      { ...free, plates: [{ outline: [mm3(9, 0, 0), mm3(20, 0, 0), mm3(20, 9, 1), mm3(9, 9, 0)] }] },
      /Plate 1 is not flat/,
    ],
    [
      'two vias in one place',
      withBoard({ vias: times(2, () => ({ at: mm2(50, 5), radius: 3e-4 })) }),
      /Vias 1 and 2 overlap/,
    ],
    ['a via off the board', withBoard({ vias: [{ at: mm2(-5, 5), radius: 3e-4 }] }), /Via 1.*off the board/],
    ['wires in a stripline', { ...straightLine('stripline', 1, 20), wires: free.wires }, /admits no plates or wires/],
    [
      'a negative load',
      { ...rods(2, 30), ports: [rods(2, 30).ports[0]], loads: [{ at: rods(2, 30).ports[1], ohms: -1 }] },
      /Load 1 needs/,
    ],
  ])('refuses %s', (_, structure, message) => {
    const estimate = () => estimateWork(structure, [9e8]);
    expect(estimate).toThrow(InputError);
    expect(estimate).toThrow(message);
  });

  it('refuses frequencies out of order, as the solve does', async () => {
    await expect(solveStructure(free, [9e8, 8e8])).rejects.toThrow(/rising/);
  });
});
