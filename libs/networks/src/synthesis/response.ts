import {
  cAbs,
  cAdd,
  cScale,
  cSub,
  entry,
  hermitianFunction,
  times,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import { Cascade } from '../circuit/cascade.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { Wave } from '../circuit/wave.ts';
import type { Medium } from '../lines/medium.ts';

/** The bare antenna as the network sees it. */
export interface Load {
  readonly frequenciesHz: readonly number[];
  readonly s: readonly Matrix[];
  /** R₀: total efficiencies on the diagonal, correlation off it. */
  readonly gram: readonly Matrix[];
}

export const loadAt = (load: Load, indices: readonly number[]): Load => ({
  frequenciesHz: indices.map((index) => load.frequenciesHz[index]),
  s: indices.map((index) => load.s[index]),
  gram: indices.map((index) => load.gram[index]),
});

/** The most by which swapping a pair's ports changes any entry of S or R₀; infinite for other port counts. */
export function asymmetryOf({ s, gram }: Load): number {
  if (s[0].rows !== 2) return Infinity;
  const change = (m: Matrix, col: number): number => cAbs(cSub(entry(m, 0, col), entry(m, 1, 1 - col)));
  return [...s, ...gram].reduce((most, m) => Math.max(most, change(m, 0), change(m, 1)), 0);
}

/**
 * Antenna and network together, seen from the feeds. Both arrays hold one N × N complex matrix for each frequency;
 * of `gram`, which is Hermitian, only the lower triangle.
 */
export interface Response {
  readonly s: Float64Array;
  readonly gram: Float64Array;
  update(circuit: Circuit): void;
}

function modeValue(m: Matrix, sign: number): Complex {
  const across = cScale(cAdd(entry(m, 0, 1), entry(m, 1, 0)), sign);
  return cScale(cAdd(cAdd(entry(m, 0, 0), entry(m, 1, 1)), across), 0.5);
}

/** The fast path for a mirrored circuit on a symmetric pair: two one-port problems. */
export class ModalResponse implements Response {
  readonly s: Float64Array;
  readonly gram: Float64Array;
  private readonly cascade: Cascade;
  private readonly modes: Wave;
  private readonly atAntenna: Float64Array;
  private readonly bareEfficiency: Float64Array;

  constructor(load: Load, medium: Medium) {
    const frequencies = load.s.length;
    this.cascade = new Cascade(medium);
    this.modes = new Wave(frequencies, 2);
    this.s = new Float64Array(8 * frequencies);
    this.gram = new Float64Array(8 * frequencies);
    const modesOf = (matrices: readonly Matrix[]): Complex[] =>
      matrices.flatMap((m) => [modeValue(m, 1), modeValue(m, -1)]);
    this.atAntenna = Float64Array.from(modesOf(load.s).flatMap(({ re, im }) => [1 + re, im, 1 - re, -im]));
    this.bareEfficiency = Float64Array.from(modesOf(load.gram), ({ re }) => re);
  }

  update(circuit: Circuit): void {
    const { s, gram, bareEfficiency } = this;
    const { data } = this.modes;
    data.set(this.atAntenna);
    this.cascade.passModes(circuit, this.modes);
    for (let at = 0; at < data.length; at += 4) {
      const aRe = data[at] + data[at + 2];
      const aIm = data[at + 1] + data[at + 3];
      const bRe = data[at] - data[at + 2];
      const bIm = data[at + 1] - data[at + 3];
      const perPower = 1 / (aRe * aRe + aIm * aIm);
      data[at] = (bRe * aRe + bIm * aIm) * perPower;
      data[at + 1] = (bIm * aRe - bRe * aIm) * perPower;
      data[at + 2] = 4 * bareEfficiency[at / 4] * perPower;
    }
    for (let at = 0; at < data.length; at += 8) {
      s[at] = s[at + 6] = (data[at] + data[at + 4]) / 2;
      s[at + 1] = s[at + 7] = (data[at + 1] + data[at + 5]) / 2;
      s[at + 2] = s[at + 4] = (data[at] - data[at + 4]) / 2;
      s[at + 3] = s[at + 5] = (data[at + 1] - data[at + 5]) / 2;
      gram[at] = gram[at + 6] = (data[at + 2] + data[at + 6]) / 2;
      gram[at + 2] = gram[at + 4] = (data[at + 2] - data[at + 6]) / 2;
    }
  }
}

/** Column operations that turn the first `size` rows of a 3·size × size matrix, stored by column, into the identity. */
function normaliseColumns(work: Float64Array, size: number): void {
  const height = 6 * size;
  for (let row = 0; row < size; row++) {
    let pivot = row;
    let largest = -1;
    for (let col = row; col < size; col++) {
      const power = work[col * height + 2 * row] ** 2 + work[col * height + 2 * row + 1] ** 2;
      if (power <= largest) continue;
      largest = power;
      pivot = col;
    }
    const re = work[pivot * height + 2 * row] / largest;
    const im = -work[pivot * height + 2 * row + 1] / largest;
    for (let k = 2 * row; k < height; k += 2) {
      const x = work[pivot * height + k];
      const y = work[pivot * height + k + 1];
      work[pivot * height + k] = work[row * height + k];
      work[pivot * height + k + 1] = work[row * height + k + 1];
      work[row * height + k] = re * x - im * y;
      work[row * height + k + 1] = re * y + im * x;
    }
    for (let col = 0; col < size; col++) {
      const x = work[col * height + 2 * row];
      const y = work[col * height + 2 * row + 1];
      for (let k = 2 * row + 2; k < height && col !== row; k += 2) {
        work[col * height + k] -= x * work[row * height + k] - y * work[row * height + k + 1];
        work[col * height + k + 1] -= x * work[row * height + k + 1] + y * work[row * height + k];
      }
    }
  }
}

/** Any circuit on any antenna. With A and B the waves at the feeds, S = B A⁻¹ and R = Fᴴ F for F = √R₀ A⁻¹. */
export class GeneralResponse implements Response {
  readonly s: Float64Array;
  readonly gram: Float64Array;
  private cascade: Cascade;
  private readonly lanes: readonly Wave[];
  private readonly atAntenna: readonly Float64Array[];
  private readonly roots: readonly Matrix[];
  private readonly work: Float64Array;

  constructor(load: Load, medium: Medium) {
    const [frequencies, ports] = [load.s.length, load.s[0].rows];
    this.cascade = new Cascade(medium);
    this.lanes = times(ports, () => new Wave(frequencies, ports));
    this.s = new Float64Array(2 * ports * ports * frequencies);
    this.gram = new Float64Array(this.s.length);
    this.work = new Float64Array(6 * ports * ports);
    this.roots = load.gram.map((gram) => hermitianFunction(gram, (power) => Math.sqrt(Math.max(0, power))));
    const state = (s: Matrix, lane: number, column: number): number[] => {
      const [{ re, im }, incident] = [entry(s, lane, column), lane === column ? 1 : 0];
      return [incident + re, im, incident - re, -im];
    };
    this.atAntenna = times(ports, (lane) =>
      Float64Array.from(load.s.flatMap((s) => times(ports, (column) => state(s, lane, column)).flat())),
    );
  }

  /** For another board at the same frequencies. */
  useMedium(medium: Medium): void {
    this.cascade = new Cascade(medium);
  }

  update(circuit: Circuit): void {
    const { lanes } = this;
    for (let lane = 0; lane < lanes.length; lane++) lanes[lane].data.set(this.atAntenna[lane]);
    this.cascade.passLanes(circuit, lanes);
    for (let index = 0; index < this.roots.length; index++) {
      this.gather(index);
      normaliseColumns(this.work, lanes.length);
      this.scatter(index);
    }
  }

  private gather(index: number): void {
    const { lanes, work } = this;
    const ports = lanes.length;
    const root = this.roots[index].data;
    for (let row = 0; row < ports; row++) {
      const { data } = lanes[row];
      for (let col = 0; col < ports; col++) {
        for (let part = 0; part < 2; part++) {
          const from = 4 * (index * ports + col) + part;
          const to = 6 * ports * col + 2 * row + part;
          work[to] = (data[from] + data[from + 2]) / 2;
          work[to + 2 * ports] = (data[from] - data[from + 2]) / 2;
          work[to + 4 * ports] = root[2 * (row * ports + col) + part];
        }
      }
    }
  }

  private scatter(index: number): void {
    const { work, s, gram } = this;
    const ports = this.lanes.length;
    for (let row = 0; row < ports; row++) {
      for (let col = 0; col < ports; col++) {
        const to = 2 * ((index * ports + row) * ports + col);
        s[to] = work[6 * ports * col + 2 * (ports + row)];
        s[to + 1] = work[6 * ports * col + 2 * (ports + row) + 1];
        if (col <= row) columnProduct(work, 6 * ports * row + 4 * ports, 6 * ports * col + 4 * ports, ports, gram, to);
      }
    }
  }
}

function columnProduct(
  work: Float64Array,
  left: number,
  right: number,
  size: number,
  out: Float64Array,
  to: number,
): void {
  let re = 0;
  let im = 0;
  for (let k = 0; k < 2 * size; k += 2) {
    re += work[left + k] * work[right + k] + work[left + k + 1] * work[right + k + 1];
    im += work[left + k] * work[right + k + 1] - work[left + k + 1] * work[right + k];
  }
  out[to] = re;
  out[to + 1] = im;
}
