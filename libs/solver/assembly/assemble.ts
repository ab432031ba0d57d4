// The system matrix at one frequency: −k² L + P + j P″, with retardation in both L and P.
import { both, f64At, i32At, mulAdd, rowStart } from './lanes';
import { BLOCK, madd, QUAD_BYTES, SOURCE_BYTES, WAVE_BYTES, waveRow } from './waves';

/** A charge is its cell, then its amount. */
const CHARGE_BYTES: usize = 16;

/** For four points: the real and the imaginary parts of the fields of Jx, Jy, Jz and charge. */
const FIELD_BYTES: usize = 128;

// @inline
function addField(field: usize, re: v128, im: v128, strength: v128): void {
  v128.store(field, madd(re, strength, v128.load(field)));
  v128.store(field, madd(im, strength, v128.load(field, 16)), 16);
}

/** Adds one source's fields at `quads` fours of points from `first`. */
function addFields(
  fields: usize,
  waves: usize,
  points: usize,
  source: usize,
  first: usize,
  quads: i32,
  k: f64,
  signs: usize,
): void {
  const x = f32x4.splat(<f32>(-k * k * f64At(signs, 0) * f64At(source, 1)));
  const y = f32x4.splat(<f32>(-k * k * f64At(signs, 1) * f64At(source, 2)));
  const z = f32x4.splat(<f32>(-k * k * f64At(signs, 2) * f64At(source, 3)));
  const q = f32x4.splat(<f32>(f64At(signs, 3) * f64At(source, 4)));
  const wavenumber = f32x4.splat(<f32>k);
  for (let start = 0; start < quads; start += BLOCK) {
    const block = min(BLOCK, quads - start);
    waveRow(waves, points, load<i32>(source), first + <usize>start * QUAD_BYTES, block, k);
    for (let at = waves, end = waves + <usize>block * WAVE_BYTES; at < end; at += WAVE_BYTES, fields += FIELD_BYTES) {
      const re = v128.load(at);
      const im = f32x4.sub(v128.load(at, 16), wavenumber);
      addField(fields, re, im, x);
      addField(fields + 32, re, im, y);
      addField(fields + 64, re, im, z);
      addField(fields + 96, re, v128.load(at, 16), q);
    }
  }
}

/** Reorders fields in place, to four complex numbers for each point. `spare` has room for the fields of four points. */
function groupByPoint(fields: usize, quads: i32, spare: usize): void {
  for (const end = fields + <usize>quads * FIELD_BYTES; fields < end; fields += FIELD_BYTES) {
    for (let part: usize = 0; part < 4; part++) {
      const re = v128.load(fields + 32 * part);
      const im = v128.load(fields + 32 * part, 16);
      v128.store(spare + 16 * part, v128.shuffle<f32>(re, im, 0, 4, 1, 5));
      v128.store(spare + 16 * part, v128.shuffle<f32>(re, im, 2, 6, 3, 7), 64);
    }
    for (let at: usize = 0; at < FIELD_BYTES; at += 32) {
      const from = spare + (at & 64) + ((at & 32) >> 2);
      for (let part: usize = 0; part < 4; part++) store<u64>(fields + at + 8 * part, load<u64>(from + 16 * part));
    }
  }
}

// @inline
function fieldAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

/** Adds a charge's complex static potential on the first `count` cells. */
function addPotentials(potentials: usize, charge: usize, count: i32, potential: usize, loss: usize): void {
  const own = load<i32>(charge);
  const amount = v128.load64_splat(charge, 8);
  for (let cell = 0; cell < count; cell++, potentials += 16) {
    const at = rowStart(max(own, cell)) + ((<usize>min(own, cell)) << 3);
    const entry = f64x2(load<f64>(potential + at), load<f64>(loss + at));
    v128.store(potentials, mulAdd(entry, amount, v128.load(potentials)));
  }
}

/**
 * One row of the packed matrix. `reach` holds, for each row, how many points and how many cells the branches up to it
 * use; `signs` holds the signs of Jx, Jy, Jz and charge in each image.
 */
export function assembleRow(
  task: i32,
  scratch: usize,
  size: i32,
  k: f64,
  reach: usize,
  points: usize,
  pointCount: i32,
  images: i32,
  signs: usize,
  sourceStarts: usize,
  sources: usize,
  chargeStarts: usize,
  charges: usize,
  inductance: usize,
  potential: usize,
  loss: usize,
  re: usize,
  im: usize,
): void {
  const row = size - 1 - task;
  const quads = (i32At(reach, 2 * row) + 3) >> 2;
  const cellsUsed = i32At(reach, 2 * row + 1);
  const fields = scratch + <usize>BLOCK * WAVE_BYTES;
  const potentials = fields + <usize>quads * FIELD_BYTES;
  for (let at = fields, end = potentials + ((<usize>cellsUsed) << 4); at < end; at += 16) v128.store(at, both(0));

  for (let at = i32At(sourceStarts, row); at < i32At(sourceStarts, row + 1); at++) {
    for (let image = 0; image < images; image++) {
      const first = points + <usize>((image * pointCount) >> 2) * QUAD_BYTES;
      addFields(
        fields,
        scratch,
        points,
        sources + <usize>at * SOURCE_BYTES,
        first,
        quads,
        k,
        signs + ((<usize>image) << 5),
      );
    }
  }
  groupByPoint(fields, quads, scratch);
  for (let at = i32At(chargeStarts, row); at < i32At(chargeStarts, row + 1); at++)
    addPotentials(potentials, charges + <usize>at * CHARGE_BYTES, cellsUsed, potential, loss);

  let source = sources;
  let charge = charges;
  for (let col = 0; col <= row; col++) {
    const at = rowStart(row) + ((<usize>col) << 3);
    let sum = f64x2(-k * k * load<f64>(inductance + at), 0);
    for (
      const end = sources + <usize>i32At(sourceStarts, col + 1) * SOURCE_BYTES;
      source < end;
      source += SOURCE_BYTES
    ) {
      const field = fields + ((<usize>load<i32>(source)) << 5);
      sum = mulAdd(fieldAt(field), v128.load64_splat(source, 8), sum);
      sum = mulAdd(fieldAt(field + 8), v128.load64_splat(source, 16), sum);
      sum = mulAdd(fieldAt(field + 16), v128.load64_splat(source, 24), sum);
      sum = mulAdd(fieldAt(field + 24), v128.load64_splat(source, 32), sum);
    }
    for (const end = charges + <usize>i32At(chargeStarts, col + 1) * CHARGE_BYTES; charge < end; charge += CHARGE_BYTES)
      sum = mulAdd(v128.load(potentials + ((<usize>load<i32>(charge)) << 4)), v128.load64_splat(charge, 8), sum);
    store<f64>(re + at, f64x2.extract_lane(sum, 0));
    store<f64>(im + at, f64x2.extract_lane(sum, 1));
  }
}
