import { sum } from '@portweave/numerics';
import type { FarField, PolarisedWeights } from '@portweave/patterns';
import { drawGaussian, factorCovariance, type Channel, type ChannelOptions } from './channel.ts';

export interface RayOptions extends ChannelOptions {
  readonly rays: number;
  /** From `environmentWeights`. */
  readonly weights: PolarisedWeights;
}

/** Walker's alias method: each index keeps a share of its slot, and gives the rest to its alias. */
interface AliasTable {
  readonly kept: Float64Array;
  readonly alias: Int32Array;
}

function aliasTable(probabilities: Float64Array): AliasTable {
  const count = probabilities.length;
  const kept = probabilities.map((probability) => probability * count);
  const alias = new Int32Array(count).map((_, index) => index);
  const [small, large]: number[][] = [[], []];
  kept.forEach((share, index) => (share < 1 ? small : large).push(index));
  for (let poor = small.pop(); poor !== undefined && large.length > 0; poor = small.pop()) {
    const rich = large[large.length - 1];
    alias[poor] = rich;
    kept[rich] -= 1 - kept[poor];
    if (kept[rich] < 1) small.push(...large.splice(-1));
  }
  for (const rest of large) kept[rest] = 1;
  return { kept, alias };
}

/** Turns uniform values into indices with the table's probabilities, times `stride`. */
function drawIndices({ kept, alias }: AliasTable, uniform: Float64Array, stride: number, indices: Int32Array): void {
  for (let at = 0; at < indices.length; at++) {
    const position = uniform[at] * kept.length;
    const index = position | 0;
    // 0 or 1 by arithmetic, because a branch here could not be predicted.
    const isAlias = (position - index - kept[index] + 1) | 0;
    indices[at] = Math.imul(stride, index + (((0 - isAlias) | 0) & (alias[index] - index)));
  }
}

/** A direction's N² reals are padded to whole groups of four. */
const strideFor = (ports: number): number => 4 * Math.ceil((ports * ports) / 4);

/** Sums the table's entries that start at these places, four reals to a pass. */
function sumEntries(table: Float64Array, starts: Int32Array, sums: Float64Array): void {
  for (let group = 0; group < sums.length; group += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let ray = 0; ray < starts.length; ray++) {
      const at = (starts[ray] + group) | 0;
      a += table[at];
      b += table[(at + 1) | 0];
      c += table[(at + 2) | 0];
      d += table[(at + 3) | 0];
    }
    sums[group] = a;
    sums[group + 1] = b;
    sums[group + 2] = c;
    sums[group + 3] = d;
  }
}

/** The complex lower triangle of a covariance, from its N² reals. */
function unpack(reals: Float64Array, ports: number, lower: Float64Array): void {
  for (let i = 0; i < ports; i++) {
    for (let j = 0; j <= i; j++) {
      lower[2 * (i * ports + j)] = reals[i * ports + j];
      lower[2 * (i * ports + j) + 1] = i === j ? 0 : reals[j * ports + i];
    }
  }
}

/** The covariance that a ray from each direction brings, N² reals each: real parts below the diagonal, imaginary above. */
function rayCovariances(
  f: Float64Array,
  ports: number,
  options: RayOptions,
  probabilities: Float64Array,
): Float64Array {
  const directions = probabilities.length - 1;
  const stride = strideFor(ports);
  const table = new Float64Array(probabilities.length * stride);
  for (let k = 0; k < directions; k++) {
    if (probabilities[k] === 0) continue;
    const theta = options.weights.theta[k] / (probabilities[k] * options.rays);
    const phi = options.weights.phi[k] / (probabilities[k] * options.rays);
    for (let i = 0; i < ports; i++) {
      for (let j = 0; j <= i; j++) {
        const a = 4 * (i * directions + k);
        const b = 4 * (j * directions + k);
        table[k * stride + j * ports + i] =
          theta * (f[a + 1] * f[b] - f[a] * f[b + 1]) + phi * (f[a + 3] * f[b + 2] - f[a + 2] * f[b + 3]);
        table[k * stride + i * ports + j] =
          theta * (f[a] * f[b] + f[a + 1] * f[b + 1]) + phi * (f[a + 2] * f[b + 2] + f[a + 3] * f[b + 3]);
      }
    }
  }
  return table;
}

/**
 * A finite number of rays from random directions, each with an independent Gaussian amplitude for each polarisation
 * and transmitter. Given the directions, the sum of the rays is itself Gaussian, so it is drawn in one step.
 */
export function rayChannel(farField: FarField, frequencyIndex: number, options: RayOptions): Channel {
  const { ports } = farField;
  const { transmitters, realisations, random, rays, weights } = options;
  const shares = weights.theta.map((theta, direction) => (theta + weights.phi[direction]) / (8 * Math.PI));
  // Rays from outside the grid, such as from below an infinite ground, reach no port.
  const covered = sum(shares);
  const probabilities = new Float64Array(shares.length + 1).map(
    (_, at) => (at < shares.length ? shares[at] : Math.max(0, 1 - covered)) / Math.max(1, covered),
  );
  const table = rayCovariances(farField.fields[frequencyIndex], ports, options, probabilities);
  const directions = aliasTable(probabilities);
  const [uniform, starts] = [new Float64Array(rays), new Int32Array(rays)];
  const sums = new Float64Array(strideFor(ports));
  const factor = new Float64Array(2 * ports * ports);

  function draw(h: Float64Array): void {
    random.fillUniform(uniform);
    drawIndices(directions, uniform, sums.length, starts);
    sumEntries(table, starts, sums);
    unpack(sums, ports, factor);
    factorCovariance(factor, ports);
    drawGaussian(h, factor, ports, random);
  }

  return { ports, transmitters, realisations, draw };
}
