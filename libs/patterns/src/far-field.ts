import { linspace, setEntry, times, zeros, type Matrix } from '@portweave/numerics';

/** Directions on rings of constant θ. Each direction counts once: φ never holds both 0 and 2π. */
export interface SphereGrid {
  /** Rising, within [0, π]. */
  readonly thetaRad: Float64Array;
  /** Rising, within [0, 2π). */
  readonly phiRad: Float64Array;
  /** The solid angle of each direction, indexed by θ, then φ. */
  readonly weights: Float64Array;
}

/**
 * Embedded patterns for a unit incident power wave at each port, the others matched, with one phase origin.
 * ∫|F|² dΩ is the port's total efficiency, so 4π|F|² is its realised gain.
 */
export interface FarField {
  readonly grid: SphereGrid;
  readonly frequenciesHz: readonly number[];
  readonly ports: number;
  /** One array for each frequency, indexed by port, θ, φ, then Re Fθ, Im Fθ, Re Fφ, Im Fφ. */
  readonly fields: readonly Float64Array[];
}

/** Clenshaw-Curtis weights for ∫ f(θ) sin θ dθ on even steps from pole to pole: exact for band-limited fields. */
export function poleToPoleWeights(steps: number): number[] {
  return times(steps + 1, (ring) => {
    let series = 1;
    for (let k = 1; 2 * k <= steps; k++)
      series -= ((2 * k === steps ? 1 : 2) * Math.cos((2 * k * ring * Math.PI) / steps)) / (4 * k * k - 1);
    return ((ring === 0 || ring === steps ? 1 : 2) * series) / steps;
  });
}

/** An even grid whose step divides 90°. The upper half serves antennas on an infinite ground. */
export function uniformGrid(stepDeg = 5, cover: 'sphere' | 'upperHalf' = 'sphere'): SphereGrid {
  const steps = 2 * Math.round(90 / stepDeg);
  const rings = cover === 'sphere' ? steps + 1 : steps / 2 + 1;
  const ringWeights = poleToPoleWeights(steps).slice(0, rings);
  if (cover === 'upperHalf') ringWeights[rings - 1] /= 2;
  return {
    thetaRad: Float64Array.from(linspace(0, Math.PI, steps + 1).slice(0, rings)),
    phiRad: Float64Array.from(times(2 * steps, (index) => (Math.PI * index) / steps)),
    weights: Float64Array.from(ringWeights.flatMap((weight) => times(2 * steps, () => (weight * Math.PI) / steps))),
  };
}

/** Weights of the θ and φ polarisations in each direction, solid angle included. */
export interface PolarisedWeights {
  readonly theta: Float64Array;
  readonly phi: Float64Array;
}

/** Rᵢⱼ = ∫ Fᵢ* · Fⱼ dΩ at one frequency; other weights give an environment's covariance. */
export function gramMatrix(farField: FarField, frequencyIndex: number, weights?: PolarisedWeights): Matrix {
  const { theta, phi } = weights ?? { theta: farField.grid.weights, phi: farField.grid.weights };
  const f = farField.fields[frequencyIndex];
  const gram = zeros(farField.ports);
  for (let i = 0; i < farField.ports; i++) {
    for (let j = i; j < farField.ports; j++) {
      let re = 0;
      let im = 0;
      for (let k = 0, a = 4 * i * theta.length, b = 4 * j * theta.length; k < theta.length; k++, a += 4, b += 4) {
        re += theta[k] * (f[a] * f[b] + f[a + 1] * f[b + 1]) + phi[k] * (f[a + 2] * f[b + 2] + f[a + 3] * f[b + 3]);
        im += theta[k] * (f[a] * f[b + 1] - f[a + 1] * f[b]) + phi[k] * (f[a + 2] * f[b + 3] - f[a + 3] * f[b + 2]);
      }
      setEntry(gram, j, i, { re, im: -im });
      setEntry(gram, i, j, { re, im });
    }
  }
  return gram;
}

/** F = F₀ T: the patterns behind a network, given its feed transfer at each frequency. */
export function embedPatterns(bare: FarField, transfers: readonly Matrix[]): FarField {
  const span = 4 * bare.grid.weights.length;
  const fields = bare.fields.map((from, frequency) => {
    const { rows, cols, data } = transfers[frequency];
    const to = new Float64Array(cols * span);
    for (let antenna = 0; antenna < rows; antenna++) {
      for (let feed = 0; feed < cols; feed++) {
        const [re, im] = data.subarray(2 * (antenna * cols + feed));
        for (let a = antenna * span, b = feed * span, end = a + span; a < end; a += 2, b += 2) {
          to[b] += re * from[a] - im * from[a + 1];
          to[b + 1] += re * from[a + 1] + im * from[a];
        }
      }
    }
    return to;
  });
  return { ...bare, ports: transfers[0].cols, fields };
}
