import { both, f64At, mul, mulAdd, storeCosSin } from './lanes';
import { POINT_PAIR_BYTES } from './retard';

/**
 * Σ J cos(k r̂·r) and Σ J sin(k r̂·r) for one direction, which give the radiation vector there and opposite.
 * Currents are indexed by port, point and complex component; sums by direction, port, cos or sin, and component.
 */
export function radiate(
  direction: i32,
  phases: usize,
  directions: usize,
  k: f64,
  points: usize,
  count: i32,
  currents: usize,
  ports: i32,
  sums: usize,
): void {
  const x = both(k * f64At(directions, 3 * direction));
  const y = both(k * f64At(directions, 3 * direction + 1));
  const z = both(k * f64At(directions, 3 * direction + 2));
  for (let pair = 0; pair < count >> 1; pair++) {
    const at = points + <usize>pair * POINT_PAIR_BYTES;
    storeCosSin(
      phases + ((<usize>pair) << 5),
      mulAdd(v128.load(at), x, mulAdd(v128.load(at, 16), y, mul(v128.load(at, 32), z))),
    );
  }
  for (let port = 0; port < ports; port++) {
    let cosX = both(0),
      cosY = both(0),
      cosZ = both(0);
    let sinX = both(0),
      sinY = both(0),
      sinZ = both(0);
    for (let point = 0; point < count; point++, currents += 48) {
      const phase = phases + ((<usize>(point >> 1)) << 5) + ((<usize>(point & 1)) << 3);
      const cos = v128.load64_splat(phase);
      const sin = v128.load64_splat(phase, 16);
      const jx = v128.load(currents);
      cosX = mulAdd(jx, cos, cosX);
      sinX = mulAdd(jx, sin, sinX);
      const jy = v128.load(currents, 16);
      cosY = mulAdd(jy, cos, cosY);
      sinY = mulAdd(jy, sin, sinY);
      const jz = v128.load(currents, 32);
      cosZ = mulAdd(jz, cos, cosZ);
      sinZ = mulAdd(jz, sin, sinZ);
    }
    const to = sums + <usize>(direction * ports + port) * 96;
    v128.store(to, cosX);
    v128.store(to, cosY, 16);
    v128.store(to, cosZ, 32);
    v128.store(to, sinX, 48);
    v128.store(to, sinY, 64);
    v128.store(to, sinZ, 80);
  }
}
