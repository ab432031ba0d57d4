import { times } from '@portweave/numerics';

/** Stands in for a stream without gain, whose floor would be infinite. */
const LEAST_GAIN = 1e-300;

function addFloors(floors: Float64Array, before: Float64Array, gains: Float64Array): void {
  for (let at = 0; at < floors.length; at++) floors[at] = before[at] + 1 / (gains[at] + LEAST_GAIN);
}

function lowerLevels(levels: Float64Array, floors: Float64Array, snr: number, share: number): void {
  for (let at = 0; at < levels.length; at++) {
    const level = (snr + floors[at]) * share;
    if (level < levels[at]) levels[at] = level;
  }
}

function pourInto(products: Float64Array, levels: Float64Array, gains: Float64Array): void {
  for (let at = 0; at < products.length; at++) {
    const excess = levels[at] * gains[at] - 1;
    // The larger of 0 and the excess, without a branch that could not be predicted.
    products[at] *= 1 + 0.5 * (excess + Math.abs(excess));
  }
}

function shareInto(products: Float64Array, snr: number, gains: Float64Array): void {
  for (let at = 0; at < products.length; at++) products[at] *= 1 + snr * gains[at];
}

/** 2^C for many draws at once, which keeps the inner loops long. Each result holds until the next call. */
export class Capacities {
  readonly #gains: readonly Float64Array[];
  /** Σ 1/λᵢ over the strongest stream, the strongest two, and so on. */
  readonly #floors: readonly Float64Array[];
  readonly #levels: Float64Array;
  readonly #products: Float64Array;

  /** From the eigenvalues λ of H Hᴴ: an array of draws for each stream, from the strongest down. */
  constructor(gains: readonly Float64Array[]) {
    const blank = (): Float64Array => new Float64Array(gains[0].length);
    this.#gains = gains;
    this.#levels = blank();
    this.#products = blank();
    this.#floors = times(gains.length, blank);
    this.#floors.forEach((floors, stream) => addFloors(floors, this.#floors[Math.max(0, stream - 1)], gains[stream]));
  }

  /** Π (1 + SNR λᵢ), with this SNR from each transmitter. */
  equalPower(snrEach: number): Float64Array {
    this.#products.fill(1);
    for (const gains of this.#gains) shareInto(this.#products, snrEach, gains);
    return this.#products;
  }

  /** Π max(1, μλᵢ), where the level μ is the least of (SNR + Σ 1/λᵢ)/k over the k strongest streams. */
  waterFilling(snr: number): Float64Array {
    this.#levels.fill(Infinity);
    this.#floors.forEach((floors, stream) => lowerLevels(this.#levels, floors, snr, 1 / (stream + 1)));
    this.#products.fill(1);
    for (const gains of this.#gains) pourInto(this.#products, this.#levels, gains);
    return this.#products;
  }
}

/** Σ log₂ of factors from 1 up, taking one logarithm for many of them. */
export function sumOfLogs(factors: Float64Array): number {
  let total = 0;
  let product = 1;
  for (let at = 0; at < factors.length; at++) {
    const next = product * factors[at];
    if (next < 1e300) product = next;
    else {
      total += Math.log2(product);
      product = factors[at];
    }
  }
  return total + Math.log2(product);
}
