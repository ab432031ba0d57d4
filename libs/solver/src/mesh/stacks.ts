import { times } from '@portweave/numerics';
import { ringsOf, stripAround, vectorArea, type Ring } from '../geometry/polygons.ts';
import { terminalsOf, viasOf } from '../geometry/terminals.ts';
import {
  along2,
  boundingBox,
  cross,
  distance,
  dot,
  flatten,
  frameAbout,
  LEVEL_FRAME,
  norm,
  TOLERANCE,
  unit,
  type Frame,
} from '../geometry/vectors.ts';
import type { Disc, Plate, Point2, Point3, Shape, Structure } from '../structure.ts';
import { longestPlateCell, longestPrintedCell, type Density } from './density.ts';

/** All the metal in one plane. */
export interface Level {
  /** Along the stack's normal. */
  readonly offset: number;
  readonly shapes: Shape[];
}

/** Parallel planes so close that they must share one partition, or their charges would not face each other. */
export interface Stack {
  readonly frame: Frame;
  readonly levels: Level[];
  /** The board, the stripline or the microstrip. */
  readonly printed: boolean;
  longestCell: number;
  /** Outlines of discs, which stand for a curve and take no edge cells. */
  readonly curves: Ring[];
}

/** A square of side s has the capacitance of a circle of radius 0.59 s. */
const RADIUS_OVER_SIDE = 0.5902;

/** The square that stands for a round via, or for the foot of a wire. */
export function squareAround(centre: Point2, radius: number): Point2[] {
  const side = radius / RADIUS_OVER_SIDE;
  return stripAround([along2(centre, [1, 0], -side / 2), along2(centre, [1, 0], side / 2)], side);
}

function printedStack(structure: Structure, density: Density): Stack[] {
  const { board, stripline, microstrip } = structure;
  const top = board?.top ?? (stripline ?? microstrip)?.shapes;
  if (!top) return [];
  const level = (layer: string, offset: number, shapes: readonly Shape[]): Level => {
    const pads = viasOf(structure).map(({ at, radius }) => squareAround(at, radius));
    const gaps = terminalsOf(structure).flatMap((port) =>
      port.kind === 'gap' && port.layer === layer ? [stripAround([port.from, port.to], port.width)] : [],
    );
    return { offset, shapes: [...shapes, ...[...pads, ...gaps].map((outline) => ({ outline }))] };
  };
  const levels = board ? [level('bottom', 0, board.bottom), level('top', board.height, top)] : [level('top', 0, top)];
  return [
    { frame: LEVEL_FRAME, levels, printed: true, longestCell: longestPrintedCell(structure, density), curves: [] },
  ];
}

/** A polygon of the disc's area, with a corner on each axis. */
function discPlate({ centre, radius }: Disc, density: Density): Plate {
  const quarter = Math.ceil((Math.PI * radius) / 2 / longestPlateCell(2 * radius, density));
  const step = Math.PI / 2 / Math.max(6, Math.min(quarter, 250));
  const reach = radius * Math.sqrt(step / Math.sin(step));
  const corner = (at: number): Point3 => [
    centre[0] + reach * Math.cos(at * step),
    centre[1] + reach * Math.sin(at * step),
    centre[2],
  ];
  return { outline: times(Math.round((2 * Math.PI) / step), corner) };
}

function addPlate(stacks: Stack[], plate: Plate, density: Density, round: boolean): void {
  const normal = unit(vectorArea(plate.outline));
  const { low, high } = boundingBox(plate.outline);
  const size = round ? high[0] - low[0] : distance(low, high);
  const longestCell = longestPlateCell(size, density);
  const offsetIn = ({ frame }: Stack): number => dot(plate.outline[0], frame.normal);
  const gapTo = (stack: Stack): number =>
    norm(cross(normal, stack.frame.normal)) * size > TOLERANCE
      ? Infinity
      : Math.min(...stack.levels.map(({ offset }) => Math.abs(offset - offsetIn(stack))));
  let stack =
    stacks.find((other) => gapTo(other) < TOLERANCE) ?? stacks.find((other) => gapTo(other) < other.longestCell / 2);
  if (!stack) stacks.push((stack = { frame: frameAbout(normal), levels: [], printed: false, longestCell, curves: [] }));

  const { frame, levels } = stack;
  const offset = offsetIn(stack);
  let level = levels.find((other) => Math.abs(other.offset - offset) < TOLERANCE);
  if (!level) levels.push((level = { offset, shapes: [] }));
  const [outline, ...holes] = ringsOf(plate).map((ring) => ring.map((point) => flatten(frame, point)));
  level.shapes.push({ outline, holes });
  if (round) stack.curves.push(outline);
  if (!stack.printed) stack.longestCell = Math.max(stack.longestCell, longestCell);
}

/** Sorts all flat metal into stacks. The printed one comes first, with its bottom layer first. */
export function stacksOf(structure: Structure, density: Density): Stack[] {
  const stacks = printedStack(structure, density);
  for (const disc of structure.discs ?? []) addPlate(stacks, discPlate(disc, density), density, true);
  for (const plate of structure.plates ?? []) addPlate(stacks, plate, density, false);
  return stacks;
}
