import { FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import {
  airImpedance,
  dispersedPermittivity,
  gigahertzMillimetres,
  singleMicrostrip,
  thinPermittivity,
} from './microstrip.ts';
import type { CrossSection, Mode, ModeModel } from './technology.ts';

// Kirschning and Jansen (1984), with their symbols: u and g are width and gap over height.

/** Per length, over ε₀: with the substrate and without it. */
interface Capacitances {
  readonly loaded: number;
  readonly air: number;
}

function capacitancesOf({ impedance, effectivePermittivity }: Mode): Capacitances {
  const air = FREE_SPACE_IMPEDANCE / (impedance * Math.sqrt(effectivePermittivity));
  return { loaded: air * effectivePermittivity, air };
}

const q2 = (g: number): number => 1 + 0.7519 * g + 0.189 * g ** 2.31;

/** The capacitance in air that a strip loses to a neighbour at its own potential. */
function q4(u: number, g: number): number {
  const q3 = 0.1975 + (16.6 + (8.4 / g) ** 6) ** -0.387 + Math.log(g ** 10 / (1 + (g / 3.4) ** 10)) / 241;
  return (2 * 0.8695 * u ** 0.194) / q2(g) / (Math.exp(-g) * u ** q3 + (2 - Math.exp(-g)) * u ** -q3);
}

function q10(u: number, g: number): number {
  const q5 = 1.794 + 1.14 * Math.log(1 + 0.638 / (g + 0.517 * g ** 2.43));
  const q6 = 0.2305 + Math.log(g ** 10 / (1 + (g / 5.8) ** 10)) / 281.3 + Math.log(1 + 0.598 * g ** 1.154) / 5.1;
  const q7 = (10 + 190 * g * g) / (1 + 82.3 * g ** 3);
  const q9 = Math.log(q7) * (Math.exp(-6.5 - 0.95 * Math.log(g) - (g / 0.15) ** 5) + 1 / 16.5);
  return q4(u, g) - (q5 / q2(g)) * Math.exp(q6 * Math.log(u) * u ** -q9);
}

function oddPermittivity(u: number, g: number, er: number): number {
  const single = thinPermittivity(u, er);
  const a = 0.7287 * (single - (er + 1) / 2) * (1 - Math.exp(-0.179 * u));
  const b = (0.747 * er) / (0.15 + er);
  const c = b - (b - 0.207) * Math.exp(-0.414 * u);
  return single + ((er + 1) / 2 + a - single) * Math.exp(-c * g ** (0.593 + 0.694 * Math.exp(-0.562 * u)));
}

/** Adds to a thin mode what thickness adds to a single strip, less the share that the neighbour hides, plus `walls`. */
function thicken(shape: CrossSection, er: number, lost: number, permittivity: number, walls: number): Mode {
  const thinAir = FREE_SPACE_IMPEDANCE / airImpedance(shape.width / shape.height);
  const thinLoaded = thinAir * thinPermittivity(shape.width / shape.height, er);
  const thick = capacitancesOf(singleMicrostrip.atRest(shape, er));
  const exposed = 1 - Math.exp(-shape.gap / shape.height) / 2;
  const air = thinAir - lost + exposed * (thick.air - thinAir) + walls;
  const loaded = (thinAir - lost) * permittivity + exposed * (thick.loaded - thinLoaded) + walls;
  return { impedance: FREE_SPACE_IMPEDANCE / Math.sqrt(air * loaded), effectivePermittivity: loaded / air };
}

const ratiosOf = ({ width, gap, height }: CrossSection): [number, number] => [width / height, gap / height];

export const evenMicrostrip: ModeModel = {
  atRest(shape, er) {
    const [u, g] = ratiosOf(shape);
    return thicken(shape, er, q4(u, g), thinPermittivity((u * (20 + g * g)) / (10 + g * g) + g * Math.exp(-g), er), 0);
  },
  disperse({ impedance, effectivePermittivity }, shape, er, hz) {
    const [u, g] = ratiosOf(shape);
    const fn = gigahertzMillimetres(hz, shape.height);
    const p6 = (0.334 * Math.exp(-3.3 * (er / 15) ** 3) + 0.746) * Math.exp(-((fn / 18) ** 0.368));
    const p7 = 1 + 4.069 * p6 * g ** 0.479 * Math.exp(-1.347 * g ** 0.595 - 0.17 * g ** 2.5);
    return { impedance, effectivePermittivity: dispersedPermittivity(effectivePermittivity, u, er, fn, p7) };
  },
};

export const oddMicrostrip: ModeModel = {
  atRest(shape, er) {
    const [u, g] = ratiosOf(shape);
    return thicken(shape, er, q10(u, g), oddPermittivity(u, g, er), (2 * shape.thickness) / shape.gap);
  },
  disperse({ impedance, effectivePermittivity }, shape, er, hz) {
    const [u, g] = ratiosOf(shape);
    const fn = gigahertzMillimetres(hz, shape.height);
    const p8 = 0.7168 * (1 + 1.076 / (1 + 0.0576 * (er - 1)));
    const p9 = p8 - 0.7913 * (1 - Math.exp(-((fn / 20) ** 1.424))) * Math.atan(2.481 * (er / 8) ** 0.946);
    const p10 = 0.242 * (er - 1) ** 0.55;
    const p11 = 0.6366 * (Math.exp(-0.3401 * fn) - 1) * Math.atan(1.263 * (u / 3) ** 1.629);
    const p12 = p9 + (1 - p9) / (1 + 1.183 * u ** 1.376);
    const p13 = (1.695 * p10) / (0.414 + 1.605 * p10);
    const p14 = 0.8928 + 0.1072 * (1 - Math.exp(-0.42 * (fn / 20) ** 3.215));
    const p15 = Math.abs(1 - (0.8928 * (1 + p11) * p12 * Math.exp(-p13 * g ** 1.092)) / p14);
    return { impedance, effectivePermittivity: dispersedPermittivity(effectivePermittivity, u, er, fn, 1, p15) };
  },
};
