import type { Matrix, Random } from '@portweave/numerics';

/** Draws of the channel matrix at one frequency. An ideal antenna receives a mean power of 1 from each transmitter. */
export interface Channel {
  readonly ports: number;
  readonly transmitters: number;
  readonly realisations: number;
  /** Writes the next draw, indexed by port, transmitter, then real and imaginary part. */
  draw(h: Float64Array): void;
}

export interface ChannelOptions {
  readonly transmitters: number;
  readonly realisations: number;
  readonly random: Random;
}

/** Cholesky's L in place of the lower triangle. A rank-deficient covariance gets columns of zeros. */
export function factorCovariance(a: Float64Array, size: number): void {
  for (let col = 0; col < size; col++) {
    const diagonal = 2 * (col * size + col);
    const negligible = 1e-14 * a[diagonal];
    let reciprocal = 0;
    for (let row = col; row < size; row++) {
      const at = 2 * (row * size + col);
      let re = a[at];
      let im = a[at + 1];
      for (let p = 2 * row * size, q = 2 * col * size; q < diagonal; p += 2, q += 2) {
        re -= a[p] * a[q] + a[p + 1] * a[q + 1];
        im -= a[p + 1] * a[q] - a[p] * a[q + 1];
      }
      if (row === col) reciprocal = re > negligible && re > 0 ? 1 / Math.sqrt(re) : 0;
      a[at] = re * reciprocal;
      a[at + 1] = row === col ? 0 : im * reciprocal;
    }
  }
}

/** H = L W, for a W of independent complex Gaussians with unit power. The last row comes first, so W needs no room of its own. */
export function drawGaussian(h: Float64Array, factor: Float64Array, ports: number, random: Random): void {
  const width = (h.length / ports) | 0;
  random.fillNormal(h);
  for (let port = ports - 1; port >= 0; port--) {
    for (let col = 0; col < width; col += 2) {
      let re = 0;
      let im = 0;
      for (let at = 2 * port * ports, w = col; w <= port * width + col; at += 2, w += width) {
        re += factor[at] * h[w] - factor[at + 1] * h[w + 1];
        im += factor[at] * h[w + 1] + factor[at + 1] * h[w];
      }
      h[port * width + col] = Math.SQRT1_2 * re;
      h[port * width + col + 1] = Math.SQRT1_2 * im;
    }
  }
}

/** Rayleigh fading with this covariance at the ports and uncorrelated transmitters. */
export function rayleighChannel(covariance: Matrix, { transmitters, realisations, random }: ChannelOptions): Channel {
  const ports = covariance.rows;
  const factor = covariance.data.slice();
  factorCovariance(factor, ports);
  return { ports, transmitters, realisations, draw: (h) => drawGaussian(h, factor, ports, random) };
}
