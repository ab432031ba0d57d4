import type { Point3, Structure } from '@portweave/solver';
import { atHeight, between2 } from '@portweave/solver/geometry/vectors';

/** Where a network would meet each port. */
export function portPositions({ ports, wires = [], board }: Structure): Point3[] {
  return ports.map((port) => {
    if (port.kind === 'wire') return wires[port.wire].points[port.point];
    const z = port.kind === 'gap' && port.layer === 'bottom' ? 0 : (board?.height ?? 0);
    return atHeight(between2(port.from, port.to), z);
  });
}
