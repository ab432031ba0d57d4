import { SPEED_OF_LIGHT } from '@portweave/numerics';
import type { Sphere, Vector } from './pattern.ts';

/** A field whose phase refers to the point `origin`, referred to (0, 0, 0): F e^(jk r̂·origin). */
export function fromOrigin({ grid, field }: Sphere, hz: number, [x, y, z]: Vector): Float64Array {
  const k = (2 * Math.PI * hz) / SPEED_OF_LIGHT;
  const moved = new Float64Array(field.length);
  let at = 0;
  for (const theta of grid.thetaRad) {
    for (const phi of grid.phiRad) {
      const phase = k * (Math.sin(theta) * (x * Math.cos(phi) + y * Math.sin(phi)) + z * Math.cos(theta));
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      for (const end = at + 4; at < end; at += 2) {
        moved[at] = cos * field[at] - sin * field[at + 1];
        moved[at + 1] = cos * field[at + 1] + sin * field[at];
      }
    }
  }
  return moved;
}
