// Arithmetic on two doubles at once. The elementary functions are good to about 1e-10.

export function both(value: f64): v128 {
  return f64x2.splat(value);
}
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
/** a b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}
export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

export function f64At(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}
export function i32At(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}
export function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}
/** The bytes before a row of a packed lower triangle. */
export function rowStart(row: i32): usize {
  return (<usize>row * <usize>(row + 1)) << 2;
}

/** ln(a / b) for a ≥ b > 0, by the series of 2 atanh after scaling b by a power of two. */
// @inline
export function logRatio(a: v128, b: v128): v128 {
  const rounding = i64x2.splat(0x0008000000000000);
  const exponent = v128.and(i64x2.add(i64x2.sub(a, b), rounding), i64x2.splat(0xfff0000000000000));
  const near = i64x2.add(b, exponent);
  const z = f64x2.div(sub(a, near), add(a, near));
  const square = mul(z, z);
  let series = mulAdd(square, both(2.0 / 13), both(2.0 / 11));
  series = mulAdd(square, series, both(2.0 / 9));
  series = mulAdd(square, series, both(2.0 / 7));
  series = mulAdd(square, series, both(2.0 / 5));
  series = mulAdd(square, series, both(2.0 / 3));
  series = mulAdd(square, series, both(2));
  const shift = both(4503599627370496.0);
  const doublings = sub(v128.or(i64x2.shr_u(exponent, 52), shift), shift);
  return mulAdd(doublings, both(Math.LN2), mul(z, series));
}

/** atan2(y, x) for y ≥ 0, by turning the point into the first eighth of a right angle. */
// @inline
export function angleOf(y: v128, x: v128): v128 {
  const wide = f64x2.abs(x);
  const steep = f64x2.gt(y, wide);
  const low = f64x2.pmin(y, wide);
  const high = add(f64x2.pmax(y, wide), both(1e-300));
  const past = f64x2.gt(low, mul(high, both(Math.SQRT2 - 1)));
  const t = f64x2.div(sub(low, v128.and(past, high)), add(high, v128.and(past, low)));
  const square = mul(t, t);
  let series = mulAdd(square, both(-1.0 / 19), both(1.0 / 17));
  series = mulAdd(square, series, both(-1.0 / 15));
  series = mulAdd(square, series, both(1.0 / 13));
  series = mulAdd(square, series, both(-1.0 / 11));
  series = mulAdd(square, series, both(1.0 / 9));
  series = mulAdd(square, series, both(-1.0 / 7));
  series = mulAdd(square, series, both(1.0 / 5));
  series = mulAdd(square, series, both(-1.0 / 3));
  series = mulAdd(square, series, both(1));
  let angle = mulAdd(t, series, v128.and(past, both(Math.PI / 4)));
  angle = v128.bitselect(sub(both(Math.PI / 2), angle), angle, steep);
  return v128.bitselect(sub(both(Math.PI), angle), angle, f64x2.lt(x, both(0)));
}

/** Stores the two cosines at `to`, and the two sines after them. */
// @inline
export function storeCosSin(to: usize, angle: v128): void {
  const shift = both(6755399441055744.0);
  const shifted = mulAdd(angle, both(1 / Math.PI), shift);
  const sign = i64x2.shl(shifted, 63);
  const x = mulAdd(sub(shifted, shift), both(-Math.PI), angle);
  const square = mul(x, x);
  let cos = mulAdd(square, both(-1.0 / 87178291200), both(1.0 / 479001600));
  cos = mulAdd(square, cos, both(-1.0 / 3628800));
  cos = mulAdd(square, cos, both(1.0 / 40320));
  cos = mulAdd(square, cos, both(-1.0 / 720));
  cos = mulAdd(square, cos, both(1.0 / 24));
  cos = mulAdd(square, cos, both(-0.5));
  let sin = mulAdd(square, both(1.0 / 6227020800), both(-1.0 / 39916800));
  sin = mulAdd(square, sin, both(1.0 / 362880));
  sin = mulAdd(square, sin, both(-1.0 / 5040));
  sin = mulAdd(square, sin, both(1.0 / 120));
  sin = mulAdd(square, sin, both(-1.0 / 6));
  v128.store(to, v128.xor(mulAdd(square, cos, both(1)), sign));
  v128.store(to, v128.xor(mulAdd(mul(square, x), sin, x), sign), 16);
}
