import { boundaryOf, stretchesOf } from '../geometry/boundary.ts';
import {
  distanceToSide,
  heightAbove,
  lineThrough,
  meetings,
  rangeAlong,
  ringsOf,
  shapesTouch,
  sidesOf,
  stripAround,
  type Line,
  type Segment,
} from '../geometry/polygons.ts';
import { terminalsOf, topOf, viasOf } from '../geometry/terminals.ts';
import {
  along2,
  atHeight,
  between2,
  consecutive,
  direction2,
  distance2,
  dot,
  dot2,
  flatten,
  lift,
  TOLERANCE,
  turned,
} from '../geometry/vectors.ts';
import type { Point2, Point3, Structure } from '../structure.ts';
import { grading, type Density } from './density.ts';
import { feetOf } from './feet.ts';
import { squareAround, type Level, type Stack } from './stacks.ts';

/** A line or a point near which cells must be small: `size` across it, and more with distance. */
export interface Feature {
  readonly segment: Segment;
  readonly size: number;
}

/** What the partition of one stack must respect. */
export interface Guides {
  /** No cell lies across these. */
  readonly cuts: Segment[];
  readonly features: Feature[];
}

/** The width of the narrowest strip or slot that an edge bounds. */
function widthAt(edge: Segment, others: readonly Segment[]): number {
  const direction = direction2(...edge);
  const line = lineThrough(edge);
  const [low, high] = rangeAlong(edge, direction);
  let width = Infinity;
  for (const other of others) {
    const [start, end] = rangeAlong(other, direction);
    if (Math.min(high, end) - Math.max(low, start) < 10 * TOLERANCE || end - start < 0.8 * distance2(...other))
      continue;
    const apart = distanceToSide(between2(...other), edge);
    const across = Math.abs(heightAbove(line, between2(...other)));
    if (across > 10 * TOLERANCE) width = Math.min(width, apart, distanceToSide(between2(...edge), other));
  }
  return width;
}

/** From a stack's metal to the next layer or ground plane. */
export function layerGap({ stripline, microstrip, infiniteGround }: Structure, { levels, frame }: Stack): number {
  if (stripline) return stripline.height / 2;
  if (microstrip) return microstrip.height;
  const offsets = levels.map(({ offset }) => offset);
  if (infiniteGround && Math.abs(frame.normal[2]) > 0.999) offsets.push(0);
  return Math.min(...consecutive(offsets.toSorted((a, b) => a - b)).map(([low, high]) => high - low));
}

/** Where the metal of another stack passes through a level. */
function crossingsOf(stack: Stack, level: Level, other: Stack): Segment[] {
  const slope = flatten(other.frame, stack.frame.normal);
  const steepness = Math.hypot(...slope);
  if (steepness < 1e-6) return [];
  const normal: Point2 = [slope[0] / steepness, slope[1] / steepness];
  return other.levels.flatMap(({ offset, shapes }) => {
    const rise = level.offset - offset * dot(other.frame.normal, stack.frame.normal);
    const line: Line = { normal, offset: rise / steepness };
    const sides = shapes.flatMap(ringsOf).flatMap(sidesOf);
    const points = sides.flatMap((side) => meetings(line, side));
    points.sort((a, b) => dot2(a, turned(normal)) - dot2(b, turned(normal)));
    if (points.length < 2 || distance2(points[0], points[points.length - 1]) < TOLERANCE) return [];
    const carry = (at: number): Point2 => along2(points[0], turned(normal), at);
    const inStack = (at: number): Point2 => flatten(stack.frame, lift(other.frame, carry(at), offset));
    return stretchesOf([points[0], points[points.length - 1]], sides)
      .filter(([start, end]) => shapesTouch(shapes, carry((start + end) / 2)))
      .map(([start, end]): Segment => [inStack(start), inStack(end)]);
  });
}

