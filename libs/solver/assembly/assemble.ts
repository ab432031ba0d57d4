// The system matrix at one frequency: −k² L + P + j P″, with retardation in both L and P.
import { both, f64At, i32At, mulAdd, rowStart } from './lanes';
import { BLOCK, POINT_PAIR_BYTES, WAVE_BYTES, waveRow } from './retard';

/** A source is its point, then Jx, Jy, Jz and charge; a charge is its cell, then its amount. */
const SOURCE_BYTES: usize = 40;
const CHARGE_BYTES: usize = 16;

/** Adds one source's four complex fields at the first `count` points of one image. */
function addFields(
  fields: usize,
  waves: usize,
  points: usize,
  source: usize,
  first: usize,
  count: i32,
  k: f64,
  signs: usize,
): void {
  const x = both(-k * k * f64At(signs, 0) * f64At(source, 1));
  const y = both(-k * k * f64At(signs, 1) * f64At(source, 2));
  const z = both(-k * k * f64At(signs, 2) * f64At(source, 3));
  const q = both(f64At(signs, 3) * f64At(source, 4));
  for (let start = 0; start < count; start += BLOCK) {
    const block = min(BLOCK, count - start);
    waveRow(waves, points, load<i32>(source), first + <usize>(start >> 1) * POINT_PAIR_BYTES, (block + 1) >> 1, k);
    for (let at = waves, end = waves + <usize>block * WAVE_BYTES; at < end; at += WAVE_BYTES, fields += 64) {
      const wave = v128.load(at);
      v128.store(fields, mulAdd(wave, x, v128.load(fields)));
      v128.store(fields, mulAdd(wave, y, v128.load(fields, 16)), 16);
      v128.store(fields, mulAdd(wave, z, v128.load(fields, 32)), 32);
      v128.store(fields, mulAdd(wave, q, v128.load(fields, 48)), 48);
    }
  }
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
  const pointsUsed = i32At(reach, 2 * row);
  const cellsUsed = i32At(reach, 2 * row + 1);
  const fields = scratch + <usize>BLOCK * WAVE_BYTES;
  const potentials = fields + ((<usize>pointsUsed) << 6);
  for (let at = fields, end = potentials + ((<usize>cellsUsed) << 4); at < end; at += 16) v128.store(at, both(0));

  for (let at = i32At(sourceStarts, row); at < i32At(sourceStarts, row + 1); at++) {
    for (let image = 0; image < images; image++) {
      const first = points + <usize>((image * pointCount) >> 1) * POINT_PAIR_BYTES;
      addFields(
        fields,
        scratch,
        points,
        sources + <usize>at * SOURCE_BYTES,
        first,
        pointsUsed,
        k,
        signs + ((<usize>image) << 5),
      );
    }
  }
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
      const field = fields + ((<usize>load<i32>(source)) << 6);
      sum = mulAdd(v128.load(field), v128.load64_splat(source, 8), sum);
      sum = mulAdd(v128.load(field, 16), v128.load64_splat(source, 16), sum);
      sum = mulAdd(v128.load(field, 32), v128.load64_splat(source, 24), sum);
      sum = mulAdd(v128.load(field, 48), v128.load64_splat(source, 32), sum);
    }
    for (const end = charges + <usize>i32At(chargeStarts, col + 1) * CHARGE_BYTES; charge < end; charge += CHARGE_BYTES)
      sum = mulAdd(v128.load(potentials + ((<usize>load<i32>(charge)) << 4)), v128.load64_splat(charge, 8), sum);
    store<f64>(re + at, f64x2.extract_lane(sum, 0));
    store<f64>(im + at, f64x2.extract_lane(sum, 1));
  }
}
