import { VIA_DIAMETER, widthFor, type Board, type Circuit, type Part } from '@portweave/networks';
import { REFERENCE_OHMS } from '@portweave/rf';
import type { AntennaBoard, Frame } from './antenna-board.ts';
import { addGroundPads, extendLanes, launchReach } from './draw/launches.ts';
import { explainMisfits } from './draw/misfits.ts';
import { sketchNetwork } from './draw/network.ts';
import { describePart, type Piece, type Sketch, type Terminal } from './draw/sketch.ts';
import { MM_PER_METRE, type LayoutDrawing, type LayoutPart, type LayoutPort } from './drawing.ts';
import { boxAround, moved, rectangle, type Box, type Point, type Polygon, type Region } from './geometry/points.ts';
import { closestApproach, solid, withoutHoles } from './geometry/polygons.ts';
import { stroke } from './geometry/stroke.ts';
import { describePlace, siteOf, type Place } from './place.ts';
import { bestPlan } from './plan/fold.ts';
import { loosen, type Plan } from './plan/plan.ts';
import { checkRules } from './rules.ts';
import { sideMargin } from './site.ts';

/** A launch line's width hardly depends on frequency, so any microwave one serves. */
const LAUNCH_HZ = 1e9;

/** Drawings are in mm on a grid of one nanometre, so that pieces which should abut do. */
const inMm = (metres: number): number => Math.round(metres * 1e9) / 1e6 + 0;
const pointInMm = ([x, y]: Point): Point => [inMm(x), inMm(y)];
const regionInMm = ({ points, holes }: Region): Region => ({
  points: points.map(pointInMm),
  holes: holes.map((hole) => hole.map(pointInMm)),
});

/** Adds the launches of a board that is cut to its network. Returns its frame and its edge. */
function finishOwnBoard(
  sketch: Sketch,
  { site }: Plan,
  length: number,
  plainWidth: number,
): { frame: Frame; edge: Polygon } {
  const { rules } = site;
  const terminals = [...sketch.antennas, ...extendLanes(sketch, length, plainWidth)];
  const copper = boxAround(sketch.pieces.flatMap(({ points }) => points));
  const wanted = boxAround(
    terminals.flatMap((port) => [-1, 1].map((side) => moved(port.at, [0, side], launchReach(port, rules)))),
  );
  const spare = sideMargin(rules) - rules.edge;
  const room: Box = {
    left: Math.min(0, copper.left),
    right: Math.max(length, copper.right),
    bottom: Math.min(copper.bottom, Math.max(site.low - spare, Math.min(wanted.bottom, copper.bottom - rules.spacing))),
    top: Math.max(copper.top, Math.min(site.high + spare, Math.max(wanted.top, copper.top + rules.spacing))),
  };
  for (const terminal of terminals) addGroundPads(sketch, terminal, room, rules);
  const [right, top] = [room.right - room.left + 2 * rules.edge, room.top - room.bottom + 2 * rules.edge];
  return {
    frame: { origin: [rules.edge - room.left, rules.edge - room.bottom], u: [1, 0], v: [0, 1] },
    edge: rectangle({ left: 0, right, bottom: 0, top }),
  };
}

function finishOnAntenna(sketch: Sketch, { site, frame, board }: AntennaBoard): { frame: Frame; edge: Polygon } {
  const room = { left: site.rules.spacing * 2, right: site.length, bottom: site.low, top: site.high };
  for (const terminal of sketch.generators) addGroundPads(sketch, terminal, room, site.rules);
  return { frame, edge: board.outline };
}

function partsOf({ parts }: Sketch, circuit: Circuit, onBoard: (point: Point) => Point): LayoutPart[] {
  const letters = parts.map(({ part }) => ({ inductor: 'L', capacitor: 'C', vendor: 'Z' })[part.kind]);
  return parts.map(({ part, section, pads, lands }, index) => ({
    reference: `${letters[index]}${letters.slice(0, index + 1).filter((letter) => letter === letters[index]).length}`,
    value: describePart(part),
    package: circuit.package.name,
    section,
    pads: [onBoard(pads[0]), onBoard(pads[1])],
    lands: [lands[0].map(onBoard), lands[1].map(onBoard)],
    body: stroke(pads, 0.8 * circuit.package.padWidth).map(onBoard),
  }));
}

