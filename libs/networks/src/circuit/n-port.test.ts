import {
  cAbs,
  cArg,
  complex,
  createRandom,
  entry,
  matrixOf,
  maxAbs,
  SPEED_OF_LIGHT,
  subtract,
  times,
} from '@portweave/numerics';
import { acceptedPower, largestSingularValue, zToS } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import circuits from '../fixtures/circuits.json' with { type: 'json' };
import { circuitWith, MICROSTRIP, randomSections, STRIPLINE } from '../fixtures/samples.ts';
import type { Circuit, Section } from './circuit.ts';
import { circuitNPort } from './n-port.ts';
import { PACKAGES, partImpedance } from './parts.ts';
import { partCountOf, sizeOf } from './size.ts';

const sAt = (settings: Partial<Circuit>, hz: number) => circuitNPort(circuitWith(settings), [hz]).s[0];

describe('a circuit', () => {
  it.each(circuits.cases)('agrees with scikit-rf on random circuit %#', ({ ports, connectorDelay, sections, s }) => {
    const ours = circuitNPort(
      circuitWith({ ports, connectorDelay, sections: sections as Section[] }),
      circuits.frequenciesHz,
    );
    ours.s.forEach((matrix, index) =>
      expect(maxAbs(subtract(matrix, { ...matrix, data: Float64Array.from(s[index]) }))).toBeLessThan(1e-9),
    );
  });

  it('is passive, and keeps all power when it has no losses', () => {
    const random = createRandom(1);
    for (let trial = 0; trial < 200; trial++) {
      const ports = 1 + random.integer(4);
      const technology = trial % 2 ? STRIPLINE : MICROSTRIP;
      const settings = {
        ports,
        sections: randomSections(ports, random),
        junctions: trial % 4 < 2 ? 'plain' : 'detailed',
      } as const;
      const hz = 0.5e9 + 2e9 * random.uniform();
      expect(largestSingularValue(sAt({ ...settings, technology }, hz))).toBeLessThan(1 + 1e-9);
      expect(
        maxAbs(acceptedPower(sAt({ ...settings, technology: { ...technology, losses: 'none' } }, hz))),
      ).toBeLessThan(1e-7);
    }
  });

  it('gives a branch-line coupler its equal split in quadrature', () => {
    const strip = (impedance: number) => ({ width: 0, impedance, length: SPEED_OF_LIGHT / 4e9 });
    const bridge = { kind: 'bridge', between: [0, 1], ...strip(50) } as const;
    const s = sAt({ sections: [bridge, { kind: 'line', ...strip(50 / Math.SQRT2) }, bridge] }, 1e9);
    [0, 0, Math.SQRT1_2, Math.SQRT1_2].forEach((wanted, row) => expect(cAbs(entry(s, row, 0))).toBeCloseTo(wanted, 12));
    expect(cArg(entry(s, 2, 0))).toBeCloseTo(-Math.PI / 2, 12);
  });

  it('survives a lossless bridge of exactly half a wave', () => {
    const s = sAt(
      { sections: [{ kind: 'bridge', between: [0, 1], width: 0, impedance: 50, length: SPEED_OF_LIGHT / 2e9 }] },
      1e9,
    );
    [-0.5, -0.5, 0.5, -0.5].forEach((wanted, row) => expect(entry(s, row, 0).re).toBeCloseTo(wanted, 6));
  });

  it('adds half of a bridge to the through line on each side', () => {
    const line = (width: number, length: number) => ({ kind: 'line', width, length }) as const;
    const technology = { ...STRIPLINE, losses: 'none' } as const;
    // Half a wave of open bridge is invisible to the even mode.
    const bridge = {
      kind: 'bridge',
      between: [0, 1],
      width: 6e-3,
      length: SPEED_OF_LIGHT / Math.sqrt(3) / 1e9,
    } as const;
    const bridged = sAt({ technology, sections: [line(2e-3, 0.02), bridge, line(3e-3, 0.03)] }, 1e9);
    const straight = sAt({ technology, sections: [line(2e-3, 0.023), line(3e-3, 0.033)] }, 1e9);
    expect(entry(bridged, 2, 0).im + entry(bridged, 3, 0).im).toBeCloseTo(entry(straight, 2, 0).im, 6);
  });

  it("gives the thesis's hybrid its size", () => {
    const sections = [
      [2.32, 79.85],
      [7.59, 27.68],
      [3.38, 83.97],
      [2.17, 26.62],
      [0.95, 10],
    ].map(([width, length], index): Section => ({
      width: width / 1e3,
      length: length / 1e3,
      ...(index % 2 ? { kind: 'bridge', between: [0, 1] } : { kind: 'line' }),
    }));
    const circuit = circuitWith({ technology: STRIPLINE, sections, spacings: [0.03] });
    expect(sizeOf(circuit).length).toBeCloseTo(0.1836, 4);
    expect(partCountOf(circuit, 775e6)).toBe(6);
  });
});

describe('a part', () => {
  const chip = PACKAGES['0402'];

  it('resonates where it is said to', () => {
    const resonant = { value: 1e-11, q: 100, selfResonanceHz: 2e9 };
    expect(partImpedance({ kind: 'capacitor', ...resonant }, chip, 2e9).im).toBeCloseTo(0, 9);
    const coil = partImpedance({ kind: 'inductor', ...resonant, value: 1e-8 }, chip, 2e9);
    expect(coil.re).toBeCloseTo(100 * 2 * Math.PI * 2e9 * 1e-8, 3);
  });

  it("is read from a vendor's one-port or series two-port", () => {
    const ohms = complex(1.5, 42);
    const onePort = zToS(matrixOf(1, 1, () => ohms));
    const [reflection] = [entry(zToS(matrixOf(1, 1, () => complex(51.5, 42))), 0, 0)];
    const twoPort = matrixOf(2, 2, (i, j) => (i === j ? reflection : complex(1 - reflection.re, -reflection.im)));
    const files = [onePort, twoPort].map((s) => ({
      path: '',
      nPort: { frequenciesHz: [1e9], s: [s], referenceOhms: 50 },
    }));
    for (const { re, im } of times(2, (value) => partImpedance({ kind: 'vendor', files, value }, chip, 1e9)))
      expect(Math.hypot(re - ohms.re, im - ohms.im)).toBeLessThan(1e-9);
  });
});
