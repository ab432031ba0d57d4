import { sum } from '@portweave/numerics';
import {
  centroid,
  cutConvex,
  distanceToSide,
  lineThrough,
  rangeAlong,
  sidesOf,
  type Line,
  type Ring,
  type Segment,
} from '../geometry/polygons.ts';
import { between2, cross2, direction2, distance2, dot2, TOLERANCE, turned } from '../geometry/vectors.ts';
import type { Point2 } from '../structure.ts';
import { spacingOver, type Spacing } from './density.ts';
import type { Feature } from './features.ts';

export interface Sizing {
  readonly longestCell: number;
  readonly growth: number;
  readonly features: readonly Feature[];
}

/** A tile that needs up to this many cells along an axis stays whole. */
const SLACK = 1.35;
/** How far a split may move, in cells, to line up with an earlier one. */
const SNAP = 0.3;
/** The sine of the largest angle at which a feature still runs across an axis. */
const ALIGNED = 0.08;

/** A feature as seen along one axis of a tile. */
interface Projection {
  readonly low: number;
  readonly high: number;
  /** Its distance from the tile along the other axis. */
  readonly aside: number;
  readonly size: number;
}

const gapBetween = (a: readonly number[], b: readonly number[]): number => Math.max(0, a[0] - b[1], b[0] - a[1]);

function projections(ring: Ring, axis: Point2, features: readonly Feature[]): Projection[] {
  const breadth = rangeAlong(ring, turned(axis));
  const found: Projection[] = [];
  for (const { segment, size } of features) {
    const [low, high] = rangeAlong(segment, axis);
    if (high - low > ALIGNED * distance2(segment[0], segment[1]) + TOLERANCE) continue;
    found.push({ low, high, size, aside: gapBetween(breadth, rangeAlong(segment, turned(axis))) });
  }
  return found;
}

function spacingAlong(ring: Ring, axis: Point2, { longestCell, growth, features }: Sizing): Spacing {
  const seen = projections(ring, axis, features);
  return spacingOver(...rangeAlong(ring, axis), (place) => {
    let least = longestCell;
    for (const { low, high, aside, size } of seen) {
      const ahead = Math.max(0, low - place, place - high);
      least = Math.min(least, size + growth * Math.sqrt(ahead * ahead + aside * aside));
    }
    return least;
  });
}

/** The features that may still split a tile. */
function nearby(ring: Ring, axis: Point2, { features, growth, longestCell }: Sizing): Feature[] {
  const [first, second] = [rangeAlong(ring, axis), rangeAlong(ring, turned(axis))];
  const reach = Math.min(longestCell, Math.max(first[1] - first[0], second[1] - second[0]));
  return features.filter(({ segment, size }) => {
    const ahead = gapBetween(first, rangeAlong(segment, axis));
    const aside = gapBetween(second, rangeAlong(segment, turned(axis)));
    return size + growth * Math.sqrt(ahead * ahead + aside * aside) < reach;
  });
}

const onFeature = (side: Segment, features: readonly Feature[]): boolean =>
  features.some(({ segment }) => distanceToSide(between2(...side), segment) < 3 * TOLERANCE);

/** The direction that most of a tile's outline runs along or across. Edges of the metal count the most. */
function mainAxis(ring: Ring, features: readonly Feature[]): Point2 {
  const sides = sidesOf(ring).map((side) => ({ side, direction: direction2(...side) }));
  const square = (a: Point2, b: Point2): boolean => Math.abs(dot2(a, b) * cross2(a, b)) < 1e-4;
  if (sides.every(({ direction }) => square(direction, sides[0].direction))) return sides[0].direction;
  const weights = sides.map(({ side }) => distance2(...side) * (onFeature(side, features) ? 10 : 1));
  const support = sides.map(({ direction }) => sum(weights.filter((_, at) => square(sides[at].direction, direction))));
  return sides[support.indexOf(Math.max(...support))].direction;
}

/** A piece of metal that is one cell could carry no current. */
function quarters(ring: Ring, axis: Point2): Ring[] {
  const halves = (whole: Ring, normal: Point2): Ring[] =>
    cutConvex(whole, { normal, offset: dot2(normal, centroid(ring)) }) ?? [whole];
  return halves(ring, axis).flatMap((half) => halves(half, turned(axis)));
}

/** The normals of a tile's slanted sides: an edge of the metal there needs its own row of cells. */
const slantedAxes = (ring: Ring, axis: Point2): Point2[] =>
  sidesOf(ring)
    .map((side) => lineThrough(side).normal)
    .filter((normal) => Math.min(Math.abs(dot2(normal, axis)), Math.abs(cross2(normal, axis))) > ALIGNED);

/** Splits near the middle cell boundary, on an earlier line where one is close, so that neighbours' cells line up. */
function splitLine(axis: Point2, spacing: Spacing, earlier: Line[]): Line {
  const count = Math.max(2, Math.round(spacing.cells));
  const middle = (Math.floor(count / 2) * spacing.cells) / count;
  const [low, ideal, high] = [-SNAP, 0, SNAP].map((shift) => spacing.placeOf(middle + shift));
  let offset: number | undefined;
  for (const line of earlier) {
    if (Math.abs(cross2(line.normal, axis)) > 1e-9) continue;
    const place = line.offset * dot2(line.normal, axis);
    if (place > low && place < high && Math.abs(place - ideal) < Math.abs((offset ?? Infinity) - ideal)) offset = place;
  }
  if (offset === undefined) earlier.push({ normal: axis, offset: ideal });
  return { normal: axis, offset: offset ?? ideal };
}

/** Yields the convex cells of some tiles, graded toward the features. */
export function* refine(tiles: readonly Ring[], sizing: Sizing): Generator<Ring> {
  const earlier = tiles.flatMap(sidesOf).map(lineThrough);
  const whole = new Set(tiles);
  const pending = tiles.map((ring) => ({ ring, axis: mainAxis(ring, sizing.features), features: sizing.features }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { ring, axis } = next;
    const features = nearby(ring, axis, { ...sizing, features: next.features });
    const breadth = (normal: Point2): number => rangeAlong(ring, normal).reduce((low, high) => high - low);
    const axes = [axis, turned(axis)].sort((a, b) => breadth(b) - breadth(a));
    let parts: Ring[] | undefined;
    for (const normal of [...axes, ...slantedAxes(ring, axis)]) {
      const longestCell = axes.includes(normal) ? sizing.longestCell : 2 * sizing.longestCell;
      const spacing = spacingAlong(ring, normal, { ...sizing, longestCell, features });
      if (spacing.cells > SLACK) parts = cutConvex(ring, splitLine(normal, spacing, earlier));
      if (parts) break;
    }
    if (parts) pending.push(...parts.map((part) => ({ ring: part, axis, features })));
    else if (whole.has(ring) && sidesOf(ring).every((side) => onFeature(side, sizing.features)))
      yield* quarters(ring, axis);
    else yield ring;
  }
}
