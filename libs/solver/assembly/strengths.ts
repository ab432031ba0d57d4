// Branch currents as the strengths of point sources, in the order that the kernels for waves read.
import { addTo, both, f64At, i32At, mul, mulAdd, total } from './lanes';
import { SOURCE_BYTES, STRENGTH_BYTES } from './waves';

/** Jx, Jy, Jz and charge of one point, in double precision. */
const POINT_BYTES: usize = 32;

function gather(own: usize, size: i32, currents: usize, starts: usize, sources: usize): void {
  for (let branch = 0, source = sources; branch < size; branch++) {
    const current = both(f64At(currents, branch));
    for (const end = sources + <usize>i32At(starts, branch + 1) * SOURCE_BYTES; source < end; source += SOURCE_BYTES) {
      const point = own + <usize>load<i32>(source) * POINT_BYTES;
      v128.store(point, mulAdd(v128.load(source, 8), current, v128.load(point)));
      v128.store(point, mulAdd(v128.load(source, 24), current, v128.load(point, 16)), 16);
    }
  }
}

/** Adds one part of four points' strengths to `target`, and returns their sum. */
// @inline
function addQuad(target: usize, part: usize, sign: v128): f64 {
  const low = mul(f64x2(load<f64>(part), load<f64>(part + POINT_BYTES)), sign);
  const high = mul(f64x2(load<f64>(part + 2 * POINT_BYTES), load<f64>(part + 3 * POINT_BYTES)), sign);
  const four = v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
  v128.store(target, f32x4.add(v128.load(target), four));
  return total(f64x2.add(low, high));
}

/** For one real vector of currents: adds its strengths in every image, and their four sums. */
export function addStrengths(
  vector: i32,
  own: usize,
  size: i32,
  currents: usize,
  starts: usize,
  sources: usize,
  count: i32,
  images: i32,
  signs: usize,
  strengths: usize,
  totals: usize,
): void {
  const end = own + <usize>count * POINT_BYTES;
  for (let at = own; at < end; at += 16) v128.store(at, both(0));
  gather(own, size, currents + ((<usize>(vector * size)) << 3), starts, sources);
  for (let image = 0; image < images; image++) {
    for (let part = 0; part < 4; part++) {
      const sign = both(f64At(signs, 4 * image + part));
      let target = strengths + <usize>(((vector * images + image) * count) >> 2) * STRENGTH_BYTES + 16 * part;
      let sum: f64 = 0;
      for (let quad = own + 8 * part; quad < end; quad += 4 * POINT_BYTES, target += STRENGTH_BYTES)
        sum += addQuad(target, quad, sign);
      addTo(totals + ((<usize>(4 * vector + part)) << 3), sum);
    }
  }
}
