export type Point = readonly [x: number, y: number];
/** Corners in order; the last joins the first. */
export type Polygon = readonly Point[];
export type Edge = readonly [from: Point, to: Point];

export interface Region {
  readonly points: Polygon;
  readonly holes: readonly Polygon[];
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
/** `from` + `distance` × `direction` */
export const moved = (from: Point, direction: Point, distance: number): Point => [
  from[0] + direction[0] * distance,
  from[1] + direction[1] * distance,
];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const leftOf = ([x, y]: Point): Point => [-y, x];
export const scaled = ([x, y]: Point, factor: number): Point => [x * factor, y * factor];
export const midpoint = (a: Point, b: Point): Point => moved(a, minus(b, a), 0.5);
export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const heading = (from: Point, to: Point): Point => scaled(minus(to, from), 1 / distance(from, to));

export const edgesOf = (polygon: Polygon): Edge[] =>
  polygon.map((point, index) => [point, polygon[(index + 1) % polygon.length]]);
export const ringsOf = ({ points, holes }: Region): Polygon[] => [points, ...holes];

export const rectangle = ({ left, right, bottom, top }: Box): Polygon => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export const square = ([x, y]: Point, side: number): Polygon =>
  rectangle({ left: x - side / 2, right: x + side / 2, bottom: y - side / 2, top: y + side / 2 });

export function boxAround(points: Iterable<Point>): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  return { left, right, bottom, top };
}
