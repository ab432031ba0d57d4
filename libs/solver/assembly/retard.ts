// What retardation adds to the static kernel, as the terms of a Taylor series in the wavenumber.
import { addTo } from './lanes';
import { BLOCK, madd, QUAD_BYTES, STRENGTH_BYTES, sumOfFour, WAVE_BYTES, waveRow } from './waves';

/** Adds the four complex fields of one vector's sources, for the kernel whose parts start at `re` and `im`. */
function sumTerm(re: usize, im: usize, quads: i32, strengths: usize, fields: usize): void {
  const zero = f32x4.splat(0);
  let xRe = zero,
    yRe = zero,
    zRe = zero,
    qRe = zero,
    xIm = zero,
    yIm = zero,
    zIm = zero,
    qIm = zero;
  for (const end = re + <usize>quads * WAVE_BYTES; re < end; re += WAVE_BYTES, im += WAVE_BYTES) {
    const real = v128.load(re);
    const imaginary = v128.load(im);
    const x = v128.load(strengths);
    xRe = madd(x, real, xRe);
    xIm = madd(x, imaginary, xIm);
    const y = v128.load(strengths, 16);
    yRe = madd(y, real, yRe);
    yIm = madd(y, imaginary, yIm);
    const z = v128.load(strengths, 32);
    zRe = madd(z, real, zRe);
    zIm = madd(z, imaginary, zIm);
    const q = v128.load(strengths, 48);
    qRe = madd(q, real, qRe);
    qIm = madd(q, imaginary, qIm);
    strengths += STRENGTH_BYTES;
  }
  addTo(fields, sumOfFour(xRe));
  addTo(fields + 8, sumOfFour(xIm));
  addTo(fields + 16, sumOfFour(yRe));
  addTo(fields + 24, sumOfFour(yIm));
  addTo(fields + 32, sumOfFour(zRe));
  addTo(fields + 40, sumOfFour(zIm));
  addTo(fields + 48, sumOfFour(qRe));
  addTo(fields + 56, sumOfFour(qIm));
}

/** Multiplies the second kernel by R, after adding `constant` to it. */
function raise(waves: usize, quads: i32, constant: f32): void {
  const added = f32x4.splat(constant);
  for (const end = waves + <usize>quads * WAVE_BYTES; waves < end; waves += WAVE_BYTES) {
    const r = v128.load(waves, 64);
    v128.store(waves, f32x4.mul(v128.load(waves, 32), r), 32);
    v128.store(waves, f32x4.mul(f32x4.add(v128.load(waves, 48), added), r), 48);
  }
}

/**
 * The fields at one point for the kernels (e^(−jkR) − 1)/R + jk, e^(−jkR) − 1, and then e^(−jkR) Rᵐ from m = 1.
 * Strengths are indexed by vector; fields by point, vector, term and complex component.
 */
export function retard(
  target: i32,
  waves: usize,
  points: usize,
  quads: i32,
  k: f64,
  terms: i32,
  strengths: usize,
  vectors: i32,
  fields: usize,
): void {
  for (let start = 0; start < quads; start += BLOCK) {
    const block = min(BLOCK, quads - start);
    waveRow(waves, points, target, points + <usize>start * QUAD_BYTES, block, k);
    for (let term = 0; term < terms; term++) {
      if (term > 1) raise(waves, block, term == 2 ? 1 : 0);
      for (let vector = 0; vector < vectors; vector++) {
        const own = strengths + <usize>(vector * quads + start) * STRENGTH_BYTES;
        const to = fields + ((<usize>((target * vectors + vector) * terms + term)) << 6);
        sumTerm(term == 0 ? waves : waves + 48, term == 0 ? waves + 16 : waves + 32, block, own, to);
      }
    }
  }
}
