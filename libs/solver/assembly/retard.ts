// What retardation adds to the static kernel, between point sources. Points are stored two at a time: x x y y z z.
import { add, both, mul, mulAdd, storeCosSin, sub } from './lanes';

export const POINT_PAIR_BYTES: usize = 48;

/** For each point `waveRow` writes three complex numbers: (e^(−jkR) − 1)/R, e^(−jkR), and R in both lanes. */
export const WAVE_BYTES: usize = 48;

export function waveRow(waves: usize, points: usize, target: i32, first: usize, pairs: i32, k: f64): void {
  const own = points + <usize>(target >> 1) * POINT_PAIR_BYTES + ((<usize>(target & 1)) << 3);
  const x = v128.load64_splat(own);
  const y = v128.load64_splat(own, 16);
  const z = v128.load64_splat(own, 32);
  for (let pair = first, end = first + <usize>pairs * POINT_PAIR_BYTES; pair < end; pair += POINT_PAIR_BYTES) {
    const dx = sub(v128.load(pair), x);
    const dy = sub(v128.load(pair, 16), y);
    const dz = sub(v128.load(pair, 32), z);
    const r = f64x2.sqrt(mulAdd(dx, dx, mulAdd(dy, dy, mulAdd(dz, dz, both(1e-24)))));
    storeCosSin(waves, mul(r, both(-k)));
    const cos = v128.load(waves);
    const sin = v128.load(waves, 16);
    const inverse = f64x2.div(both(1), r);
    const re = mul(sub(cos, both(1)), inverse);
    const im = mul(sin, inverse);
    v128.store(waves, v128.shuffle<f64>(re, im, 0, 2));
    v128.store(waves, v128.shuffle<f64>(cos, sin, 0, 2), 16);
    v128.store(waves, v128.shuffle<f64>(r, r, 0, 0), 32);
    v128.store(waves, v128.shuffle<f64>(re, im, 1, 3), 48);
    v128.store(waves, v128.shuffle<f64>(cos, sin, 1, 3), 64);
    v128.store(waves, v128.shuffle<f64>(r, r, 1, 1), 80);
    waves += 2 * WAVE_BYTES;
  }
}

/** Points are taken in blocks that stay in the fastest cache. */
export const BLOCK = 256;

function addInto(address: usize, value: v128): void {
  v128.store(address, add(v128.load(address), value));
}

/** Adds two terms of the fields of one vector's sources: Jx, Jy, Jz and charge at each point. */
function sumTwoTerms(waves: usize, count: i32, sources: usize, fields: usize): void {
  let x0 = both(0),
    y0 = both(0),
    z0 = both(0),
    q0 = both(0);
  let x1 = both(0),
    y1 = both(0),
    z1 = both(0),
    q1 = both(0);
  for (let end = sources + ((<usize>count) << 5); sources < end; sources += 32, waves += WAVE_BYTES) {
    const first = v128.load(waves);
    const second = v128.load(waves, 16);
    const x = v128.load64_splat(sources);
    x0 = mulAdd(x, first, x0);
    x1 = mulAdd(x, second, x1);
    const y = v128.load64_splat(sources, 8);
    y0 = mulAdd(y, first, y0);
    y1 = mulAdd(y, second, y1);
    const z = v128.load64_splat(sources, 16);
    z0 = mulAdd(z, first, z0);
    z1 = mulAdd(z, second, z1);
    const q = v128.load64_splat(sources, 24);
    q0 = mulAdd(q, first, q0);
    q1 = mulAdd(q, second, q1);
  }
  addInto(fields, x0);
  addInto(fields + 16, y0);
  addInto(fields + 32, z0);
  addInto(fields + 48, q0);
  addInto(fields + 64, x1);
  addInto(fields + 80, y1);
  addInto(fields + 96, z1);
  addInto(fields + 112, q1);
}

/**
 * The fields at one point for the kernels (e^(−jkR) − 1)/R, then e^(−jkR) Rᵐ from m = 0: an even number of `terms`.
 * Sources are indexed by vector, point and component; fields by point, vector, term and component.
 */
export function retard(
  target: i32,
  waves: usize,
  points: usize,
  count: i32,
  k: f64,
  terms: i32,
  sources: usize,
  vectors: i32,
  fields: usize,
): void {
  for (let start = 0; start < count; start += BLOCK) {
    const block = min(BLOCK, count - start);
    waveRow(waves, points, target, points + <usize>(start >> 1) * POINT_PAIR_BYTES, block >> 1, k);
    for (let term = 0; term < terms; term += 2) {
      for (let vector = 0; vector < vectors; vector++) {
        const to = fields + ((<usize>((target * vectors + vector) * terms + term)) << 6);
        sumTwoTerms(waves, block, sources + ((<usize>(vector * count + start)) << 5), to);
      }
      for (let at = waves, end = waves + <usize>block * WAVE_BYTES; term + 2 < terms && at < end; at += WAVE_BYTES) {
        const next = mul(v128.load(at, 16), v128.load(at, 32));
        v128.store(at, next);
        v128.store(at, mul(next, v128.load(at, 32)), 16);
      }
    }
  }
}
