import { portPositions } from '@portweave/antennas';

import { sum } from '@portweave/numerics';
import type { Shape } from '@portweave/solver';
import { signedArea, type Ring } from '@portweave/solver/geometry/polygons';
import { describe, expect, it } from 'vitest';
import { parseCampaign } from '../../parse.ts';
import { antennaStructure, type ResolvedAntenna } from '../antenna.ts';

const build = (antenna: string) =>
  antennaStructure(
    parseCampaign(`band: { start: 750, stop: 800 }\nantenna: { ${antenna} }`, 'a.yaml').specAt(0)
      .antenna as ResolvedAntenna,
  );
const area = (ring: Ring) => Math.abs(signedArea(ring));
const areaMm2 = (shapes: readonly Shape[]) =>
  1e6 * sum(shapes.map(({ outline, holes = [] }) => area(outline) - sum(holes.map(area))));
const portsMm = (antenna: string) =>
  portPositions(build(antenna)).map((point) => point.map((value) => Number((value * 1e3).toFixed(3)) + 0));

const BOARD = 'board: { length: 120, width: 45, substrate: neltec-9300, height: 0.8 }';
const RODS = 'type: monopoles, length: 90, diameter: 3, spacing: 30, ground: { shape: disc, diameter: 700 }';
const SLOTS = `type: slots, ${BOARD}, s1: 43.4, s2: 13.5, d: 26, b: 7.3, w: 5`;
const MEANDERS = `type: meanders, ${BOARD}, groundLength: 71, turns: 6, clearance: 2, d: 18.8, w: 0.75`;
const PRINTED = `type: custom, parameters: { L: 60 mm, gap: L / 30 }, mirror: { x: L / 2 },
  board: { length: L, width: 30, substrate: fr4, height: 1,
    top: [{ rectangle: { from: [0, 0], to: [L, 20] } }, { rectangle: { from: [5, 10], to: [15, 20] }, cut: true },
      { trace: { points: [[10, 10 + gap], [10,L-35], [20, 25]], width: 2 } }],
    bottom: [{ circle: { centre: [L / 2, 5], diameter: 4 } }], vias: [{ at: [L / 2, 5], diameter: 0.5 }] },
  ports: [{ gap: { layer: top, from: [10, 10], to: [10, 10 + gap], width: 2 } }]`;
const IN_AIR = `type: custom, ground: infinite, mirror: { x: 0, y: 0 },
  plates: [{ rectangle: { from: [5, 5, 0], to: [5, 15, 8] } }, { polygon: [[5, 5, 8], [25, 5, 8], [25, 15, 8], [5, 15, 8], [5, 5, 8]] }],
  wires: [{ points: [[9, 10, 0], [9, 10, 8]], diameter: 1 }], ports: [{ wire: { at: [9, 10, 2] } }]`;

describe('geometry', () => {
  it('stands rods in a line or on a circle, at their spacing', () => {
    expect(portsMm(`${RODS}, count: 3`)).toEqual([
      [-30, 0, 0],
      [0, 0, 0],
      [30, 0, 0],
    ]);
    expect(portsMm(`${RODS}, count: 4, arrangement: circle`)).toEqual([
      [15, 15, 0],
      [-15, 15, 0],
      [-15, -15, 0],
      [15, -15, 0],
    ]);
    expect(build(RODS.replace('90', '[80, 9.5 cm]')).wires!.map(({ points }) => points[1][2])).toEqual([0.081, 0.096]);
  });

  it("cuts the slots, and puts their ports the thesis's 89.4 mm apart", () => {
    const { board } = build(SLOTS);
    expect(areaMm2(board!.bottom)).toBeCloseTo(120 * 45 - 2 * 5 * (43.4 + 13.5 - 5), 6);
    expect(areaMm2(board!.top)).toBeCloseTo(2 * 15.3 * 1.97, 6);
    expect(portsMm(SLOTS)).toEqual([
      [15.3, 26, 0.8],
      [104.7, 26, 0.8],
    ]);
  });

  it('draws each meander as one strip', () => {
    const { top } = build(MEANDERS).board!;
    expect(top).toHaveLength(2);
    expect(areaMm2(top)).toBeCloseTo(2 * (3 * 1.97 + 0.75 * (2 + 12 * 18.8 + 11 * 0.75)), 6);
  });

  it('draws, cuts and mirrors copper in order', () => {
    const { top, bottom, vias } = build(PRINTED).board!;
    expect(top).toHaveLength(3);
    expect(areaMm2(top)).toBeCloseTo(60 * 20 - 2 * 100 + 2 * 2 * (13 + 10), 6);
    expect(areaMm2(bottom)).toBeCloseTo(4 * Math.PI, 4);
    expect(vias).toHaveLength(1);
    expect(portsMm(PRINTED)).toEqual([
      [10, 11, 1],
      [50, 11, 1],
    ]);
  });

  it('mirrors in two planes, and feeds a wire between its points', () => {
    expect(build(IN_AIR).plates).toHaveLength(8);
    expect(portsMm(IN_AIR)).toEqual([
      [9, 10, 2],
      [-9, 10, 2],
      [9, -10, 2],
      [-9, -10, 2],
    ]);
  });
});

