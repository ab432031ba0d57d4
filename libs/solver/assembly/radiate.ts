import { addTo, f64At } from './lanes';
import { BLOCK, madd, QUAD_BYTES, storeWave, STRENGTH_BYTES, sumOfFour } from './waves';

const PHASE_BYTES: usize = 48;

function sumVector(phases: usize, quads: i32, currents: usize, sums: usize): void {
  const zero = f32x4.splat(0);
  let cosX = zero,
    cosY = zero,
    cosZ = zero,
    sinX = zero,
    sinY = zero,
    sinZ = zero;
  for (
    const end = phases + <usize>quads * PHASE_BYTES;
    phases < end;
    phases += PHASE_BYTES, currents += STRENGTH_BYTES
  ) {
    const cos = v128.load(phases);
    const sin = v128.load(phases, 32);
    const x = v128.load(currents);
    cosX = madd(x, cos, cosX);
    sinX = madd(x, sin, sinX);
    const y = v128.load(currents, 16);
    cosY = madd(y, cos, cosY);
    sinY = madd(y, sin, sinY);
    const z = v128.load(currents, 32);
    cosZ = madd(z, cos, cosZ);
    sinZ = madd(z, sin, sinZ);
  }
  addTo(sums, sumOfFour(cosX));
  addTo(sums + 8, sumOfFour(cosY));
  addTo(sums + 16, sumOfFour(cosZ));
  addTo(sums + 24, sumOfFour(sinX));
  addTo(sums + 32, sumOfFour(sinY));
  addTo(sums + 40, sumOfFour(sinZ));
}

/**
 * Σ J (cos k r̂·r − 1) and Σ J sin k r̂·r for one direction, which with Σ J give the radiation vector there and opposite.
 * Currents are real, and indexed by vector; sums are indexed by direction, vector, cos or sin, and component.
 */
export function radiate(
  direction: i32,
  phases: usize,
  directions: usize,
  k: f64,
  points: usize,
  quads: i32,
  currents: usize,
  vectors: i32,
  sums: usize,
): void {
  const kx = f32x4.splat(<f32>(k * f64At(directions, 3 * direction)));
  const ky = f32x4.splat(<f32>(k * f64At(directions, 3 * direction + 1)));
  const kz = f32x4.splat(<f32>(k * f64At(directions, 3 * direction + 2)));
  for (let start = 0; start < quads; start += BLOCK) {
    const block = min(BLOCK, quads - start);
    for (
      let phase = phases, end = phases + <usize>block * PHASE_BYTES;
      phase < end;
      phase += PHASE_BYTES, points += QUAD_BYTES
    )
      storeWave(
        phase,
        madd(v128.load(points), kx, madd(v128.load(points, 16), ky, f32x4.mul(v128.load(points, 32), kz))),
      );
    for (let vector = 0; vector < vectors; vector++) {
      const own = currents + <usize>(vector * quads + start) * STRENGTH_BYTES;
      sumVector(phases, block, own, sums + <usize>(direction * vectors + vector) * 48);
    }
  }
}
