import { gaussLegendre, sum, type Matrix } from '@portweave/numerics';
import type { PolarisedWeights, SphereGrid } from '@portweave/patterns';
import { portPowers } from './correlation.ts';

/** Where waves arrive from: evenly in azimuth. `xpr` is vertical (θ) over horizontal (φ) power. */
export type Environment =
  | { readonly type: 'uniform'; readonly xpr: number }
  | {
      readonly type: 'gaussian' | 'laplacian';
      readonly xpr: number;
      readonly meanElevationRad: number;
      readonly spreadRad: number;
    };

type Clustered = Exclude<Environment, { type: 'uniform' }>;

export const ISOTROPIC: Environment = { type: 'uniform', xpr: 1 };

const FINE_RULE = gaussLegendre(16);

function integrate(f: (x: number) => number, from: number, to: number): number {
  return (to - from) * sum(FINE_RULE.nodes.map((x, node) => FINE_RULE.weights[node] * f(from + x * (to - from))));
}

/** Each ring's share of the arriving power. The pattern is taken as linear between rings, so a sharp peak is not missed. */
function ringShares(thetaRad: Float64Array, { type, meanElevationRad, spreadRad }: Clustered): Float64Array {
  const power = (theta: number): number => {
    const offset = (Math.PI / 2 - theta - meanElevationRad) / spreadRad;
    return Math.sin(theta) * Math.exp(type === 'gaussian' ? -(offset ** 2) / 2 : -Math.SQRT2 * Math.abs(offset));
  };
  const shares = new Float64Array(thetaRad.length);
  for (let ring = 1; ring < thetaRad.length; ring++) {
    const [from, to] = [thetaRad[ring - 1], thetaRad[ring]];
    shares[ring - 1] += integrate((theta) => (power(theta) * (to - theta)) / (to - from), from, to);
    shares[ring] += integrate((theta) => (power(theta) * (theta - from)) / (to - from), from, to);
  }
  let whole = 0;
  for (let degree = 0; degree < 180; degree++)
    whole += integrate(power, (degree * Math.PI) / 180, ((degree + 1) * Math.PI) / 180);
  return shares.map((share) => share / whole);
}

function arrivalWeights(grid: SphereGrid, environment: Environment): Float64Array {
  if (environment.type === 'uniform') return grid.weights;
  const width = grid.phiRad.length;
  const weights = new Float64Array(grid.weights.length);
  ringShares(grid.thetaRad, environment).forEach((share, ring) => {
    const solidAngles = grid.weights.subarray(ring * width, (ring + 1) * width);
    const total = sum(solidAngles);
    weights.set(
      solidAngles.map((angle) => 4 * Math.PI * share * (total > 0 ? angle / total : 1 / width)),
      ring * width,
    );
  });
  return weights;
}

/** Weights for `gramMatrix` that give the channel's covariance. The isotropic environment gives the Gram matrix itself. */
export function environmentWeights(grid: SphereGrid, environment: Environment): PolarisedWeights {
  const weights = arrivalWeights(grid, environment);
  const horizontal = 2 / (1 + environment.xpr);
  return {
    theta: weights.map((weight) => weight * horizontal * environment.xpr),
    phi: weights.map((weight) => weight * horizontal),
  };
}

/** Received over arriving power of both polarisations: ½ for a perfect antenna in the isotropic environment. */
export const meanEffectiveGains = (covariance: Matrix): number[] => portPowers(covariance).map((power) => power / 2);
