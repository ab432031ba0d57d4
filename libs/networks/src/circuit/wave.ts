import type { Propagation } from '../lines/medium.ts';

/** Keeps a lossless stub or bridge at its exact resonance finite, with rounding and perturbation both near 10⁻⁹. */
const LEAST_VOLTAGE = 1e-9;

/**
 * Voltage and current at one place in a lane, for several excitations (columns) at each frequency, normalised to 50 Ω.
 * The current flows toward the load; every method moves the place away from it, for the columns `from` to `to` − 1.
 */
export class Wave {
  /** By frequency and column: V and I, each real then imaginary. */
  readonly data: Float64Array;
  readonly columns: number;
  private readonly frequencies: number;

  constructor(frequencies: number, columns: number) {
    this.data = new Float64Array(4 * frequencies * columns);
    this.columns = columns;
    this.frequencies = frequencies;
  }

  /** Ends one column in an open circuit or a short. */
  terminate(column: number, end: 'open' | 'short'): void {
    const { data } = this;
    for (let at = 4 * column; at < data.length; at += 4 * this.columns) {
      data[at] = end === 'open' ? 1 : 0;
      data[at + 2] = end === 'open' ? 0 : 1;
      data[at + 1] = data[at + 3] = 0;
    }
  }

  passLine(propagation: Propagation, length: number, from = 0, to = this.columns): void {
    const { data, columns } = this;
    for (let index = 0; index < this.frequencies; index++) {
      const zRe = propagation[4 * index];
      const zIm = propagation[4 * index + 1];
      // Negative lengths only shift a reference plane, and must not amplify.
      const nepers = length > 0 ? propagation[4 * index + 2] * length : 0;
      const growth = nepers > 0 ? Math.exp(nepers) : 1;
      const cosh = (growth + 1 / growth) / 2;
      const sinh = growth - cosh;
      const cos = Math.cos(propagation[4 * index + 3] * length);
      const sin = Math.sin(propagation[4 * index + 3] * length);
      const aRe = cosh * cos;
      const aIm = sinh * sin;
      const sRe = sinh * cos;
      const sIm = cosh * sin;
      const skew = length > 0 ? zIm : 0;
      const bRe = sRe * zRe - sIm * skew;
      const bIm = sRe * skew + sIm * zRe;
      const perSquare = 1 / (zRe * zRe + skew * skew);
      const cRe = (sRe * zRe + sIm * skew) * perSquare;
      const cIm = (sIm * zRe - sRe * skew) * perSquare;
      for (let at = 4 * (index * columns + from), end = 4 * (index * columns + to); at < end; at += 4) {
        const vRe = data[at];
        const vIm = data[at + 1];
        const iRe = data[at + 2];
        const iIm = data[at + 3];
        data[at] = aRe * vRe - aIm * vIm + bRe * iRe - bIm * iIm;
        data[at + 1] = aRe * vIm + aIm * vRe + bRe * iIm + bIm * iRe;
        data[at + 2] = cRe * vRe - cIm * vIm + aRe * iRe - aIm * iIm;
        data[at + 3] = cRe * vIm + cIm * vRe + aRe * iIm + aIm * iRe;
      }
    }
  }

  /** `impedance` holds a complex number for each frequency. */
  addSeries(impedance: Float64Array, from = 0, to = this.columns): void {
    this.addProduct(impedance, 2, 0, from, to);
  }

  addShunt(admittance: Float64Array, from = 0, to = this.columns): void {
    this.addProduct(admittance, 0, 2, from, to);
  }

  /** Writes I/V of one column, times `factor`, for each frequency. */
  admittance(column: number, factor: number, out: Float64Array): Float64Array {
    const { data } = this;
    for (let index = 0, at = 4 * column; index < this.frequencies; index++, at += 4 * this.columns) {
      const vIm = data[at + 1];
      const vRe = Math.abs(data[at]) + Math.abs(vIm) < LEAST_VOLTAGE ? LEAST_VOLTAGE : data[at];
      const perSquare = factor / (vRe * vRe + vIm * vIm);
      out[2 * index] = (data[at + 2] * vRe + data[at + 3] * vIm) * perSquare;
      out[2 * index + 1] = (data[at + 3] * vRe - data[at + 2] * vIm) * perSquare;
    }
    return out;
  }

  /** Turns this lane and another into their even and odd modes, or back. */
  mixWith({ data: other }: Wave): void {
    const { data } = this;
    for (let at = 0; at < data.length; at++) {
      const own = data[at];
      data[at] = (own + other[at]) * Math.SQRT1_2;
      other[at] = (own - other[at]) * Math.SQRT1_2;
    }
  }

  private addProduct(factors: Float64Array, source: number, target: number, from: number, to: number): void {
    const { data, columns } = this;
    for (let index = 0; index < this.frequencies; index++) {
      const re = factors[2 * index];
      const im = factors[2 * index + 1];
      for (let at = 4 * (index * columns + from), end = 4 * (index * columns + to); at < end; at += 4) {
        data[at + target] += re * data[at + source] - im * data[at + source + 1];
        data[at + target + 1] += re * data[at + source + 1] + im * data[at + source];
      }
    }
  }
}