/** The antenna's copper on the network's layer, each piece with the nodes of the ports that it feeds. */
function antennaPieces({ feeds }: AntennaBoard, ports: readonly LayoutPort[], terminals: readonly Terminal[]): Piece[] {
  return feeds
    .map(regionInMm)
    .flatMap(withoutHoles)
    .map((points) => ({
      kind: 'antenna',
      points,
      nodes: terminals
        .filter((_, lane) => closestApproach([ports[lane].at], points).distance < 1e-3)
        .map(({ node }) => node),
    }));
}

export interface Layout {
  readonly drawing: LayoutDrawing;
  /** The circuit's part behind each of the drawing's. */
  readonly parts: readonly Part[];
  /** Of each of the circuit's sections, as drawn. */
  readonly bends: readonly number[];
}

/** Draws a network and checks it against the rules. One that does not fit is drawn all the same, with its violations. */
export function layOut(circuit: Circuit, board: Board, place: Place): Layout {
  const { antenna } = place;
  const plan = bestPlan(circuit, siteOf(circuit, place));
  const [length, plainWidth] = [loosen(plan), widthFor(board, REFERENCE_OHMS, LAUNCH_HZ)];
  const sketch = sketchNetwork(plan, plainWidth);
  const { frame, edge } = antenna ? finishOnAntenna(sketch, antenna) : finishOwnBoard(sketch, plan, length, plainWidth);
  const turned = ([u, v]: Point, from: Point = [0, 0]): Point => moved(moved(from, frame.u, u), frame.v, v);
  const onBoard = (point: Point): Point => pointInMm(turned(point, frame.origin));
  const [generators, antennas] = [sketch.generators, sketch.antennas].map((terminals, side) =>
    terminals.map(({ at, heading, width }, lane) => ({
      name: `${'GA'[side]}${lane + 1}`,
      at: onBoard(at),
      heading: turned(heading),
      width: inMm(width),
    })),
  );
  const pieces = [
    ...sketch.pieces.map((piece) => ({
      ...piece,
      points: piece.points.map(onBoard),
      width: piece.width && inMm(piece.width),
    })),
    ...(antenna ? antennaPieces(antenna, antennas, sketch.antennas) : []),
  ];
  const [outline, ground] = [edge.map(pointInMm), antenna?.ground.map(regionInMm)];
  const misfits = explainMisfits(plan, sketch, describePlace(place)).map((each) => ({
    ...each,
    by: each.by * MM_PER_METRE,
    at: onBoard(each.at),
  }));
  const breaches = checkRules(
    { pieces, outline, ground, feedNodes: sketch.antennas.map(({ node }) => node) },
    place.rules,
  );
  const { left, right, bottom, top } = boxAround(edge);
  const { type, permittivity, lossTangent } = board;
  const drawing: LayoutDrawing = {
    board: antenna ? 'antenna' : 'own',
    layer: antenna?.layer ?? (type === 'stripline' ? 'inner' : 'top'),
    stack: { type, height: inMm(board.height), thickness: inMm(board.thickness), permittivity, lossTangent },
    outline,
    size: { length: inMm(right - left), width: inMm(top - bottom) },
    copper: pieces.map(({ kind, section, points }) => ({ kind, ...(section !== undefined && { section }), points })),
    ground: ground ?? [solid(outline)],
    vias: [
      ...sketch.vias.map((at) => ({ at: onBoard(at), drill: inMm(VIA_DIAMETER) })),
      ...(antenna?.board.vias ?? []).map(({ at, radius }) => ({ at: pointInMm(at), drill: inMm(2 * radius) })),
    ],
    parts: partsOf(sketch, circuit, onBoard),
    ports: [...generators, ...antennas],
    labels: sketch.labels.map((label) => ({ ...label, at: onBoard(label.at) })),
    violations: [...misfits, ...breaches],
  };
  return { drawing, parts: sketch.parts.map(({ part }) => part), bends: plan.bends };
}
