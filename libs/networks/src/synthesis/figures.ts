import type { Circuit } from '../circuit/circuit.ts';
import type { Response } from './response.ts';

const DB_PER_NEPER = 10 / Math.LN10;
/** Keeps logarithms and ratios finite for a network that passes nothing. */
const LEAST_POWER = 1e-30;

/** Reads a response's figures, by the index of the frequency, without allocating. */
export class Figures {
  private readonly response: Response;
  private readonly ports: number;
  private readonly fromS: boolean;
  private readonly factor: Float64Array;

  /** With `fromS`, the Gram matrix is I − SᴴS, as if nothing were lossy. */
  constructor(response: Response, ports: number, fromS: boolean) {
    this.response = response;
    this.ports = ports;
    this.fromS = fromS;
    this.factor = new Float64Array(2 * ports * ports);
  }

  update(circuit: Circuit): void {
    this.response.update(circuit);
    if (this.fromS) this.takeGramFromS();
  }

  /** Averaged as power over the ports. */
  efficiencyDb(index: number): number {
    let total = LEAST_POWER;
    for (let port = 0; port < this.ports; port++) total += this.power(index, port);
    return DB_PER_NEPER * Math.log(total / this.ports);
  }

  /** |ρ|, the root of the ECC, for `row` > `col`. */
  correlation(index: number, row: number, col: number): number {
    const { gram } = this.response;
    const at = this.at(index, row, col);
    return Math.sqrt((gram[at] ** 2 + gram[at + 1] ** 2) / (this.power(index, row) * this.power(index, col)));
  }

  /** |S| */
  magnitude(index: number, row: number, col: number): number {
    const { s } = this.response;
    const at = this.at(index, row, col);
    return Math.sqrt(s[at] ** 2 + s[at + 1] ** 2);
  }

  /** (det R)^(1/N) in dB, by Cholesky's factorisation. At high SNR, capacity follows it. */
  multiplexingDb(index: number): number {
    const { factor, ports } = this;
    const { gram } = this.response;
    let logarithm = 0;
    for (let row = 0; row < ports; row++) {
      for (let col = 0; col <= row; col++) {
        let re = gram[this.at(index, row, col)];
        let im = gram[this.at(index, row, col) + 1];
        for (let a = 2 * row * ports, b = 2 * col * ports, k = 0; k < col; k++, a += 2, b += 2) {
          re -= factor[a] * factor[b] + factor[a + 1] * factor[b + 1];
          im -= factor[a + 1] * factor[b] - factor[a] * factor[b + 1];
        }
        const pivot = col < row ? factor[2 * col * (ports + 1)] : Math.sqrt(Math.max(re, LEAST_POWER));
        factor[2 * (row * ports + col)] = col < row ? re / pivot : pivot;
        factor[2 * (row * ports + col) + 1] = im / pivot;
        if (col === row) logarithm += 2 * Math.log(pivot);
      }
    }
    return (DB_PER_NEPER * logarithm) / ports;
  }

  private at(index: number, row: number, col: number): number {
    return 2 * ((index * this.ports + row) * this.ports + col);
  }

  private power(index: number, port: number): number {
    return Math.max(LEAST_POWER, this.response.gram[this.at(index, port, port)]);
  }

  private takeGramFromS(): void {
    const { s, gram } = this.response;
    const { ports } = this;
    for (let index = 0; this.at(index, 0, 0) < s.length; index++) {
      for (let row = 0; row < ports; row++) {
        for (let col = 0; col <= row; col++) {
          let re = row === col ? 1 : 0;
          let im = 0;
          for (let k = 0; k < ports; k++) {
            const left = this.at(index, k, row);
            const right = this.at(index, k, col);
            re -= s[left] * s[right] + s[left + 1] * s[right + 1];
            im -= s[left] * s[right + 1] - s[left + 1] * s[right];
          }
          gram[this.at(index, row, col)] = re;
          gram[this.at(index, row, col) + 1] = im;
        }
      }
    }
  }
}
