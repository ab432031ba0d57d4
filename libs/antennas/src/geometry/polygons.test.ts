import { createRandom, sum, times } from '@portweave/numerics';
import type { Point2 } from '@portweave/solver';
import { distanceToSide, shapesTouch, signedArea } from '@portweave/solver/geometry/polygons';
import { expect, it } from 'vitest';
import { distance } from './points.ts';
import { circle, cutAway, rectangle, shapesOf, trace, unite } from './polygons.ts';

it('draws a slanted trace as one strip with the area of its centre line times its width', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 200; trial++) {
    const points: Point2[] = [[0, 0]];
    while (points.length < 6) {
      const [[x, y], heading, step] = [
        points[points.length - 1],
        0.75 * (2 * random.uniform() - 1),
        0.003 + 0.01 * random.uniform(),
      ];
      points.push([x + step * Math.cos(heading), y + step * Math.sin(heading)]);
    }
    const strips = unite(shapesOf(trace(points, 0.001)));
    const length = sum(points.slice(1).map((point, index) => distance(point, points[index])));
    expect(strips).toHaveLength(1);
    expect(strips[0].holes).toEqual([]);
    expect(strips[0].outline).toHaveLength(12);
    expect(Math.abs(signedArea(strips[0].outline)) / (0.001 * length)).toBeCloseTo(1, 4);
  }
});

it('cuts crossing traces and circles out of a sheet, and leaves the rest', () => {
  const random = createRandom(2);
  const somewhere = (): Point2 => [0.001 * random.integer(30), 0.001 * random.integer(30)];
  for (let trial = 0; trial < 100; trial++) {
    const points = times(5, (index): Point2 => somewhere().map((value) => value + 1e-4 * index) as [number, number]);
    const centre = somewhere();
    const left = cutAway(
      shapesOf([rectangle([-0.01, -0.01], [0.04, 0.04])]),
      shapesOf([...trace(points, 0.002), circle(centre, 0.006)]),
    );
    for (const probe of times(20, somewhere)) {
      const apart = Math.min(...points.slice(1).map((to, index) => distanceToSide(probe, [points[index], to])));
      const nearEnd = points.some((point) => distance(point, probe) < 0.0015);
      if (nearEnd || Math.abs(apart - 0.001) < 1e-6 || Math.abs(distance(probe, centre) - 0.003) < 1e-4) continue;
      expect(shapesTouch(left, probe)).toBe(apart > 0.001 && distance(probe, centre) > 0.003);
    }
  }
});
