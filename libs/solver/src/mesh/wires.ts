import { InputError } from '@portweave/input';
import { sum, times } from '@portweave/numerics';
import { ringContains } from '../geometry/polygons.ts';
import { imageHolding, type Symmetry } from '../geometry/symmetry.ts';
import { terminalName, terminalsOf, wireGap } from '../geometry/terminals.ts';
import {
  between,
  consecutive,
  distance,
  distanceToSegment,
  distinct,
  dot,
  flatten,
  frameAbout,
  minus,
  placeName,
  scaled,
  TOLERANCE,
  unit,
} from '../geometry/vectors.ts';
import type { Point2, Point3, Structure, Wire } from '../structure.ts';
import { flatPatch, outflowModes, wirePatch, type Branch, type Cell, type Half } from './cells.ts';
import { grading, longestWireCell, spacingOver, type Density } from './density.ts';
import type { Foot } from './feet.ts';
import { mirrorThrough } from './joints.ts';

/** A point where wire cells end, with the ways by which a unit current can reach it. */
interface Node {
  readonly point: Point3;
  readonly arrivals: Half[][];
}

interface Gap {
  readonly wire: Wire;
  readonly path: readonly Point3[];
  readonly terminal: number;
}

/** The ends of the cells on a straight piece: graded toward its own ends and toward every mark on it. */
function pointsAlong(from: Point3, to: Point3, radius: number, marks: readonly Point3[], density: Density): Point3[] {
  const length = distance(from, to);
  const onIt = marks.filter((mark) => distanceToSegment(mark, from, to) < TOLERANCE);
  const { edge, growth } = grading(10 * density.edgeOverWidth * radius, density);
  const places = consecutive(distinct([0, length, ...onIt.map((mark) => distance(mark, from))])).flatMap(
    ([start, end]) => {
      const spacing = spacingOver(start, end, (place) =>
        Math.min(
          longestWireCell(density),
          Math.max(edge, longestWireCell(density) / 16) + growth * Math.min(place - start, end - place),
        ),
      );
      const count = Math.max(1, Math.round(spacing.cells));
      return times(count, (index) => spacing.placeOf((index * spacing.cells) / count));
    },
  );
  return [...places.map((place) => between(from, to, place / length)), to];
}

function sourceAt(gaps: readonly Gap[], wire: Wire, centre: Point3): Cell['source'] {
  for (const { path, terminal } of gaps.filter((gap) => gap.wire === wire)) {
    const steps = consecutive(path);
    const step = steps.find(([from, to]) => distanceToSegment(centre, from, to) < TOLERANCE);
    if (step)
      return {
        terminal,
        field: scaled(unit(minus(step[1], step[0])), 1 / sum(steps.map((ends) => distance(...ends)))),
      };
  }
  return undefined;
}

/** A unit current that drains some flat cells evenly, and arrives at a point among them. */
function drain(cells: readonly Cell[], drained: readonly number[], point: Point3): Half[] {
  const area = sum(drained.map((cell) => cells[cell].area));
  return drained.map((cell) => {
    const share = cells[cell].area / area;
    const [u, v] = flatten(cells[cell], minus(point, cells[cell].centre));
    return { cell, outflow: share, modes: [share * u, share * v, 0, 0] };
  });
}

function cellsUnder(cells: readonly Cell[], { stack: { frame }, level, square }: Foot): number[] {
  return cells.flatMap(({ centre, normal, upright, wireRadius }, index) =>
    !upright &&
    wireRadius === 0 &&
    Math.abs(dot(normal, frame.normal)) > 0.999 &&
    Math.abs(dot(centre, frame.normal) - level.offset) < TOLERANCE &&
    ringContains(square, flatten(frame, centre))
      ? [index]
      : [],
  );
}

/** The flat end of a rod, as an octagon of its area. */
function capAt(point: Point3, { u, wireRadius }: Cell): Cell {
  const frame = frameAbout(u);
  const [x, y] = flatten(frame, point);
  const reach = wireRadius * Math.sqrt(Math.PI / 4 / Math.SQRT1_2);
  const corner = (at: number): Point2 => [
    x + reach * Math.cos((at * Math.PI) / 4),
    y + reach * Math.sin((at * Math.PI) / 4),
  ];
  return flatPatch(frame, times(8, corner), dot(point, u));
}

const reversed = (half: Half): Half => ({ ...half, outflow: -half.outflow, modes: half.modes.map((mode) => -mode) });

/** Adds the cells of all wires, and returns their branches, with those into the metal that they stand on. */
export function addWires(
  structure: Structure,
  { mirrors, meshedTerminals }: Symmetry,
  cells: Cell[],
  feet: readonly Foot[],
  density: Density,
): Branch[] {
  const { wires = [] } = structure;
  const gaps = meshedTerminals.flatMap((index, terminal): Gap[] => {
    const port = terminalsOf(structure)[index];
    return port.kind === 'wire' ? [{ wire: wires[port.wire], path: wireGap(structure, port), terminal }] : [];
  });
  const marks = [...wires.flatMap(({ points }) => points), ...gaps.flatMap(({ path }) => path)];
  const nodes: Node[] = [];
  const nodeAt = (point: Point3): Node =>
    nodes.findLast((node) => distance(node.point, point) < 2 * TOLERANCE) ??
    nodes[nodes.push({ point, arrivals: [] }) - 1];

  for (const wire of wires.filter(({ points }) => imageHolding(mirrors, points[0]) === 0)) {
    const pieces = consecutive(wire.points).flatMap((ends) =>
      consecutive(pointsAlong(...ends, wire.radius, marks, density)),
    );
    for (const ends of pieces) {
      const patch = wirePatch(...ends, wire.radius);
      const cell = cells.push({ ...patch, source: sourceAt(gaps, wire, patch.centre) }) - 1;
      patch.corners.forEach((corner, end) =>
        nodeAt(ends[end]).arrivals.push([{ cell, outflow: 1, modes: outflowModes(patch, corner, corner) }]),
      );
    }
  }

  return nodes.flatMap(({ point, arrivals: [first, ...others] }): Branch[] => {
    const under = feet.flatMap((foot) => (distance(foot.point, point) < 2 * TOLERANCE ? cellsUnder(cells, foot) : []));
    if (under.length > 0) others.push(drain(cells, [...new Set(under)], point));
    const crossing = mirrorThrough(mirrors, [point]);
    if (!crossing && others.length === 0) {
      const { source } = cells[first[0].cell];
      if (source)
        throw new InputError(
          `${terminalName(structure, meshedTerminals[source.terminal])} is at the free end of a wire, at ${placeName(point)}. ` +
            'Let the wire end on other metal, or move the port to an inner point.',
        );
      others.push(drain(cells, [cells.push(capAt(point, cells[first[0].cell])) - 1], point));
    }
    const joints = others.map((arrival) => ({ halves: [...first, ...arrival.map(reversed)] }));
    return crossing ? [...joints, { halves: first, crossing }] : joints;
  });
}
