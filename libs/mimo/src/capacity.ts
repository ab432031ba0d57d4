/** For each SNR, 2^C with the power shared evenly between the transmitters. */
export function equalPowerProducts(
  gains: Float64Array,
  snrs: Float64Array,
  transmitters: number,
  products: Float64Array,
): void {
  for (let stream = 0; stream < gains.length; stream++) {
    const gain = gains[stream] / transmitters;
    for (let at = 0; at < snrs.length; at++) products[at] = (stream === 0 ? 1 : products[at]) * (1 + gain * snrs[at]);
  }
}

/**
 * For each of the rising SNRs, 2^C with water filling: Π μλᵢ over the streams whose floor 1/λᵢ lies below the level μ.
 * The gains λ fall.
 */
export function waterFillingProducts(gains: Float64Array, snrs: Float64Array, products: Float64Array): void {
  let streams = 0;
  let floors = 0;
  let share = 0;
  for (let at = 0; at < snrs.length; at++) {
    while (streams < gains.length && (snrs[at] + floors) * gains[streams] > streams) {
      floors += 1 / gains[streams++];
      share = 1 / streams;
    }
    const level = (snrs[at] + floors) * share;
    let product = 1;
    for (let stream = 0; stream < streams; stream++) product *= level * gains[stream];
    products[at] = product;
  }
}

/** The means of log₂ of several streams of factors, taking one logarithm for many factors. */
export class LogMeans {
  readonly #products: Float64Array;
  readonly #logs: Float64Array;

  constructor(streams: number) {
    this.#products = new Float64Array(streams).fill(1);
    this.#logs = new Float64Array(streams);
  }

  /** One factor for each stream. */
  add(factors: Float64Array): void {
    const products = this.#products;
    for (let stream = 0; stream < products.length; stream++) {
      const product = products[stream] * factors[stream];
      if (product >= 1e300) this.#logs[stream] += Math.log2(products[stream]);
      products[stream] = product < 1e300 ? product : factors[stream];
    }
  }

  means(count: number): number[] {
    return Array.from(this.#logs, (log, stream) => (log + Math.log2(this.#products[stream])) / count);
  }
}
