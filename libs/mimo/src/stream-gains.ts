const MOST_SWEEPS = 30;

/** Makes two rows orthogonal by a Jacobi rotation; false when they already were. */
function orthogonalise(h: Float64Array, first: number, second: number, width: number): boolean {
  let firstPower = 0;
  let secondPower = 0;
  let re = 0;
  let im = 0;
  for (let p = first, q = second; p < first + width; p += 2, q += 2) {
    firstPower += h[p] * h[p] + h[p + 1] * h[p + 1];
    secondPower += h[q] * h[q] + h[q + 1] * h[q + 1];
    re += h[p] * h[q] + h[p + 1] * h[q + 1];
    im += h[p + 1] * h[q] - h[p] * h[q + 1];
  }
  const overlap2 = re * re + im * im;
  if (overlap2 <= 1e-10 * firstPower * secondPower + 1e-28 * (firstPower + secondPower) ** 2) return false;
  const half = (firstPower - secondPower) / 2;
  // The tangent of the angle, over the overlap's magnitude.
  const slope = 1 / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + overlap2));
  const cos = 1 / Math.sqrt(1 + slope * slope * overlap2);
  const sinRe = cos * slope * re;
  const sinIm = cos * slope * im;
  for (let p = first, q = second; p < first + width; p += 2, q += 2) {
    const x = h[p];
    const y = h[p + 1];
    h[p] = cos * x + sinRe * h[q] - sinIm * h[q + 1];
    h[p + 1] = cos * y + sinRe * h[q + 1] + sinIm * h[q];
    h[q] = cos * h[q] - sinRe * x - sinIm * y;
    h[q + 1] = cos * h[q + 1] - sinRe * y + sinIm * x;
  }
  return true;
}

/** The eigenvalues of H Hᴴ, largest first, one for each port, by one-sided Jacobi rotations. H is overwritten. */
export function streamGains(h: Float64Array, gains: Float64Array): void {
  const ports = gains.length;
  const width = (h.length / ports) | 0;
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let i = 0; i < ports; i++)
      for (let j = i + 1; j < ports; j++) if (orthogonalise(h, i * width, j * width, width)) rotated = ports > 2;
  }
  for (let port = 0; port < ports; port++) {
    let power = 0;
    for (let at = port * width; at < (port + 1) * width; at++) power += h[at] * h[at];
    let rank = port;
    for (; rank > 0 && gains[rank - 1] < power; rank--) gains[rank] = gains[rank - 1];
    gains[rank] = power;
  }
}
