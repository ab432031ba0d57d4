import { FREE_SPACE_IMPEDANCE } from '@portweave/numerics';
import type { CrossSection, Mode, ModeModel } from './technology.ts';

// As in the papers, u is width over height, er the permittivity and fn frequency times height in GHz·mm.

/** Hammerstad and Jensen (1980): a thin strip with no substrate. */
export function airImpedance(u: number): number {
  const f = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (FREE_SPACE_IMPEDANCE / (2 * Math.PI)) * Math.log(f / u + Math.sqrt(1 + 4 / (u * u)));
}

/** Hammerstad and Jensen (1980): the effective permittivity of a thin strip. */
export function thinPermittivity(u: number, er: number): number {
  const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

function atRest({ width, height, thickness }: CrossSection, er: number): Mode {
  const [u, t] = [width / height, thickness / height];
  const widening = t > 0 ? (t / Math.PI) * Math.log(1 + ((4 * Math.E) / t) * Math.tanh(Math.sqrt(6.517 * u)) ** 2) : 0;
  const mixed = u + (widening * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2;
  const [ohms, permittivity] = [airImpedance(mixed), thinPermittivity(mixed, er)];
  return {
    impedance: ohms / Math.sqrt(permittivity),
    effectivePermittivity: permittivity * (airImpedance(u + widening) / ohms) ** 2,
  };
}

export const gigahertzMillimetres = (hz: number, height: number): number => hz * height * 1e-6;

/** Kirschning and Jansen (1982). The even mode of coupled lines changes `p7`, and the odd mode `p15`. */
export function dispersedPermittivity(still: number, u: number, er: number, fn: number, p7 = 1, p15 = 1): number {
  const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * Math.exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - Math.exp(-0.03442 * er));
  const p3 = 0.0363 * Math.exp(-4.6 * u) * (1 - Math.exp(-((fn / 38.7) ** 4.97)));
  const p4 = 1 + 2.751 * (1 - Math.exp(-((er / 15.916) ** 8)));
  return er - (er - still) / (1 + p1 * p2 * ((p3 * p4 + 0.1844 * p7) * fn * p15) ** 1.5763);
}

/** Jansen and Kirschning (1983): the power-current impedance over its static value. */
function impedanceGrowth(still: number, dispersed: number, u: number, er: number, fn: number): number {
  const r3 = 4.766 * Math.exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r5 = (fn / 28.843) ** 12;
  const r7 = 1.206 - 0.3144 * Math.exp(-0.03891 * er ** 1.4) * (1 - Math.exp(-0.267 * u ** 7));
  const r8 = 1 + 1.275 * (1 - Math.exp(-0.004625 * r3 * er ** 1.674 * (fn / 18.365) ** 2.745));
  const contrast = (er - 1) ** 6 / (1 + 10 * (er - 1) ** 6);
  const r9 = ((5.086 * r4 * r5) / (0.3838 + 0.386 * r4) / (1 + 1.2992 * r5)) * Math.exp(-22.2 * u ** 1.92) * contrast;
  const r11 = (fn / 19.47) ** 6 / (1 + 0.0962 * (fn / 19.47) ** 6);
  const r13 = 0.9408 * dispersed ** r8 - 0.9603;
  const r14 = (0.9408 - r9) * still ** r8 - 0.9603;
  const r15 = 0.707 * (0.00044 * er ** 2.136 + 0.0184) * (fn / 12.3) ** 1.097;
  const r16 = 1 + 0.0503 * er * er * r11 * (1 - Math.exp(-((u / 15) ** 6)));
  const r17 = r7 * (1 - (1.1241 / (1 + 0.00245 * u * u) / r16) * Math.exp(-0.026 * fn ** 1.15656 - r15));
  // The fit has a pole near a permittivity of 1.02. Foam boards hardly disperse.
  return r14 > 0.1 ? (r13 / r14) ** r17 : 1;
}

export const singleMicrostrip: ModeModel = {
  atRest,
  disperse({ impedance, effectivePermittivity: still }, { width, height }, er, hz) {
    const [u, fn] = [width / height, gigahertzMillimetres(hz, height)];
    const effectivePermittivity = dispersedPermittivity(still, u, er, fn);
    return { impedance: impedance * impedanceGrowth(still, effectivePermittivity, u, er, fn), effectivePermittivity };
  },
};
