import { FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import type { CrossSection, LineModel, ModeModel } from './technology.ts';

// Capacitances here are per length and divided by ε, so that Z = η / C.

/** In plane spacings. The edges of a wider strip no longer feel each other. */
const WIDE = 4;

/** Wheeler (1978): by how much a thin strip must be wider, between planes nearer by the thickness, to act as this one. */
function widening({ width, height, thickness }: CrossSection): number {
  const x = thickness / height;
  const exponent = 2 / (1 + (2 * x) / (3 * (1 - x)));
  const corner = (x / (2 - x)) ** 2 + ((0.0796 * x) / (width / height + 1.1 * x)) ** exponent;
  return thickness > 0 ? (thickness / Math.PI) * (1 - Math.log(corner) / 2) : 0;
}

/** Wheeler (1978): a strip centred between two planes. */
function singleCapacitance(shape: CrossSection): number {
  const ratio = ((8 / Math.PI) * (shape.height - shape.thickness)) / (shape.width + widening(shape));
  return (4 * Math.PI) / Math.log(1 + (ratio / 2) * (ratio + Math.sqrt(ratio * ratio + 6.27)));
}

function arithmeticGeometricMean(k: number): number {
  let [a, b] = [1, k];
  for (let step = 0; step < 40 && a - b > 1e-15 * a; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return a;
}

/** Cohn (1955), exact for thin strips: 4 K(k)/K(k′). `parity` is 1 for the even mode, −1 for the odd and 0 for one strip. */
function thinCapacitance({ width, gap, height }: CrossSection, parity: number): number {
  const inner = Math.min(width, WIDE * height);
  const k = Math.tanh((Math.PI * inner) / (2 * height)) * Math.tanh((Math.PI * (inner + gap)) / (2 * height)) ** parity;
  return (
    (4 * arithmeticGeometricMean(k)) / arithmeticGeometricMean(Math.sqrt(1 - k * k)) + (4 * (width - inner)) / height
  );
}

/**
 * A single strip, plus what a neighbour changes between Wheeler's equivalent thin strips. Their widening closes the gap
 * exponentially, so that a narrow gap gains the parallel-plate capacitance of its walls.
 */
function coupledCapacitance(shape: CrossSection, parity: 1 | -1): number {
  const added = widening(shape);
  const gap = shape.gap * Math.exp(-added / shape.gap);
  const thin = { width: shape.width + added, gap, height: shape.height - shape.thickness, thickness: 0 };
  return singleCapacitance(shape) + thinCapacitance(thin, parity) - thinCapacitance(thin, 0);
}

const temMode = (capacitance: (shape: CrossSection) => number): ModeModel => ({
  atRest: (shape, permittivity) => ({
    impedance: FREE_SPACE_IMPEDANCE / Math.sqrt(permittivity) / capacitance(shape),
    effectivePermittivity: permittivity,
  }),
});

export const stripline: LineModel = {
  single: temMode(singleCapacitance),
  even: temMode((shape) => coupledCapacitance(shape, 1)),
  odd: temMode((shape) => coupledCapacitance(shape, -1)),
};
