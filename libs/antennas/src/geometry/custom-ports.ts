import type { AcrossPort, Board, GapPort, Point2, Point3, Port, Wire } from '@portweave/solver';
import { shapesTouch } from '@portweave/solver/geometry/polygons';
import { between2, distanceToSegment, placeName, TOLERANCE } from '@portweave/solver/geometry/vectors';
import { LAYERS } from './custom-board.ts';
import { checkPositive } from './figures.ts';
import { imagesOf, type Reflection } from './mirrors.ts';
import { distance } from './points.ts';
import { refuse, type Path } from './refusal.ts';

interface WireFeed {
  readonly at: Point3;
  /** Of the gap; by default the wire's diameter. */
  readonly length?: number;
}

export type CustomPort =
  { readonly across: Omit<AcrossPort, 'kind'> } | { readonly gap: Omit<GapPort, 'kind'> } | { readonly wire: WireFeed };

type Placed = { readonly path: Path } & (AcrossPort | GapPort | (WireFeed & { readonly kind: 'wire' }));

function place(port: CustomPort, index: number): Placed {
  const path = ['ports', index];
  if ('across' in port) return { path, kind: 'across', ...port.across };
  return 'gap' in port ? { path, kind: 'gap', ...port.gap } : { path, kind: 'wire', ...port.wire };
}

const pointsOf = (port: Placed): (Point2 | Point3)[] => (port.kind === 'wire' ? [port.at] : [port.from, port.to]);

const reflectPort = (port: Placed, reflect: Reflection): Placed =>
  port.kind === 'wire'
    ? { ...port, at: reflect(port.at) }
    : { ...port, from: reflect(port.from), to: reflect(port.to) };

function checkOnBoard(port: AcrossPort | GapPort, board: Board | undefined, path: Path): void {
  if (!board) refuse(path, `is a port of the kind ${port.kind}, which needs a board. Add one, or feed a wire.`);
  const { from, to } = port;
  if (distance(from, to) < TOLERANCE)
    refuse(path, `starts and ends at ${placeName(from)}. Give it two different points.`);
  const middle = between2(from, to);
  for (const layer of port.kind === 'gap' ? [port.layer] : LAYERS) {
    const bare = (port.kind === 'gap' ? [from, to] : [from, middle, to]).find(
      (point) => !shapesTouch(board[layer], point),
    );
    if (bare) refuse(path, `touches no ${layer} copper at ${placeName(bare)}. Move the port, or draw copper there.`);
  }
  if (port.kind !== 'gap') return;
  checkPositive(port.width, [...path, 'gap', 'width']);
  if (shapesTouch(board[port.layer], middle))
    refuse(
      path,
      `bridges no gap: there is copper at ${placeName(middle)}, which shorts it. Run it from one edge of a gap to the other.`,
    );
}

/** The wires, with a corner at this point if it lies along one. */
function withCorner(wires: readonly Wire[], at: Point3, path: Path): readonly Wire[] {
  if (wires.some(({ points }) => points.some((point) => distance(point, at) < TOLERANCE))) return wires;
  for (const [index, { points, radius }] of wires.entries()) {
    const next = points.findIndex((to, end) => end > 0 && distanceToSegment(at, points[end - 1], to) < TOLERANCE);
    if (next > 0) return wires.with(index, { points: points.toSpliced(next, 0, at), radius });
  }
  return refuse(path, `is at ${placeName(at)}, where there is no wire. Use a point on a wire's centre line.`);
}

/** The ports and their mirror images, and the wires with a corner at each port. */
export function portsOf(
  drawn: readonly CustomPort[],
  board: Board | undefined,
  drawnWires: readonly Wire[],
  reflections: readonly Reflection[],
): { ports: Port[]; wires: readonly Wire[] } {
  const placed = imagesOf(drawn.map(place), reflections, reflectPort, pointsOf);
  const wires = placed.reduce(
    (all, port) => (port.kind === 'wire' ? withCorner(all, port.at, port.path) : all),
    drawnWires,
  );
  const keys = placed.map((port) => JSON.stringify(['layer' in port && port.layer, pointsOf(port).map(String).sort()]));
  const ports = placed.map((each, index): Port => {
    const { path, ...port } = each;
    if (keys.indexOf(keys[index]) < index)
      refuse(
        path,
        `lies on another port or on its mirror image, at ${placeName(pointsOf(each)[0])}. Remove one of the two.`,
      );
    if (port.kind !== 'wire') {
      checkOnBoard(port, board, path);
      return port;
    }
    if (port.length !== undefined) checkPositive(port.length, [...path, 'wire', 'length']);
    const corners = wires.map(({ points }) => points.findIndex((point) => distance(point, port.at) < TOLERANCE));
    const wire = corners.findIndex((corner) => corner >= 0);
    return { kind: 'wire', wire, point: corners[wire], length: port.length };
  });
  return { ports, wires };
}