it.each([
  [RODS, 'spacing: 30', 'spacing: 2', /spacing is 2 mm, but the rods are 3 mm thick/],
  [RODS, 'spacing: 30,', '', /spacing is missing/],
  [RODS, '700', '32', /ground\.diameter is 32 mm.*more than 36 mm/],
  [RODS, 'length: 90', 'length: 10', /diameter is 3 mm, too large.*2\.5 mm/],
  [RODS, 'length: 90', 'length: [1, 2, 3]', /3 lengths for 2 rods/],
  [SLOTS, '43.4', '52', /s1 is 52 mm, but the board is 45 mm wide/],
  [SLOTS, '120', '40', /board\.length is 40 mm.*41\.6 mm/],
  [SLOTS, 'd: 26', 'd: 40', /d is 40 mm.*0\.985 mm to 37\.4\d mm/],
  [SLOTS, '13.5', '4', /s2 is 4 mm.*at least 5 mm/],
  [MEANDERS, 'turns: 6', 'turns: 9', /turns is 9.*28\.25 mm.*24\.5 mm/],
  [MEANDERS, '18.8', '18.8, feedY: 40', /feedY is 40 mm/],
  [PRINTED, 'L / 30', 'Ll / 30', /parameters\.gap uses Ll.*Did you mean L\?/],
  [PRINTED, '60 mm', 'gap * 2', /depends on itself: L → gap → L/],
  [PRINTED, 'width: 30', 'width: -30', /board\.width is -30 mm/],
  [PRINTED, 'L / 30', 'L / 0', /no finite value/],
  [PRINTED, 'L / 30', 'toString', /uses toString, which is not a parameter/],
  [PRINTED, 'gap: L', 'min: L', /min already means something/],
  [PRINTED, '[20, 25]', '[20, 35]', /top\[2\] reaches past the board's edge/],
  [PRINTED, 'at: [L / 2, 5]', 'at: [20, 5]', /vias\[0\] is at \(20, 5\) mm, where the bottom layer has no copper/],
  [PRINTED, 'from: [10, 10]', 'from: [10, 11]', /ports\[0\] touches no top copper at \(10, 11\) mm/],
  [PRINTED, '[[10, 10 + gap]', '[[10, 9]', /ports\[0\] bridges no gap/],
  [PRINTED, 'to: [15, 20]', 'to: [5, 20]', /top\[1\] has no area/],
  [IN_AIR, '[25, 15, 8]', '[25, 15, 9]', /plates\[1\] is not flat/],
  [IN_AIR, '[25, 5, 8], [25, 15, 8]', '[25, 15, 8], [15, 2, 8]', /plates\[1\] crosses itself/],
  [IN_AIR, '[5, 15, 8] }', '[6, 15, 8] }', /share exactly one coordinate/],
  [IN_AIR, '[9, 10, 0]', '[9, 10, -1]', /wires\[0\] reaches below the ground/],
  [IN_AIR, '[9, 10, 2]', '[8, 10, 2]', /ports\[0\] is at \(8, 10, 2\) mm, where there is no wire/],
  [IN_AIR, 'ports: [', 'ports: [{ wire: { at: [-9, 10, 2] } }, ', /lies on another port/],
])('refuses a faulty geometry (%#)', (antenna, from, to, message) => {
  expect(() => build(antenna.replace(from, to))).toThrow(message);
});
