import {
  cAbs,
  cAdd,
  cConj,
  cDiv,
  cMul,
  complex,
  cScale,
  cSqrt,
  cSub,
  entry,
  inverse,
  matrixOf,
  multiply,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import { perPort, type RealReference } from './convert.ts';
import { REFERENCE_OHMS, type NPort } from './n-port.ts';

/** The three agree where the reference is real. */
export type WaveDefinition = 'power' | 'pseudo' | 'travelling';

/** An N-port seen through something else. */
export interface Transformed {
  readonly s: Matrix;
  /** The old incident waves for a unit wave at each new port: patterns become F T. */
  readonly transfer: Matrix;
}

/** V = va·a + vb·b and I = i·(a − b) at a port whose reference is z. */
const PORT_WAVES: Record<WaveDefinition, (z: Complex) => { va: Complex; vb: Complex; i: Complex }> = {
  power(z) {
    const k = 1 / Math.sqrt(z.re);
    return { va: cScale(cConj(z), k), vb: cScale(z, k), i: complex(k) };
  },
  pseudo(z) {
    const k = complex(cAbs(z) / Math.sqrt(z.re));
    return { va: k, vb: k, i: cDiv(k, z) };
  },
  travelling(z) {
    const k = cSqrt(z);
    return { va: k, vb: k, i: cDiv(complex(1), k) };
  },
};

/** From complex references to real ones, by way of the port voltages and currents: no Z matrix need exist. */
export function changeReference(
  s: Matrix,
  from: readonly Complex[],
  to: RealReference = REFERENCE_OHMS,
  definition: WaveDefinition = 'power',
): Transformed {
  const ohms = perPort(to, s.rows);
  const ports = from.map(PORT_WAVES[definition]);
  const newWaves = (direction: 1 | -1): Matrix =>
    matrixOf(s.rows, s.cols, (row, col) => {
      const [a, b] = [complex(row === col ? 1 : 0), entry(s, row, col)];
      const voltage = cAdd(cMul(ports[row].va, a), cMul(ports[row].vb, b));
      const current = cMul(ports[row].i, cSub(a, b));
      return cScale(cAdd(voltage, cScale(current, direction * ohms[row])), 0.5 / Math.sqrt(ohms[row]));
    });
  const transfer = inverse(newWaves(1));
  return { s: multiply(newWaves(-1), transfer), transfer };
}

export function renormalise(network: NPort, referenceOhms = REFERENCE_OHMS): NPort {
  if (network.referenceOhms === referenceOhms) return network;
  const from = perPort(network.referenceOhms, network.s[0].rows).map((ohms) => complex(ohms));
  return { ...network, referenceOhms, s: network.s.map((s) => changeReference(s, from, referenceOhms).s) };
}
