import type { Point3, Structure } from '@portweave/solver';

/** Where a network would meet each port. */
export function portPositions({ ports, wires = [], board }: Structure): Point3[] {
  return ports.map((port) => {
    if (port.kind === 'wire') return wires[port.wire].points[port.point];
    const z = port.kind === 'gap' && port.layer === 'bottom' ? 0 : (board?.height ?? 0);
    return [(port.from[0] + port.to[0]) / 2, (port.from[1] + port.to[1]) / 2, z];
  });
}
