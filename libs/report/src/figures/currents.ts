import { clamp } from '@portweave/numerics/arrays';
import { powerToDb } from '@portweave/numerics/decibels';
import { quantile, range } from 'd3-array';
import type { Figure } from '../plot/figure.ts';
import { sceneFigure } from '../plot/scene.tsx';
import { boxAround, centroid, FROM_ABOVE, viewFor, type Face, type Vector, type View } from '../plot/solid.ts';
import { brief, fixed, megahertz } from '../plot/text.ts';

/** `SurfaceCurrents` as stored, or with the plain lists that JSON makes of it. */
export interface Currents {
  readonly hz: number;
  readonly triangles: ArrayLike<number>;
  readonly magnitudes: readonly ArrayLike<number>[];
}

const [LEAST_RANGE_DB, MOST_RANGE_DB] = [20, 60];
/** Currents within this of the peak are what a first view must show. */
const STRONG_DB = 15;

/** A board is shown whole. On a large ground, the view closes in on the strong currents. */
function framing(faces: readonly Face[], peakDb: number): { centre: Vector; view: View } {
  const whole = boxAround(faces.flatMap(({ corners }) => corners));
  const view = viewFor(whole.size);
  const strong = boxAround(
    faces.filter(({ values }) => values[0] > peakDb - STRONG_DB).flatMap(({ corners }) => corners),
  );
  const zoom = Math.max(...whole.size) / Math.max(...strong.size) / 2.2;
  return view === FROM_ABOVE || zoom < 1.5
    ? { centre: whole.centre, view }
    : { centre: strong.centre, view: { ...view, zoom } };
}

export function currentFigure({ hz, triangles, magnitudes }: Currents, port: number): Figure {
  const amperes = Array.from(magnitudes[port]);
  const faces = amperes.map((density, triangle): Face => {
    const corners = range(9 * triangle, 9 * triangle + 9, 3).map((at): Vector => [
      triangles[at],
      triangles[at + 1],
      triangles[at + 2],
    ]);
    const level = powerToDb(density ** 2);
    return {
      corners,
      values: [level, level, level],
      readout: () => [
        `${brief(density, 3)} A/m`,
        `At ${centroid(corners)
          .map((along) => fixed(along, 1))
          .join(', ')} mm`,
      ],
    };
  });
  // The current grows without bound toward an edge, so the scale leaves out the few strongest and weakest triangles.
  const [floorDb = 0, peakDb = 0] = [0.01, 0.98].map((share) => quantile(faces, share, ({ values }) => values[0]));
  const { centre, view } = framing(faces, peakDb);
  return sceneFigure({
    id: `currents-port-${port + 1}`,
    title: `Surface current, port ${port + 1} driven`,
    caption: `On the solver's mesh at ${megahertz(hz)}, for a unit incident wave, with the other ports matched.`,
    solid: { faces, centre, range: [peakDb - clamp(peakDb - floorDb, LEAST_RANGE_DB, MOST_RANGE_DB), peakDb] },
    view,
    axis: { label: 'Current density', unit: 'dBA/m' },
    lengthUnit: 'mm',
    table: () => ({
      columns: ['x (mm)', 'y (mm)', 'z (mm)', 'Current density (A/m)'],
      rows: faces.map(({ corners }, triangle) => [...centroid(corners), amperes[triangle]]),
    }),
  });
}
