import { sum, times } from '@portweave/numerics';
import { poleToPoleWeights, type SphereGrid } from './far-field.ts';

export const RADIANS = Math.PI / 180;

/** Files print angles to two decimals or more. */
const ROUNDING_DEG = 0.011;

/** Past this many steps the plain rule is as good, and the exact one would cost their square. */
const MOST_EXACT_STEPS = 360;

/** A step in φ that is this wide, and wider than the others, lies outside the scan. */
const LEAST_GAP_DEG = 45;

const stepsOf = (angles: readonly number[]): number[] => angles.slice(1).map((angle, at) => angle - angles[at]);

export const isEven = (anglesDeg: readonly number[]): boolean =>
  anglesDeg.every(
    (angle, at, { 0: first, length }) =>
      Math.abs((angle - first) * (length - 1) - at * (anglesDeg[length - 1] - first)) <= ROUNDING_DEG * (length - 1),
  );

/** ∫ f sin θ dθ for an f that is linear between rings. */
function linearWeights(thetaDeg: readonly number[]): number[] {
  const weights = thetaDeg.map(() => 0);
  stepsOf(thetaDeg).forEach((step, ring) => {
    const [from, to] = [thetaDeg[ring] * RADIANS, thetaDeg[ring + 1] * RADIANS];
    const meanCosine = (2 * Math.cos((from + to) / 2) * Math.sin((to - from) / 2)) / (step * RADIANS);
    weights[ring] += Math.cos(from) - meanCosine;
    weights[ring + 1] += meanCosine - Math.cos(to);
  });
  return weights;
}

function ringWeights(thetaDeg: readonly number[]): number[] {
  const steps = thetaDeg.length - 1;
  if (thetaDeg[0] !== 0 || steps > MOST_EXACT_STEPS || !isEven(thetaDeg)) return linearWeights(thetaDeg);
  if (thetaDeg[steps] === 180) return poleToPoleWeights(steps);
  if (thetaDeg[steps] !== 90) return linearWeights(thetaDeg);
  const mirrored = poleToPoleWeights(2 * steps);
  return times(steps + 1, (ring) => mirrored[ring] / (ring === steps ? 2 : 1));
}

/** The step from each φ to the next, round the circle; 0 across what the scan leaves out. */
function azimuthSteps(phiDeg: readonly number[]): number[] {
  const steps = stepsOf([...phiDeg, phiDeg[0] + 360]);
  const usual = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1];
  return steps.map((step) => (step > LEAST_GAP_DEG && step > 1.5 * usual ? 0 : step));
}

/** Directions outside the angles' range count as no field. */
export function gridOf(thetaDeg: readonly number[], phiDeg: readonly number[]): SphereGrid {
  const rings = ringWeights(thetaDeg);
  const widths = azimuthSteps(phiDeg).map((step, at, steps) => ((step + (steps.at(at - 1) ?? 0)) * RADIANS) / 2);
  const weights = new Float64Array(rings.length * widths.length);
  for (let at = 0; at < weights.length; at++)
    weights[at] = rings[Math.floor(at / widths.length)] * widths[at % widths.length];
  const inRadians = (angles: readonly number[]): Float64Array => Float64Array.from(angles, (angle) => angle * RADIANS);
  return { thetaRad: inRadians(thetaDeg), phiRad: inRadians(phiDeg), weights };
}

export const inDegrees = (radians: Float64Array): number[] =>
  Array.from(radians, (angle) => Math.round((angle / RADIANS) * 1e9) / 1e9);

/** The share of the sphere that a grid covers. */
export const coverage = (grid: SphereGrid): number => sum(grid.weights) / (4 * Math.PI);

export const widestStepDeg = ({ thetaRad, phiRad }: SphereGrid): number =>
  [...stepsOf(inDegrees(thetaRad)), ...azimuthSteps(inDegrees(phiRad))].reduce((a, b) => Math.max(a, b));

export const isSameGrid = (a: SphereGrid, b: SphereGrid): boolean =>
  (['thetaRad', 'phiRad'] as const).every(
    (axis) =>
      a[axis].length === b[axis].length &&
      a[axis].every((angle, at) => Math.abs(angle - b[axis][at]) <= ROUNDING_DEG * RADIANS),
  );
