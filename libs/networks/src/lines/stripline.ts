import { FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import type { CrossSection, LineModel, ModeModel } from './technology.ts';

// Capacitances here are per length and divided by ε, so that Z = η / C.

/** In plane spacings. The edges of a wider strip no longer feel each other. */
const WIDE = 4;

/** Wheeler (1978): a thick strip centred between two planes. */
function singleCapacitance({ width, height, thickness }: CrossSection): number {
  const x = thickness / height;
  const exponent = 2 / (1 + (2 * x) / (3 * (1 - x)));
  const corner = (x / (2 - x)) ** 2 + ((0.0796 * x) / (width / height + 1.1 * x)) ** exponent;
  const widening = thickness > 0 ? (thickness / Math.PI) * (1 - Math.log(corner) / 2) : 0;
  const ratio = ((8 / Math.PI) * (height - thickness)) / (width + widening);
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

/** Cohn (1955): of one corner of a wide strip. */
function fringeCapacitance(thicknessOverHeight: number): number {
  const y = 1 / (1 - thicknessOverHeight);
  return (2 * y * Math.log(y + 1) - (y > 1 ? (y - 1) * Math.log(y * y - 1) : 0)) / Math.PI;
}

const thickening = ({ thickness, height }: CrossSection): number =>
  fringeCapacitance(thickness / height) / fringeCapacitance(0);

const coupledCapacitance = (shape: CrossSection, parity: number): number =>
  singleCapacitance(shape) + thickening(shape) * (thinCapacitance(shape, parity) - thinCapacitance(shape, 0));

/** Cohn gives one form for gaps above five thicknesses and one for those below; a blend keeps the optimiser's gradients. */
function oddCapacitance(shape: CrossSection): number {
  const { gap, thickness } = shape;
  const narrow =
    singleCapacitance(shape) +
    (thinCapacitance(shape, -1) - thinCapacitance(shape, 0)) -
    2 * fringeCapacitance(0) * (thickening(shape) - 1) +
    (2 * thickness) / gap;
  const share = thickness ** 2 / (thickness ** 2 + (gap / 5) ** 2);
  return share * narrow + (1 - share) * coupledCapacitance(shape, -1);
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
  odd: temMode(oddCapacitance),
};
