import type { Plate, Point2, Point3 } from '@portweave/solver';
import { checkPlate, checkRing } from '@portweave/solver/checks/check-sheets';
import type { Ring } from '@portweave/solver/geometry/polygons';
import { millimetres, placeName, TOLERANCE } from '@portweave/solver/geometry/vectors';
import { distance } from './points.ts';
import { circle, rectangle, trace } from './polygons.ts';
import { checkAt, refuse, type Path } from './refusal.ts';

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
  if (!(value > 0)) refuse(path, `is ${millimetres(value)}. Use more than 0 mm.`);
}

export function checkSteps(points: readonly (Point2 | Point3)[], path: Path): void {
  const repeat = points.findIndex((point, index) => index > 0 && distance(point, points[index - 1]) < TOLERANCE);
  if (repeat > 0) refuse([...path, repeat], `repeats the point before it, ${placeName(points[repeat])}. Remove it.`);
}

/** Polygons are often written with their first corner again at the end. */
export const withoutRepeats = <Point extends readonly number[]>(ring: readonly Point[]): Point[] =>
  ring.filter((point, index) => index === 0 || distance(point, ring[(index + 1) % ring.length]) >= TOLERANCE);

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
  checkAt(path, checkRing, ring);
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
  const level = from.map((value, axis) => Math.abs(value - to[axis]) < TOLERANCE);
  if (level.filter(Boolean).length !== 1)
    refuse(
      [...path, 'rectangle'],
      `runs from ${placeName(from)} to ${placeName(to)}. Give opposite corners that share exactly one coordinate, or use polygon.`,
    );
  const along = level.indexOf(false);
  const moved = (point: Point3, target: Point3): Point3 => [
    along === 0 ? target[0] : point[0],
    along === 1 ? target[1] : point[1],
    point[2],
  ];
  return [from, moved(from, to), to, moved(to, from)];
}

export function plateOf(sheet: Sheet, path: Path): Plate {
  const plate = { outline: outlineOf(sheet, path), holes: (sheet.holes ?? []).map(withoutRepeats) };
  checkAt(path, checkPlate, plate);
  return plate;
}
