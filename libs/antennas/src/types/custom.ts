import type { Point3, Structure, Wire } from '@portweave/solver';
import { placeName, TOLERANCE } from '@portweave/solver/geometry/vectors';
import { boardOf, type CustomBoard } from '../geometry/custom-board.ts';
import { portsOf, type CustomPort } from '../geometry/custom-ports.ts';
import { checkPositive, checkSteps, plateOf, type Sheet } from '../geometry/figures.ts';
import { imagesOf, reflectionsOf, type Mirrors } from '../geometry/mirrors.ts';
import { refuse, type Path } from '../geometry/refusal.ts';

/** An antenna drawn piece by piece. Metres. */
export interface CustomAntenna {
  readonly board?: CustomBoard;
  readonly plates: readonly Sheet[];
  readonly wires: readonly { readonly points: readonly Point3[]; readonly diameter: number }[];
  readonly ports: readonly CustomPort[];
  /** All metal and all ports are drawn again in each of these planes. */
  readonly mirror?: Mirrors;
  readonly infiniteGround?: boolean;
  /** S/m */
  readonly conductivity: number;
}

export function customAntenna(antenna: CustomAntenna): Structure {
  const { infiniteGround, conductivity } = antenna;
  if (infiniteGround && antenna.board)
    refuse(['ground'], 'is infinite, which cannot be combined with a board. Draw the ground as a plate.');

  function checkAboveGround(points: readonly Point3[], path: Path): void {
    const buried = infiniteGround && points.find(([, , z]) => z < -TOLERANCE);
    if (buried) refuse(path, `reaches below the ground, at ${placeName(buried)}. Keep z at 0 or above.`);
  }

  const reflections = reflectionsOf(antenna.mirror);
  const board = antenna.board && boardOf(antenna.board, reflections);
  const drawnPlates = antenna.plates.map((sheet, index) => {
    const plate = plateOf(sheet, ['plates', index]);
    checkAboveGround(plate.outline, ['plates', index]);
    return plate;
  });
  const drawnWires = antenna.wires.map(({ points, diameter }, index): Wire => {
    checkPositive(diameter, ['wires', index, 'diameter']);
    checkSteps(points, ['wires', index, 'points']);
    checkAboveGround(points, ['wires', index]);
    return { points, radius: diameter / 2 };
  });
  const plates = imagesOf(
    drawnPlates,
    reflections,
    ({ outline, holes = [] }, reflect) => ({
      outline: outline.map(reflect),
      holes: holes.map((hole) => hole.map(reflect)),
    }),
    ({ outline }) => outline,
  );
  const wires = imagesOf(
    drawnWires,
    reflections,
    (wire, reflect) => ({ ...wire, points: wire.points.map(reflect) }),
    ({ points }) => points,
  );
  return {
    board,
    plates,
    ...portsOf(antenna.ports, board, wires, reflections),
    infiniteGround,
    conductivity,
    copperThickness: antenna.board?.thickness,
  };
}
