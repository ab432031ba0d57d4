import { showMm, type LayoutDrawing } from '../drawing.ts';
import {
  boxAround,
  distance,
  heading,
  leftOf,
  midpoint,
  moved,
  type Edge,
  type Point,
  type Region,
} from '../geometry/points.ts';
import { solid, unite } from '../geometry/polygons.ts';

/** A measured distance, drawn beside the board. */
export interface Dimension {
  readonly from: Point;
  readonly to: Point;
  /** The ends of the dimension line. */
  readonly line: Edge;
  /** That line, its ticks and its extension lines. */
  readonly strokes: readonly Edge[];
  readonly text: string;
  readonly textAt: Point;
  readonly upright: boolean;
}

/** The height of lettering that suits a board, mm. */
export const letterHeight = ({ size }: LayoutDrawing): number => Math.max(size.length, 1.5 * size.width, 20) / 70;

function dimension(from: Point, to: Point, line: Edge, letter: number): Dimension {
  const along = heading(...line);
  const slant = moved(along, leftOf(along), 1);
  const ticks = line.map((end): Edge => [moved(end, slant, -letter / 4), moved(end, slant, letter / 4)]);
  return {
    from,
    to,
    line,
    strokes: [line, [from, line[0]], [to, line[1]], ...ticks],
    text: showMm(distance(...line)),
    textAt: moved(midpoint(...line), leftOf(along), 0.8 * letter),
    upright: Math.abs(along[1]) > 0.5,
  };
}

/** The board's length and width, and the distances between neighbouring ports on each side of the network. */
export function dimensionsOf(drawing: LayoutDrawing): Dimension[] {
  const { left, right, bottom, top } = boxAround(drawing.outline);
  const letter = letterHeight(drawing);
  const level = (from: Point, to: Point, y: number): Dimension =>
    dimension(
      from,
      to,
      [
        [from[0], y],
        [to[0], y],
      ],
      letter,
    );
  const upright = (from: Point, to: Point, x: number): Dimension =>
    dimension(
      from,
      to,
      [
        [x, from[1]],
        [x, to[1]],
      ],
      letter,
    );
  const pitches = drawing.ports.slice(1).flatMap((port, index) => {
    const before = drawing.ports[index];
    if (port.name[0] !== before.name[0]) return [];
    const [from, to] = [before.at, port.at].sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    const away = (port.name.startsWith('A') ? 2.6 : 4.2) * letter;
    if (Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]))
      return level(from, to, from[1] > (bottom + top) / 2 ? top + away : bottom - away);
    return upright(from, to, from[0] > (left + right) / 2 ? right + away + letter : left - away - letter);
  });
  return [
    level([left, bottom], [right, bottom], bottom - 6.5 * letter),
    upright([left, bottom], [left, top], left - 7.5 * letter),
    ...pitches,
  ];
}

/** Each port's name, behind the port and clear of any feed that runs into it. */
export function portNames(drawing: LayoutDrawing): { text: string; at: Point }[] {
  const letter = letterHeight(drawing);
  return drawing.ports.map(({ name, at, heading: inward, width }) => {
    const aside = drawing.board === 'antenna' && name.startsWith('A') ? Math.min(width / 2, 1) + letter : 0;
    return {
      text: name,
      at: moved(moved(at, inward, -1.4 * letter), [Math.abs(inward[1]), Math.abs(inward[0])], aside),
    };
  });
}

export function describeStack({ stack }: LayoutDrawing): string {
  const height =
    stack.type === 'stripline' ? `planes ${showMm(stack.height, 3)} mm apart` : `${showMm(stack.height, 3)} mm thick`;
  return `${stack.type}, ${height}, permittivity ${stack.permittivity}, loss tangent ${stack.lossTangent}, copper ${showMm(stack.thickness, 3)} mm`;
}

/** The layer of the lines, with touching pieces joined. */
export const unitedCopper = ({ copper }: Pick<LayoutDrawing, 'copper'>): Region[] =>
  unite(copper.map(({ points }) => solid(points)));

/** Text that is safe in any format's comments and names: printable ASCII, without quotes or Gerber's delimiters. */
export const plainText = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9 .,:()+=/_-]/g, '_');

/** A name for a subcircuit or a footprint. */
export const identifierOf = (title: string): string =>
  ['portweave', ...(plainText(title).match(/[A-Za-z0-9]+/g) ?? [])].join('_').slice(0, 60);
