import { InputError } from '@portweave/input';
import type { AcrossPort, Board, Shape, Structure } from '@portweave/solver';
import { MM_PER_METRE, showMm } from './drawing.ts';
import {
  distance,
  dot,
  edgesOf,
  heading,
  leftOf,
  midpoint,
  minus,
  moved,
  ringsOf,
  scaled,
  square,
} from './geometry/points.ts';
import type { Box, Edge, Point, Region } from './geometry/points.ts';
import { areaOf, clipEdge, encloses, unite } from './geometry/polygons.ts';
import { sideMargin, type Rules, type Site } from './site.ts';

const HAIR = 1e-6;

/** Where a site lies on a board: the place of u = v = 0, and the directions of u and v. */
export interface Frame {
  readonly origin: Point;
  readonly u: Point;
  readonly v: Point;
}

/** A printed antenna as a place for its network. Metres. */
export interface AntennaBoard {
  readonly structure: Structure;
  readonly board: Board;
  /** The face with the feeds, which the network shares. */
  readonly layer: 'top' | 'bottom';
  readonly feeds: readonly Region[];
  readonly ground: readonly Region[];
  readonly frame: Frame;
  readonly site: Site;
}

function refuse(reason: string): never {
  const message = `outline is antenna, but ${reason}. Give the network a board of its own: remove outline, or set its length and width.`;
  throw new InputError(message, { path: ['outline'] });
}

/** On a grid of one nanometre, so that shapes which should touch do. */
const snapped = (ring: readonly Point[]): Point[] =>
  ring.map(([x, y]) => [Math.round(x * 1e9) / 1e9, Math.round(y * 1e9) / 1e9]);
const regionsOf = (shapes: readonly Shape[]): Region[] =>
  unite(shapes.map(({ outline, holes = [] }) => ({ points: snapped(outline), holes: holes.map(snapped) })));

const centreOf = ({ from, to }: AcrossPort): Point => midpoint(from, to);

/** The direction in which a port's feed would go on. */
function onwardFrom(port: AcrossPort, feeds: readonly Region[]): Point {
  const normal = leftOf(heading(port.from, port.to));
  const fed = [1, -1].filter((way) => feeds.some((feed) => encloses(feed, moved(centreOf(port), normal, way * HAIR))));
  if (fed.length !== 1) refuse('a port does not lie on the end of a feed line');
  return scaled(normal, -fed[0]);
}

function groundArea(layer: readonly Region[], port: AcrossPort): number {
  const near = [1, -1].map((way) => moved(centreOf(port), leftOf(heading(port.from, port.to)), way * HAIR));
  return areaOf(layer.filter((region) => near.some((point) => encloses(region, point))));
}

function obstaclesOf({ wires = [], plates = [] }: Structure, board: Board, copper: readonly Region[]): Edge[] {
  const feet = [...wires.flatMap(({ points }) => points), ...plates.flatMap(({ outline }) => outline)]
    .filter(([, , z]) => z > -HAIR && z < board.height + HAIR)
    .map(([x, y]) => square([x, y], board.height));
  const vias = (board.vias ?? []).map(({ at, radius }) => square(at, 2 * radius));
  return [board.outline, ...copper.flatMap(ringsOf), ...feet, ...vias].flatMap(edgesOf);
}

/** The rectangle of unbroken ground that starts at the row of ports. Its x is u, and its y is v. */
function freeRoom(obstacles: readonly Edge[], frame: Frame, ports: readonly number[], feedReach: number): Box {
  const local = (point: Point): Point => [
    dot(minus(point, frame.origin), frame.u),
    dot(minus(point, frame.origin), frame.v),
  ];
  const edges = obstacles.map(([from, to]): Edge => [local(from), local(to)]);
  const inside = (box: Box): Point[] => edges.flatMap((edge) => clipEdge(edge, box) ?? []);
  const [first, last] = [ports[0] + HAIR, ports[ports.length - 1] - HAIR];
  const right = Math.min(...inside({ left: HAIR, right: Infinity, bottom: first, top: last }).map(([u]) => u));
  const beside = inside({ left: feedReach + HAIR, right: right - HAIR, bottom: -Infinity, top: Infinity }).map(
    ([, v]) => v,
  );
  const bottom = Math.max(...beside.filter((v) => v <= first));
  return { left: 0, right, bottom, top: Math.min(...beside.filter((v) => v >= last)) };
}

/** Finds the ground, the feeds and the free room on an antenna's board, or says why it can hold no network. */
export function antennaBoardOf(structure: Structure, rules: Rules): AntennaBoard {
  const { board } = structure;
  if (!board) refuse('the antenna has no printed board');
  const ports = structure.ports.filter((port) => port.kind === 'across');
  if (ports.length < Math.max(2, structure.ports.length))
    refuse('that needs two or more ports, each on the end of a microstrip feed');
  const [top, bottom] = [regionsOf(board.top), regionsOf(board.bottom)];
  const layer = groundArea(top, ports[0]) < groundArea(bottom, ports[0]) ? 'top' : 'bottom';
  const [feeds, ground] = layer === 'top' ? [top, bottom] : [bottom, top];
  const centres = ports.map(centreOf);
  const [origin, v] = [midpoint(centres[0], centres[ports.length - 1]), heading(centres[0], centres[ports.length - 1])];
  const row = centres.map((centre) => dot(minus(centre, origin), v));
  if (
    centres.some((centre, port) => distance(centre, moved(origin, v, row[port])) > HAIR || row[port] <= row[port - 1])
  )
    refuse('its ports do not lie in one row, in their order');
  const onward = ports.map((port) => onwardFrom(port, feeds));
  const allPoint = (way: (port: number) => Point): boolean =>
    onward.every((each, port) => distance(each, way(port)) < HAIR);
  const sideways = ports.length === 2 && allPoint((port) => scaled(v, port === 0 ? 1 : -1));
  const ways = [leftOf(v), scaled(leftOf(v), -1)].filter((u) => sideways || allPoint(() => u));
  if (ways.length === 0) refuse('its feeds neither point at each other nor run side by side');
  const obstacles = obstaclesOf(structure, board, [...feeds, ...ground]);
  const feedReach = sideways ? Math.max(...ports.map(({ from, to }) => distance(from, to))) / 2 : 0;
  const [{ frame, room }, ...others] = ways
    .map((u) => ({ frame: { origin, u, v }, room: freeRoom(obstacles, { origin, u, v }, row, feedReach) }))
    .sort((a, b) => b.room.right - a.room.right);
  const grounded = ground.some((region) => encloses(region, moved(origin, frame.u, room.right / 2)));
  if (!grounded || room.right < feedReach + rules.spacing + rules.edge)
    refuse(`only ${showMm(grounded ? room.right * MM_PER_METRE : 0)} mm of unbroken ground lies beside its ports`);
  const behind = sideways ? others[0].room.right - sideMargin(rules) : 0;
  const [low, high, length] = [room.bottom + sideMargin(rules), room.top - sideMargin(rules), room.right - rules.edge];
  return {
    structure,
    board,
    layer,
    feeds,
    ground,
    frame,
    site: { ports: row, low, high, length, behind, sideways, launch: 0, rules },
  };
}
