import type { Board } from '@portweave/networks';
import type { AcrossPort, GapPort, Shape, Structure, Via } from '@portweave/solver';
import type { AntennaBoard } from '../antenna-board.ts';
import { MM_PER_METRE, type LayoutDrawing, type LayoutPort } from '../drawing.ts';
import { dot, heading, leftOf, minus, moved, scaled, type Point } from '../geometry/points.ts';
import { encloses, solid } from '../geometry/polygons.ts';
import { stroke } from '../geometry/stroke.ts';

/** The feed line at each port, in board heights: the fields of port and junction die out along it. */
const FEED_HEIGHTS = 3;

type Terminal = Omit<LayoutPort, 'name'>;

const inMetres = (point: Point): Point => scaled(point, 1 / MM_PER_METRE);
const feedLength = ({ height }: Board): number => FEED_HEIGHTS * height * MM_PER_METRE;

function acrossPort({ at, heading: inward, width }: Terminal): AcrossPort {
  const [from, to] = [-1, 1].map((side) => inMetres(moved(at, leftOf(inward), (side * width) / 2)));
  return { kind: 'across', from, to };
}

/** The network's own copper. A launch belongs to its connector, which is not modelled. */
function copperOf({ copper, vias }: LayoutDrawing): { shapes: Shape[]; vias: Via[] } {
  const own = copper.filter(({ kind }) => kind !== 'launch' && kind !== 'antenna');
  return {
    shapes: own.map(({ points }) => ({ outline: points.map(inMetres) })),
    vias: vias
      .filter(({ at }) => own.some(({ points }) => encloses(solid(points), at)))
      .map(({ at, drill }) => ({ at: inMetres(at), radius: drill / 2 / MM_PER_METRE })),
  };
}

function partPorts({ parts, layer }: LayoutDrawing): GapPort[] {
  return parts.map(({ pads, lands }) => {
    const along = heading(...pads);
    const [halfLength, halfWidth] = [along, leftOf(along)].map((axis) =>
      Math.abs(dot(minus(lands[0][0], pads[0]), axis)),
    );
    const [from, to] = [moved(pads[0], along, halfLength), moved(pads[1], along, -halfLength)].map(inMetres);
    return {
      kind: 'gap',
      layer: layer === 'bottom' ? 'bottom' : 'top',
      from,
      to,
      width: (2 * halfWidth) / MM_PER_METRE,
    };
  });
}

/** Strips over an unbounded ground, each terminal with its feed line and a port at the end of that. */
function fedStrips(
  board: Board,
  shapes: readonly Shape[],
  vias: readonly Via[],
  terminals: readonly Terminal[],
): Structure {
  const outer = terminals.map((terminal) => ({
    ...terminal,
    at: moved(terminal.at, terminal.heading, -feedLength(board)),
  }));
  const feeds = terminals.map(({ at, width }, port) => ({
    outline: stroke([outer[port].at, at], width).map(inMetres),
  }));
  const { permittivity, height, losses } = board;
  const strips = {
    permittivity,
    lossTangent: losses === 'none' ? 0 : board.lossTangent,
    height,
    shapes: [...shapes, ...feeds],
    vias,
  };
  return {
    ...(board.type === 'stripline' ? { stripline: strips } : { microstrip: strips }),
    ports: outer.map(acrossPort),
    conductivity: losses === 'all' ? board.conductivity : Infinity,
    copperThickness: board.thickness,
  };
}

/** A network on its own board. Its ports are the drawing's, then one for each part. */
export function networkStructure(drawing: LayoutDrawing, board: Board): Structure {
  const { shapes, vias } = copperOf(drawing);
  const structure = fedStrips(board, shapes, vias, drawing.ports);
  return { ...structure, ports: [...structure.ports, ...partPorts(drawing)] };
}

/** Two feed lines of this width, in mm, back to back. */
export const thruStructure = (board: Board, width: number): Structure =>
  fedStrips(
    board,
    [],
    [],
    [1, -1].map((way) => ({ at: [0, 0], heading: [way, 0], width })),
  );

/** A network and its antennas on one board. Its ports are the generators, then one for each part. */
export function jointStructure(drawing: LayoutDrawing, { structure, board, layer }: AntennaBoard): Structure {
  const { shapes, vias } = copperOf(drawing);
  const generators = drawing.ports.slice(0, drawing.ports.length / 2);
  return {
    ...structure,
    board: { ...board, [layer]: [...board[layer], ...shapes], vias: [...(board.vias ?? []), ...vias] },
    ports: [...generators.map(acrossPort), ...partPorts(drawing)],
  };
}
