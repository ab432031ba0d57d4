import type { Point3, Port, Structure, Via, WirePort } from '../structure.ts';
import { along, atHeight, distance, minus, unit, Z_AXIS } from './vectors.ts';

/** The ports, then the places of the loads: the solver treats all of them as ports. */
export const terminalsOf = ({ ports, loads = [] }: Structure): Port[] => [...ports, ...loads.map(({ at }) => at)];

export const terminalName = ({ ports }: Structure, index: number): string =>
  index < ports.length ? `Port ${index + 1}` : `Load ${index - ports.length + 1}`;

export const viasOf = ({ board, stripline, microstrip }: Structure): readonly Via[] =>
  (board ?? stripline ?? microstrip)?.vias ?? [];

/** The height of the top layer. */
export const topOf = ({ board }: Structure): number => board?.height ?? 0;

/** The stretch of wire that a port takes up, from − to +. It is centred on an inner point. */
export function wireGap({ wires = [] }: Structure, port: WirePort): Point3[] {
  const { points, radius } = wires[port.wire];
  const { point: index, length: gap = 2 * radius } = port;
  const point = points[index];
  const towards = (other: Point3, length: number): Point3 =>
    along(point, unit(minus(other, point)), Math.min(length, distance(other, point) / 3));
  if (index === 0) return [point, towards(points[1], gap)];
  if (index === points.length - 1) return [point, towards(points[index - 1], gap)];
  return [towards(points[index - 1], gap / 2), point, towards(points[index + 1], gap / 2)];
}

/** The points that a port spans, and the way from its − to its +. */
export function portPlace(structure: Structure, port: Port): { points: Point3[]; direction: Point3 } {
  const points =
    port.kind === 'wire'
      ? wireGap(structure, port)
      : [port.from, port.to].map((end) =>
          atHeight(end, port.kind === 'gap' && port.layer === 'bottom' ? 0 : topOf(structure)),
        );
  if (port.kind === 'across') return { points, direction: Z_AXIS };
  return { points, direction: unit(minus(points[points.length - 1], points[0])) };
}
