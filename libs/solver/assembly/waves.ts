// Waves between point sources, four at a time in single precision. Points are stored as xxxx yyyy zzzz.

export const QUAD_BYTES: usize = 48;
/** The sources at four points: Jx, Jy, Jz and charge. */
export const STRENGTH_BYTES: usize = 64;

/** An entry in a branch's list of sources: its point, then Jx, Jy, Jz and charge. */
export const SOURCE_BYTES: usize = 40;

/** a b + c */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function sumOfFour(a: v128): f64 {
  const pairs = f64x2.add(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(v128.shuffle<f32>(a, a, 2, 3, 2, 3)));
  return f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
}

// @inline
function constant(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** Σ table[n] xⁿ⁺¹ for n up to 4. */
// @inline
function series(table: usize, x: v128): v128 {
  const square = f32x4.mul(x, x);
  const high = madd(constant(table, 4), square, madd(constant(table, 3), x, constant(table, 2)));
  return f32x4.mul(x, madd(high, square, madd(constant(table, 1), x, constant(table, 0))));
}

const COS = memory.data<f32>([-0.5, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800]);
const SIN = memory.data<f32>([-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800]);
/** Adding the first of these rounds to an integer, whose last bit tells an odd number of half turns. */
const TURNS = memory.data<f32>([12582912, 0.3183098861837907, -3.141592653589793, 1, 1e-24]);

/** Stores cos x − 1, sin x − x and sin x. The first two keep their digits for a small x. */
// @inline
export function storeWave(to: usize, angle: v128): void {
  const shifted = madd(angle, constant(TURNS, 1), constant(TURNS, 0));
  const sign = i32x4.shl(shifted, 31);
  const x = madd(f32x4.sub(shifted, constant(TURNS, 0)), constant(TURNS, 2), angle);
  const square = f32x4.mul(x, x);
  const one = constant(TURNS, 3);
  const signed = v128.xor(x, sign);
  const bend = f32x4.mul(signed, series(SIN, square));
  v128.store(to, f32x4.add(v128.xor(series(COS, square), sign), f32x4.sub(v128.xor(one, sign), one)));
  v128.store(to, f32x4.add(bend, f32x4.sub(signed, angle)), 16);
  v128.store(to, f32x4.add(bend, signed), 32);
}

/**
 * For four points `waveRow` writes the real and imaginary parts of (e^(−jkR) − 1)/R + jk, the imaginary and real parts
 * of e^(−jkR) − 1, and R. The constants are left out because they would swamp what an electrically small body radiates.
 */
export const WAVE_BYTES: usize = 80;
/** Fours of points are taken in blocks that stay in the fastest cache. */
export const BLOCK = 128;

export function waveRow(waves: usize, points: usize, target: i32, first: usize, quads: i32, k: f64): void {
  const own = points + <usize>(target >> 2) * QUAD_BYTES + ((<usize>(target & 3)) << 2);
  const x = v128.load32_splat(own);
  const y = v128.load32_splat(own, 16);
  const z = v128.load32_splat(own, 32);
  const minusK = f32x4.splat(<f32>-k);
  for (let quad = first, end = first + <usize>quads * QUAD_BYTES; quad < end; quad += QUAD_BYTES, waves += WAVE_BYTES) {
    const dx = f32x4.sub(v128.load(quad), x);
    const dy = f32x4.sub(v128.load(quad, 16), y);
    const dz = f32x4.sub(v128.load(quad, 32), z);
    const r = f32x4.sqrt(f32x4.add(madd(dx, dx, f32x4.mul(dy, dy)), madd(dz, dz, constant(TURNS, 4))));
    storeWave(waves, f32x4.mul(r, minusK));
    const inverse = f32x4.div(constant(TURNS, 3), r);
    v128.store(waves, v128.load(waves), 48);
    v128.store(waves, r, 64);
    v128.store(waves, f32x4.mul(v128.load(waves), inverse));
    v128.store(waves, f32x4.mul(v128.load(waves, 16), inverse), 16);
  }
}