/** The lines of ports and vias, which the printed stack must have as cell edges. */
function printedLines(structure: Structure): Segment[] {
  return [
    ...viasOf(structure).flatMap(({ at, radius }) => sidesOf(squareAround(at, radius))),
    ...terminalsOf(structure).flatMap((port): Segment[] => {
      if (port.kind === 'wire') return [];
      return port.kind === 'gap' ? sidesOf(stripAround([port.from, port.to], port.width)) : [[port.from, port.to]];
    }),
  ];
}

/** A feature in space, which may refine any stack near it. */
interface Influence {
  readonly ends: readonly [Point3, Point3];
  readonly size: number;
}

function edgesOf(structure: Structure, stack: Stack, density: Density): { cuts: Segment[]; edges: Influence[] } {
  const widest = Math.min(stack.longestCell / 3, density.edgeOverGap * layerGap(structure, stack));
  // An edge cell stands for the copper's thickness too, which it can do only while it is the wider.
  const narrowest = stack.printed ? 3 * (structure.copperThickness ?? 0) : 0;
  const curves = stack.curves.flatMap(sidesOf);
  const boundaries = stack.levels.map(({ shapes }) => boundaryOf(shapes));
  const edges = stack.levels.flatMap(({ offset }, level) =>
    boundaries[level]
      .filter((edge) => !curves.some((side) => distanceToSide(between2(...edge), side) < TOLERANCE))
      .map((edge): Influence => {
        const width = widthAt(edge, boundaries[level]);
        const first = Math.min(widest, Math.max(density.edgeOverWidth * width, Math.min(narrowest, width / 2)));
        return {
          ends: [lift(stack.frame, edge[0], offset), lift(stack.frame, edge[1], offset)],
          size: grading(Math.max(first, widest / 16), density).edge,
        };
      }),
  );
  return { cuts: boundaries.flat(), edges };
}

/** Current spreads from a via, and from a port across the substrate, as from a post. */
function postsOf(structure: Structure, density: Density): Influence[] {
  const ports = terminalsOf(structure).flatMap((port) =>
    port.kind === 'across' ? [{ at: between2(port.from, port.to), radius: distance2(port.from, port.to) / 4 }] : [],
  );
  return [...viasOf(structure), ...ports].map(({ at, radius }) => {
    const point = atHeight(at, topOf(structure));
    return { ends: [point, point], size: grading(10 * density.edgeOverWidth * radius, density).edge };
  });
}

function featureOn({ frame, levels }: Stack, { ends, size }: Influence, density: Density): Feature {
  const [first, second] = ends.map((end) => dot(end, frame.normal));
  const heights = levels.map(({ offset }) =>
    Math.max(0, Math.min(first, second) - offset, offset - Math.max(first, second)),
  );
  return {
    segment: [flatten(frame, ends[0]), flatten(frame, ends[1])],
    size: size + grading(0, density).growth * Math.min(...heights),
  };
}

/** For each stack: its own edges, and the marks that wires, ports and other stacks leave on it. */
export function guidesOf(structure: Structure, stacks: readonly Stack[], density: Density): Guides[] {
  const own = stacks.map((stack) => edgesOf(structure, stack, density));
  const wires = (structure.wires ?? []).flatMap(({ points, radius }) =>
    consecutive(points).map((ends) => ({ ends, size: grading(2 * radius, density).edge })),
  );
  const influences = [...own.flatMap(({ edges }) => edges), ...wires, ...postsOf(structure, density)];
  const feet = feetOf(structure, stacks);
  return stacks.map((stack, index) => ({
    cuts: [
      ...own[index].cuts,
      ...(stack.printed ? [...sidesOf(structure.board?.outline ?? []), ...printedLines(structure)] : []),
      ...feet.flatMap((foot) => (foot.stack === stack ? sidesOf(foot.square) : [])),
      ...stack.levels.flatMap((level) => stacks.flatMap((other) => crossingsOf(stack, level, other))),
    ].filter((cut) => distance2(...cut) > TOLERANCE),
    features: influences.map((influence) => featureOn(stack, influence, density)),
  }));
}
