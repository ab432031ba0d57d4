import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { figureSvg, tableCsv } from '../files.tsx';
import { domainOf } from './axis.ts';
import { penAt } from './palette.ts';
import { polarFigure } from './polar.tsx';
import { impedanceOf } from './smith.tsx';
import { basisOf, dot, FROM_ABOVE, projection } from './solid.ts';
import { xyFigure, type XyPlot } from './xy.tsx';

const plot = (points: [number, number][], more: Partial<XyPlot> = {}, label = 'a') =>
  xyFigure({
    id: 'a',
    title: 'A',
    x: { label: 'Frequency', unit: 'MHz' },
    y: { label: 'Level', unit: 'dB' },
    traces: [{ label, pen: penAt(0), points }],
    ...more,
  });

describe('an xy plot', () => {
  it('keeps every point inside its picture, whatever the data', () => {
    const value = fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 1000);
    fc.assert(
      fc.property(
        fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 5 }),
        fc.integer({ min: 280, max: 1200 }),
        (points, width) => {
          const { probes, height } = plot(points).draw(width);
          expect(probes).toHaveLength(points.length);
          expect(probes.every(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toBe(true);
        },
      ),
      { seed: 1 },
    );
  });

  it('gives separate bands equal panels, however far apart they lie', () => {
    const x = { label: 'Frequency', panels: [[700, 800] as const, [2400, 2500] as const] };
    const [a, b, c, d] = plot(
      [
        [700, 1],
        [800, 2],
        [2400, 3],
        [2500, 4],
      ],
      { x },
    ).draw(500).probes;
    expect(b.x - a.x).toBeCloseTo(d.x - c.x);
    expect(c.x - b.x).toBeLessThan(b.x - a.x);
    expect(d.y).toBeLessThan(a.y);
  });

  it('does not let a perfect null flatten the rest, and still reads it out', () => {
    const y = { label: 'Level', unit: 'dB', within: [-50, 0] as const };
    expect(domainOf(y, [-3, -300])).toEqual([-50, -3]);
    expect(
      plot(
        [
          [1, -3],
          [2, -300],
        ],
        { y },
      )
        .draw(500)
        .probes[1].readout(),
    ).toContain('Level: −300\u00a0dB');
  });
});

it('reads the impedances of the Smith chart', () => {
  expect(impedanceOf([0, 0])).toEqual([50, 0]);
  expect(impedanceOf([0, 1])).toEqual([0, 50]);
  // (25 − j50 − 50)/(25 − j50 + 50) = (1 − j8)/13
  expect(impedanceOf([1 / 13, -8 / 13])).toEqual([expect.closeTo(25), expect.closeTo(-50)]);
});

it('turns φ anticlockwise from the right, and θ from the top', () => {
  const places = (angle: 'φ' | 'θ') =>
    polarFigure({
      id: 'a',
      title: 'A',
      angle,
      peakDbi: 0,
      cuts: [
        {
          label: 'a',
          pen: penAt(0),
          points: [
            [0, -40],
            [0, 0],
            [90, 0],
          ],
        },
      ],
    })
      .draw(400)
      .probes.map(({ x, y }, _, [centre]) => [
        Math.sign(Math.round(x - centre.x)) + 0,
        Math.sign(Math.round(centre.y - y)) + 0,
      ]);
  expect(places('φ')).toEqual([
    [0, 0],
    [1, 0],
    [0, 1],
  ]);
  expect(places('θ')).toEqual([
    [0, 0],
    [0, 1],
    [1, 0],
  ]);
});

it('never mirrors what it projects', () => {
  expect(projection({ x: 0, y: 0, scale: 1 }, [0, 0, 0], FROM_ABOVE)([2, 3, 9])).toEqual([
    expect.closeTo(2),
    expect.closeTo(-3),
  ]);
  const { right: r, up: u, toward } = basisOf({ azimuth: 37, elevation: -21 });
  expect(dot([r[1] * u[2] - r[2] * u[1], r[2] * u[0] - r[0] * u[2], r[0] * u[1] - r[1] * u[0]], toward)).toBeCloseTo(1);
});

describe('saved files', () => {
  it('hold markup and control characters as harmless text', () => {
    const svg = figureSvg(plot([[1, 2]], { title: '</title><script>' }, '<img src=x>\u0007'));
    expect(svg).toContain('&lt;img src=x&gt;\ufffd');
    expect(svg).not.toMatch(/<script|<img/);
  });

  it('disarm a formula but leave a negative number', () => {
    expect(tableCsv(plot([[1, -2]], {}, '-2+3').table())).toBe(
      'Series,Frequency (MHz),Level (dB)\r\n"\'-2+3",1,-2\r\n',
    );
  });
});
