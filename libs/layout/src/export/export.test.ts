import { sum } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { circuitOf, HYBRID, line, MICROSTRIP, MIXED, RULES, STRIPLINE } from '../fixtures/circuits.ts';
import type { Point } from '../geometry/points.ts';
import { areaOf, solid } from '../geometry/polygons.ts';
import { layOut } from '../lay-out.ts';
import { layoutDxf } from './dxf.ts';
import { gerberFiles } from './gerber.ts';
import { kicadFootprint } from './kicad.ts';
import { partsList } from './parts-list.ts';
import { spiceSubcircuit } from './spice.ts';
import { layoutSvg } from './svg.ts';

const hybrid = layOut(HYBRID, STRIPLINE, { rules: RULES }).drawing;
const mixed = layOut(MIXED, MICROSTRIP, { rules: RULES }).drawing;

/** From Table 4-5: both lanes with their junctions, two bridges, and eight launch pads of 2 × 3 mm. */
const HYBRID_AREA = 2 * (2.32 * (79.85 + 7.59) + 3.38 * (83.97 + 2.17) + 0.95 * 10) + 7.59 * 27.68 + 2.17 * 26.62 + 48;

function darkArea(gerber: string): number {
  const areas = [...gerber.matchAll(/(%LPC\*%\n)?G36\*([^G]*)G37\*/g)].map(([, clear, contour]) => {
    const points = [...contour.matchAll(/X(-?\d+)Y(-?\d+)/g)].map(([, x, y]): Point => [
      Number(x) / 1e6,
      Number(y) / 1e6,
    ]);
    return (clear ? -1 : 1) * areaOf([solid(points)]);
  });
  return sum(areas);
}

describe('exports', () => {
  it("puts a stripline's lines between two planes in Gerber, with the ring's inside cleared", () => {
    const files = Object.fromEntries(gerberFiles(hybrid, 'hybrid').map(({ name, content }) => [name, content]));
    expect(Object.keys(files)).toEqual([
      'copper-top.gbr',
      'copper-inner.gbr',
      'copper-bottom.gbr',
      'outline.gbr',
      'plated.drl',
    ]);
    expect(files['copper-inner.gbr']).toContain('%TF.FileFunction,Copper,L2,Inr,Signal*%');
    expect(darkArea(files['copper-inner.gbr'])).toBeCloseTo(HYBRID_AREA, 3);
    expect(darkArea(files['copper-top.gbr'])).toBeCloseTo(hybrid.size.length * hybrid.size.width, 3);
    expect(files['plated.drl'].match(/^X\d+\.\d+Y\d+\.\d+$/gm)).toHaveLength(16);
  });

  it('dimensions the board and the ports in SVG and DXF', () => {
    for (const text of ['>184.18<', '>30<', '2: bridge 7.59 × 27.68 mm'])
      expect(layoutSvg(hybrid, 'hybrid')).toContain(text);
    expect(layoutDxf(hybrid, 'hybrid').match(/^DIMENSION$/gm)).toHaveLength(4);
  });

  it('ties the pads that KiCad would take for short circuits, each in one group', () => {
    const footprint = kicadFootprint(mixed, 'mixed');
    const groups = /net_tie_pad_groups (.*)\)/.exec(footprint)![1].match(/"[^"]*"/g)!;
    const pads = groups.flatMap((group) => group.slice(1, -1).split(', '));
    expect(groups.slice(0, 2)).toEqual(['"A1, L1.1"', '"A2, L2.1"']);
    expect(new Set(pads).size).toBe(4 + 2 * 5 + 1);
    expect(pads).toHaveLength(4 + 2 * 5 + 1);
    expect(footprint.split('(')).toHaveLength(footprint.split(')').length);
  });

  it('lists each part with its place', () => {
    expect(partsList(mixed)).toContain('L1,inductor,8.2 nH,0402,2,top,9.05,16.75,0');
  });

  it("gives SPICE a line's impedance and delay", () => {
    const [, ohms, seconds] = /^T1 A1 0 \w+ 0 Z0=(\S+) TD=(\S+)$/m.exec(
      spiceSubcircuit(circuitOf([line(0.95, 100)]), 775e6, 'line'),
    )!;
    expect(Number(ohms)).toBeCloseTo(50.1, 0);
    expect(Number(seconds) * 1e12).toBeCloseTo(577.75, 1);
  });

  it('keeps a hostile name as text in every format', () => {
    const name = '<img src=x>"*%\nM02*\n.control';
    expect(layoutSvg(hybrid, name)).not.toContain('<img');
    expect(gerberFiles(hybrid, name)[0].content.match(/M02\*/g)).toHaveLength(1);
    expect(spiceSubcircuit(HYBRID, 775e6, name)).not.toMatch(/^\.control/m);
    expect(layoutDxf(hybrid, name).split('\n')).toHaveLength(layoutDxf(hybrid, 'x').split('\n').length);
    expect(kicadFootprint(hybrid, name).split('"')).toHaveLength(kicadFootprint(hybrid, 'x').split('"').length);
    expect(partsList({ ...mixed, parts: [{ ...mixed.parts[0], value: '=1+1' }] })).toContain(`"'=1+1"`);
  });
});
