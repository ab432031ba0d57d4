// Elementary functions of two doubles at once, good to about 1e-8. Their constants are in tables, because V8 builds a
// literal vector afresh, in several instructions, at every use.
import { add, both, mul, mulAdd, sub } from './lanes';

// @inline
function constant(table: usize, index: usize): v128 {
  return v128.load64_splat(table + 8 * index);
}

/** Σ table[n] xⁿ for n up to 6, grouped so that few steps wait on each other. */
// @inline
function series(table: usize, x: v128): v128 {
  const square = mul(x, x);
  const low = mulAdd(
    mulAdd(constant(table, 3), x, constant(table, 2)),
    square,
    mulAdd(constant(table, 1), x, constant(table, 0)),
  );
  const high = mulAdd(constant(table, 6), square, mulAdd(constant(table, 5), x, constant(table, 4)));
  return mulAdd(high, mul(square, square), low);
}

const ATANH = memory.data<f64>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13]);
const LOG_BITS = memory.data<u64>([0x0008000000000000, 0xfff0000000000000]);
const LOG_SCALES = memory.data<f64>([4503599627370496.0, Math.LN2]);

/** ln(a / b) for a ≥ b > 0, by the series of 2 atanh after scaling b by a power of two. */
// @inline
export function logRatio(a: v128, b: v128): v128 {
  const exponent = v128.and(i64x2.add(i64x2.sub(a, b), constant(LOG_BITS, 0)), constant(LOG_BITS, 1));
  const near = i64x2.add(b, exponent);
  const z = f64x2.div(sub(a, near), add(a, near));
  const shift = constant(LOG_SCALES, 0);
  const doublings = sub(v128.or(i64x2.shr_u(exponent, 52), shift), shift);
  return mulAdd(doublings, constant(LOG_SCALES, 1), mul(z, series(ATANH, mul(z, z))));
}

const ATAN = memory.data<f64>([-1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15]);
const ANGLES = memory.data<f64>([Math.PI / 4, Math.PI / 2, Math.PI, Math.SQRT2 - 1, 1e-300]);

/** atan2(y, x) for y ≥ 0, by turning the point to within π/8 of the x axis. */
// @inline
export function angleOf(y: v128, x: v128): v128 {
  const wide = f64x2.abs(x);
  const low = f64x2.pmin(y, wide);
  const high = add(f64x2.pmax(y, wide), constant(ANGLES, 4));
  const past = f64x2.gt(low, mul(high, constant(ANGLES, 3)));
  const t = f64x2.div(sub(low, v128.and(past, high)), add(high, v128.and(past, low)));
  const square = mul(t, t);
  let angle = mulAdd(mul(t, square), series(ATAN, square), add(t, v128.and(past, constant(ANGLES, 0))));
  angle = v128.bitselect(sub(constant(ANGLES, 1), angle), angle, f64x2.gt(y, wide));
  return v128.bitselect(sub(constant(ANGLES, 2), angle), angle, f64x2.lt(x, both(0)));
}
