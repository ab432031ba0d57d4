import type { Plate, Point2, Point3 } from '@portweave/solver';
import { cross, distance, dot, minus, TOUCHING } from './points.ts';
import { checkSimple, circle, rectangle, trace, type Ring } from './polygons.ts';
import { mm, refuse, showPoint, type Path } from './refusal.ts';

/** Copper on one layer of a board; with `cut`, a hole in the copper drawn before it. */
export type Figure = { readonly cut?: boolean } & (
  | { readonly rectangle: { readonly from: Point2; readonly to: Point2 } }
  | { readonly polygon: readonly Point2[] }
  | { readonly circle: { readonly centre: Point2; readonly diameter: number } }
  | { readonly trace: { readonly points: readonly Point2[]; readonly width: number } }
);

/** A flat sheet in the air. A rectangle's corners share one coordinate, and a circle is level. */
export type Sheet = { readonly holes?: readonly (readonly Point3[])[] } & (
  | { readonly rectangle: { readonly from: Point3; readonly to: Point3 } }
  | { readonly polygon: readonly Point3[] }
  | { readonly circle: { readonly centre: Point3; readonly diameter: number } }
);

export function checkPositive(value: number, path: Path): void {
  if (!(value > 0)) refuse(path, `is ${mm(value)}. Use more than 0 mm.`);
}

export function checkSteps(points: readonly (readonly number[])[], path: Path): void {
  const repeat = points.findIndex((point, index) => index > 0 && distance(point, points[index - 1]) < TOUCHING);
  if (repeat > 0) refuse([...path, repeat], `repeats the point before it, ${showPoint(points[repeat])}. Remove it.`);
}

/** Polygons are often written with their first corner again at the end. */
export const withoutRepeats = <Point extends readonly number[]>(ring: readonly Point[]): Point[] =>
  ring.filter((point, index) => index === 0 || distance(point, ring[(index + 1) % ring.length]) >= TOUCHING);

export function ringsOf(figure: Figure, path: Path): Ring[] {
  if ('trace' in figure) {
    checkPositive(figure.trace.width, [...path, 'trace', 'width']);
    checkSteps(figure.trace.points, [...path, 'trace', 'points']);
    return trace(figure.trace.points, figure.trace.width);
  }
  if ('circle' in figure) {
    checkPositive(figure.circle.diameter, [...path, 'circle', 'diameter']);
    return [circle(figure.circle.centre, figure.circle.diameter)];
  }
  const ring =
    'polygon' in figure ? withoutRepeats(figure.polygon) : rectangle(figure.rectangle.from, figure.rectangle.to);
  checkSimple(ring, path);
  return [ring];
}

function outlineOf(sheet: Sheet, path: Path): Point3[] {
  if ('polygon' in sheet) return withoutRepeats(sheet.polygon);
  if ('circle' in sheet) {
    const [x, y, z] = sheet.circle.centre;
    checkPositive(sheet.circle.diameter, [...path, 'circle', 'diameter']);
    return circle([x, y], sheet.circle.diameter).map((corner) => [...corner, z]);
  }
  const { from, to } = sheet.rectangle;
  const level = from.map((value, axis) => Math.abs(value - to[axis]) < TOUCHING);
  if (level.filter(Boolean).length !== 1)
    refuse(
      [...path, 'rectangle'],
      `runs from ${showPoint(from)} to ${showPoint(to)}. Give opposite corners that share exactly one coordinate, or use polygon.`,
    );
  const along = level.indexOf(false);
  const moved = (point: Point3, target: Point3): Point3 => [
    along === 0 ? target[0] : point[0],
    along === 1 ? target[1] : point[1],
    point[2],
  ];
  return [from, moved(from, to), to, moved(to, from)];
}

/** The unit normal at the corner that spans the largest triangle with the first edge; NaN for a line. */
function normalOf(ring: readonly Point3[]): number[] {
  const normals = ring.map((point) => cross(minus(ring[1 % ring.length], ring[0]), minus(point, ring[0])));
  const largest = normals.reduce((best, each) => (dot(each, each) > dot(best, best) ? each : best));
  return largest.map((value) => value / Math.hypot(...largest));
}

export function plateOf(sheet: Sheet, path: Path): Plate {
  const outline = outlineOf(sheet, path);
  const holes = (sheet.holes ?? []).map(withoutRepeats);
  const normal = normalOf(outline);
  const facing = normal.findIndex((value) => Math.abs(value) > 0.5);
  [outline, ...holes].forEach((ring, index) => {
    const place = index === 0 ? path : [...path, 'holes', index - 1];
    for (const point of ring) {
      const offset = Math.abs(dot(minus(point, outline[0]), normal));
      if (offset > 10 * TOUCHING)
        refuse(
          place,
          `is not flat: ${showPoint(point)} lies ${mm(offset)} out of its plane. Split it into flat plates.`,
        );
    }
    checkSimple(
      ring.map((point) => [point[(facing + 1) % 3], point[(facing + 2) % 3]]),
      place,
      ring,
    );
  });
  return { outline, holes };
}
