import type { Dielectric, Point2, Shape, Structure } from '@portweave/solver';
import type { Ring } from '@portweave/solver/geometry/polygons';
import { snap } from './points.ts';
import { rectangle, shapesOf, unite } from './polygons.ts';

/** A rectangular board from the origin, with its length along x. */
export interface BareBoard extends Dielectric {
  readonly length: number;
  readonly width: number;
  readonly height: number;
  /** Of the copper; absent or 0 is an ideal sheet. */
  readonly thickness?: number;
}

/** Two microstrip-fed antennas, one at each end of a board. */
export interface PrintedPair {
  readonly board: BareBoard;
  readonly feedWidth: number;
  /** S/m */
  readonly conductivity: number;
}

/** How far a feed runs over solid ground before its port. */
export const PORT_INSET = 3e-3;

export const withImages = (rings: readonly Ring[], { length }: BareBoard): Shape[] =>
  shapesOf([...rings, ...rings.map((ring) => ring.map(([x, y]): Point2 => [length - x, y]))]);

/** The pair made of the left antenna's strips and port, and their mirror image. The ground is the bottom layer. */
export function mirroredPair(
  { board, feedWidth, conductivity }: PrintedPair,
  ground: readonly Shape[],
  strips: readonly Ring[],
  [portX, portY]: Point2,
): Structure {
  const { length, width, height, permittivity, lossTangent, thickness } = board;
  const outline = rectangle([0, 0], [snap(length), snap(width)]);
  return {
    board: { outline, height, permittivity, lossTangent, top: unite(withImages(strips, board)), bottom: unite(ground) },
    ports: [portX, length - portX].map((x) => ({
      kind: 'across',
      from: [snap(x), snap(portY - feedWidth / 2)],
      to: [snap(x), snap(portY + feedWidth / 2)],
    })),
    conductivity,
    copperThickness: thickness,
  };
}
