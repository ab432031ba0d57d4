import { sum, type Random } from '@portweave/numerics';
import type { FarField, PolarisedWeights } from '@portweave/patterns';
import { drawGaussian, factorCovariance, type Channel, type ChannelOptions } from './channel.ts';

export interface RayOptions extends ChannelOptions {
  readonly rays: number;
  /** From `environmentWeights`. */
  readonly weights: PolarisedWeights;
}

/** Draws an index with the given probabilities in constant time (Walker's alias method). */
function indexSampler(probabilities: Float64Array, random: Random): () => number {
  const count = probabilities.length;
  const kept = probabilities.map((probability) => probability * count);
  const alias = Int32Array.from(kept, (_, index) => index);
  const small = [...alias].filter((index) => kept[index] < 1);
  const large = [...alias].filter((index) => kept[index] >= 1);
  for (let poor = small.pop(); poor !== undefined && large.length > 0; poor = small.pop()) {
    const rich = large[large.length - 1];
    alias[poor] = rich;
    kept[rich] -= 1 - kept[poor];
    if (kept[rich] < 1) small.push(...large.splice(-1));
  }
  return () => {
    const position = random.uniform() * count;
    const index = position | 0;
    return position - index < kept[index] ? index : alias[index];
  };
}

/** The covariance that a ray from each direction brings, N² reals each: real parts below the diagonal, imaginary above. */
function rayCovariances(
  f: Float64Array,
  ports: number,
  options: RayOptions,
  probabilities: Float64Array,
): Float64Array {
  const directions = probabilities.length;
  const table = new Float64Array(directions * ports * ports);
  for (let k = 0; k < directions; k++) {
    if (probabilities[k] === 0) continue;
    const theta = options.weights.theta[k] / (probabilities[k] * options.rays);
    const phi = options.weights.phi[k] / (probabilities[k] * options.rays);
    for (let i = 0; i < ports; i++) {
      for (let j = 0; j <= i; j++) {
        const a = 4 * (i * directions + k);
        const b = 4 * (j * directions + k);
        table[(k * ports + j) * ports + i] =
          theta * (f[a + 1] * f[b] - f[a] * f[b + 1]) + phi * (f[a + 3] * f[b + 2] - f[a + 2] * f[b + 3]);
        table[(k * ports + i) * ports + j] =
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
  const probabilities = Float64Array.from(
    [...shares, Math.max(0, 1 - covered)],
    (share) => share / Math.max(1, covered),
  );
  const table = rayCovariances(farField.fields[frequencyIndex], ports, options, probabilities.subarray(0, -1));
  const nextDirection = indexSampler(probabilities, random);
  const size = ports * ports;
  const total = new Float64Array(size);
  const factor = new Float64Array(2 * size);

  function draw(h: Float64Array): void {
    for (let at = 0; at < size; at++) total[at] = 0;
    for (let ray = 0; ray < rays; ray++) {
      const start = nextDirection() * size;
      if (start < table.length) for (let at = 0; at < size; at++) total[at] += table[start + at];
    }
    for (let i = 0; i < ports; i++) {
      for (let j = 0; j <= i; j++) {
        factor[2 * (i * ports + j)] = total[i * ports + j];
        factor[2 * (i * ports + j) + 1] = i === j ? 0 : total[j * ports + i];
      }
    }
    factorCovariance(factor, ports);
    drawGaussian(h, factor, ports, random);
  }

  return { ports, transmitters, realisations, draw };
}
