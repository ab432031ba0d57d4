import { snap } from './points.ts';

/** Planes at these values of x and of y. */
export interface Mirrors {
  readonly x?: number;
  readonly y?: number;
}

export type Reflection = <Point extends readonly number[]>(point: Point) => Point;

/** The identity, then the reflections in x, in y, and in both. */
export function reflectionsOf({ x, y }: Mirrors = {}): Reflection[] {
  const choices = (plane?: number): (number | undefined)[] => (plane === undefined ? [undefined] : [undefined, plane]);
  const reflect = (value: number, plane?: number): number => snap(plane === undefined ? value : 2 * plane - value);
  return choices(y).flatMap((planeY) =>
    choices(x).map(
      (planeX): Reflection =>
        (point) =>
          point.map((value, axis) => reflect(value, [planeX, planeY].at(axis))) as readonly number[] as typeof point,
    ),
  );
}

/** Every image of every item, originals first. An image that falls on the points of an earlier one is left out. */
export function imagesOf<Item>(
  items: readonly Item[],
  reflections: readonly Reflection[],
  reflect: (item: Item, reflection: Reflection) => Item,
  pointsOf: (item: Item) => readonly (readonly number[])[],
): Item[] {
  const seen = new Set<string>();
  return reflections.flatMap((reflection) =>
    items.flatMap((item, index) => {
      const image = reflect(item, reflection);
      const key = JSON.stringify([index, pointsOf(image).map(String).sort()]);
      if (seen.has(key)) return [];
      seen.add(key);
      return [image];
    }),
  );
}
