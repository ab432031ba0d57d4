import { InputError } from '@portweave/input';
import { sum } from '@portweave/numerics';
import {
  centroid,
  convexBelow,
  convexHull,
  distanceToSide,
  ringContains,
  shapesContain,
  sidesOf,
  signedArea,
  stripAround,
  type Ring,
} from '../geometry/polygons.ts';
import type { Mirror, Symmetry } from '../geometry/symmetry.ts';
import { terminalsOf } from '../geometry/terminals.ts';
import { along2, atHeight, between2, direction2, distance2, scaled, TOLERANCE, turned } from '../geometry/vectors.ts';
import type { Board, Point2, Structure } from '../structure.ts';
import { flatPatch, uprightPatch, type Cell, type Patch } from './cells.ts';
import { grading, type Density } from './density.ts';
import { layerGap, type Guides } from './features.ts';
import { mirrorThrough } from './joints.ts';
import { partition } from './partition.ts';
import { refine } from './refine.ts';
import type { Stack } from './stacks.ts';

/** Meshing stops here, so that a structure much too large is refused at once. */
const MOST_TILES = 7000;

/** The convex region around a stack, less what lies beyond the mirrors that are square to it. */
function domainOf({ frame, levels }: Stack, outline: Ring, mirrors: readonly Mirror[]): Ring | undefined {
  let domain: Ring | undefined = convexHull([
    ...outline,
    ...levels.flatMap(({ shapes }) => shapes.flatMap((shape) => shape.outline)),
  ]);
  for (const { axis, at } of mirrors.filter((mirror) => mirror.axis < 2 && Math.abs(frame.normal[mirror.axis]) < 1e-9))
    domain &&= convexBelow(domain, { normal: [frame.u[axis], frame.v[axis]], offset: at });
  return domain;
}

/** The upper half of the board's rim along a tile. */
function rimPanels({ outline, height }: Board, tile: Ring, mirrors: readonly Mirror[]): Patch[] {
  return sidesOf(tile)
    .filter((side) => distance2(...side) > 10 * TOLERANCE)
    .filter((side) => !ringContains(outline, along2(between2(...side), turned(direction2(...side)), -3 * TOLERANCE)))
    .filter((side) => sidesOf(outline).some((edge) => distanceToSide(between2(...side), edge) < 3 * TOLERANCE))
    .filter((side) => !mirrorThrough(mirrors, [atHeight(side[0], 0), atHeight(side[1], 0)]))
    .map(([from, to]) => uprightPatch(from, to, height / 2, height));
}

function gapSource(structure: Structure, { meshedTerminals }: Symmetry, layer: string, point: Point2): Cell['source'] {
  for (const [terminal, index] of meshedTerminals.entries()) {
    const port = terminalsOf(structure)[index];
    if (
      port.kind === 'gap' &&
      port.layer === layer &&
      ringContains(stripAround([port.from, port.to], port.width), point)
    )
      return {
        terminal,
        field: scaled(atHeight(direction2(port.from, port.to), 0), 1 / distance2(port.from, port.to)),
      };
  }
  return undefined;
}

export interface Sheets {
  readonly cells: Cell[];
  /** The top face of the board and the upper half of its rim. The rest is their mirror image. */
  readonly panels: Patch[];
}

function refuseBeyond(count: number): void {
  if (count > MOST_TILES)
    throw new InputError(
      `The structure needs more than ${MOST_TILES} cells at this frequency, and about twice as many unknowns: that is beyond the solver's limit. ` +
        'Use a smaller or simpler structure, a lower frequency, or accuracy: draft.',
    );
}

function* tilesOf(
  stack: Stack,
  { cuts, features }: Guides,
  board: Board | undefined,
  mirrors: readonly Mirror[],
  density: Density,
): Generator<Ring> {
  const { longestCell, levels } = stack;
  const domain = domainOf(stack, board?.outline ?? [], mirrors);
  const tiles = domain ? partition(domain, cuts) : [];
  const metal = new Set(tiles.filter((tile) => levels.some(({ shapes }) => shapesContain(shapes, centroid(tile)))));
  const bare = tiles.filter((tile) => board && !metal.has(tile) && ringContains(board.outline, centroid(tile)));
  refuseBeyond(sum([...metal, ...bare].map(signedArea)) / (1.1 * longestCell) ** 2);
  // Bound charge away from the metal comes from the other face, and has no detail finer than the board is thick.
  const { edge, growth } = grading(2 * density.edgeOverGap * (board?.height ?? 0), density);
  yield* refine([...metal], { longestCell, growth, features });
  yield* refine(bare, {
    longestCell,
    growth,
    features: features.map((one) => ({ ...one, size: Math.max(one.size, edge) })),
  });
}

/** Adds the cells of one stack, and the board's panels if it holds the board. */
export function addSheets(
  { cells, panels }: Sheets,
  structure: Structure,
  symmetry: Symmetry,
  { stack, guides }: { stack: Stack; guides: Guides },
  density: Density,
): void {
  const board = stack.printed ? structure.board : undefined;
  const layers = stack.printed ? (board ? ['bottom', 'top'] : ['top']) : [];
  const gap = layerGap(structure, stack);
  const overGround = !board && (stack.printed || structure.infiniteGround);
  for (const tile of tilesOf(stack, guides, board, symmetry.mirrors, density)) {
    refuseBeyond(Math.max(cells.length, panels.length));
    const middle = centroid(tile);
    const onBoard = board && ringContains(board.outline, middle);
    const panel = panels.length;
    if (onBoard) panels.push(flatPatch(stack.frame, tile, board.height), ...rimPanels(board, tile, symmetry.mirrors));
    const metal = stack.levels.filter(({ shapes }) => shapesContain(shapes, middle));
    for (const level of metal) {
      const patch = flatPatch(stack.frame, tile, level.offset);
      if (symmetry.mirrors.some(({ axis, at }) => axis < 2 && patch.centre[axis] > at)) continue;
      const layer = layers.at(stack.levels.indexOf(level));
      const apart = metal.filter((other) => other !== level).map(({ offset }) => Math.abs(offset - level.offset));
      const backing = Math.min(...apart, overGround ? gap : Infinity);
      cells.push({
        ...patch,
        printed: layer !== undefined,
        backing: backing < Infinity ? backing : undefined,
        face: onBoard && layer ? { panel, side: layer === 'top' ? 1 : -1 } : undefined,
        source: layer ? gapSource(structure, symmetry, layer, middle) : undefined,
      });
    }
  }
}
