import { portPositions } from '@portweave/antennas';
import { antennaStructure, MM, tidy, type AntennaDrawing, type AntennaSpec } from '@portweave/campaign';
import { times } from '@portweave/numerics';
import type { Board, Disc, Point2, Point3, Structure } from '@portweave/solver';
import { middleOf } from './free-dimensions.ts';

type Drawn = AntennaDrawing['shapes'][number];

const DISC_SIDES = 72;

const inMm = ([x, y, z]: Point3): Point3 => [tidy(x / MM), tidy(y / MM), tidy(z / MM)];
const atHeight = (ring: readonly Point2[], z: number): Point3[] => ring.map(([x, y]) => inMm([x, y, z]));

function drawBoard({ outline, height, top, bottom, vias = [] }: Board): Drawn[] {
  const layer = (kind: 'top' | 'bottom', shapes: Board['top'], z: number): Drawn[] =>
    shapes.map((shape) => ({
      kind,
      points: atHeight(shape.outline, z),
      holes: (shape.holes ?? []).map((hole) => atHeight(hole, z)),
    }));
  return [
    { kind: 'substrate', points: atHeight(outline, 0) },
    ...layer('bottom', bottom, 0),
    ...layer('top', top, height),
    ...vias.map(({ at }): Drawn => ({ kind: 'wire', points: [inMm([...at, 0]), inMm([...at, height])] })),
  ];
}

function drawDisc({ centre: [x, y, z], radius }: Disc): Drawn {
  const angles = times(DISC_SIDES, (side) => (2 * Math.PI * side) / DISC_SIDES);
  return {
    kind: 'metal',
    points: angles.map((angle) => inMm([x + radius * Math.cos(angle), y + radius * Math.sin(angle), z])),
  };
}

export const portPositionsMm = (structure: Structure): Point3[] => portPositions(structure).map(inMm);

export function drawStructure(structure: Structure): AntennaDrawing {
  const { board, discs = [], plates = [], wires = [] } = structure;
  return {
    shapes: [
      ...(board ? drawBoard(board) : []),
      ...discs.map(drawDisc),
      ...plates.map(({ outline, holes = [] }): Drawn => ({
        kind: 'metal',
        points: outline.map(inMm),
        holes: holes.map((hole) => hole.map(inMm)),
      })),
      ...wires.map(({ points }): Drawn => ({ kind: 'wire', points: points.map(inMm) })),
    ],
    ports: portPositionsMm(structure),
  };
}

/** Free dimensions are drawn in the middle of their ranges. An imported antenna has nothing to draw. */
export const drawAntenna = (antenna: AntennaSpec): AntennaDrawing =>
  antenna.type === 'imported' ? { shapes: [], ports: [] } : drawStructure(antennaStructure(middleOf(antenna)));
