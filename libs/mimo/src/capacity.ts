/** 2^C with the power shared evenly between the transmitters. */
export function equalPowerProduct(gains: Float64Array, snr: number, transmitters: number): number {
  let product = 1;
  for (let stream = 0; stream < gains.length; stream++) product *= 1 + (gains[stream] * snr) / transmitters;
  return product;
}

/** 2^C with water filling, for gains in falling order: Π μλᵢ over the streams whose floor 1/λᵢ lies below the level μ. */
export function waterFillingProduct(gains: Float64Array, snr: number): number {
  let streams = 0;
  let volume = snr;
  while (streams < gains.length && gains[streams] > 0 && volume * gains[streams] > streams)
    volume += 1 / gains[streams++];
  let product = 1;
  for (let stream = 0; stream < streams; stream++) product *= (volume / streams) * gains[stream];
  return product;
}

/** The means of log₂ of several streams of factors, taking one logarithm for many factors. */
export class LogMeans {
  private readonly products: Float64Array;
  private readonly logs: Float64Array;

  constructor(streams: number) {
    this.products = new Float64Array(streams).fill(1);
    this.logs = new Float64Array(streams);
  }

  add(stream: number, factor: number): void {
    const product = this.products[stream];
    if (product * factor < 1e300) {
      this.products[stream] = product * factor;
      return;
    }
    this.logs[stream] += Math.log2(product);
    this.products[stream] = factor;
  }

  means(count: number): number[] {
    return Array.from(this.logs, (log, stream) => (log + Math.log2(this.products[stream])) / count);
  }
}
