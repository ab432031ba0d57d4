/** The address of an array's element. */
export function at<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>();
}

/** How many values one SIMD register holds. */
export function lanes<T>(): i32 {
  return <i32>(16 / sizeof<T>());
}

/** The index at which a row of a packed lower triangle starts. */
export function packedRow(row: i32): i32 {
  return (row * (row + 1)) >> 1;
}

/** y −= factor · x */
export function subtractScaled<T>(y: usize, x: usize, factor: T, count: i32): void {
  const factors = v128.splat<T>(factor);
  let index = 0;
  for (; index + lanes<T>() <= count; index += lanes<T>()) {
    const to = at<T>(y, index);
    v128.store(to, v128.sub<T>(v128.load(to), v128.mul<T>(factors, v128.load(at<T>(x, index)))));
  }
  for (; index < count; index++)
    store<T>(at<T>(y, index), load<T>(at<T>(y, index)) - factor * load<T>(at<T>(x, index)));
}

export function sumLanes<T>(values: v128): T {
  if (sizeof<T>() == 8) return <T>(f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1));
  return <T>(
    (f32x4.extract_lane(values, 0) +
      f32x4.extract_lane(values, 1) +
      f32x4.extract_lane(values, 2) +
      f32x4.extract_lane(values, 3))
  );
}

/** The real part of (a + jb)(c + jd), lane by lane. */
export function realProduct<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.sub<T>(v128.mul<T>(a, c), v128.mul<T>(b, d));
}

/** The imaginary part of (a + jb)(c + jd), lane by lane. */
export function imaginaryProduct<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, d), v128.mul<T>(b, c));
}
