import { complex, diagonal, entry, inverse, multiply, polar, scale, times, trace } from '@portweave/numerics';
import { gramMatrix, writePatternCsv } from '@portweave/patterns';
import * as make from '@portweave/patterns/fixtures/pattern-files';
import { acceptedPower, zToS } from '@portweave/rf';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  BAND,
  currents,
  expectNear,
  imported,
  PAIR,
  pairField,
  pairFiles,
  pairGram,
  pairZ,
  touchstoneOf,
} from '../fixtures/dipole-pair.ts';
import { excess } from './gram.ts';

const HZ = BAND[1];
const patterns = ['port1.ffd', 'port2.ffd'];
const withEach = (settings: (port: number) => object) => ({
  patterns: patterns.map((file, port) => ({ file, ...settings(port) })),
});
const scaledFiles = (factor: number) => pairFiles(pairField(BAND, (hz) => scale(currents(hz), factor)));

describe('patterns', () => {
  it('give a lossy antenna the efficiency and correlation of the closed form', () => {
    const { gram, farField, nPort, warnings } = imported(withEach(() => ({ origin: [0, 0, 0] })));
    BAND.forEach((hz, index) => {
      expectNear(gram[index], pairGram(hz));
      expectNear(gramMatrix(farField!, index), gram[index], 1e-12);
      expect(trace(gram[index])).toBeLessThan(0.9 * trace(acceptedPower(nPort.s[index])));
    });
    expect(warnings).toEqual([]);
  });

  it('may come in one table, or in a folder', () => {
    const files = pairFiles();
    const folder = {
      'ff/element_2.ffd': files['port2.ffd'],
      'ff/element_1.ffd': files['port1.ffd'],
      'ff/.DS_Store': '\0',
    };
    expectNear(
      imported({ patterns: 'all.csv' }, { ...files, 'all.csv': writePatternCsv(pairField()) }).gram[1],
      pairGram(HZ),
    );
    expectNear(imported({ patterns: 'ff' }, { ...files, ...folder }).gram[1], pairGram(HZ));
  });

  it("follow the S-parameters from the file's reference to 50 Ω", () => {
    expectNear(
      imported(
        { patterns },
        pairFiles(
          pairField(BAND, (hz) => currents(hz, 75)),
          75,
        ),
      ).gram[1],
      pairGram(HZ),
    );
  });

  it('need their origins where each refers to its own element', () => {
    const files = pairFiles(pairField(BAND, currents, (port) => PAIR.x[port]));
    expect(imported({ patterns }, files).warnings[0]).toMatch(/different correlations.*origin/);
    expect(() => imported({ patterns: [patterns[0], patterns[0]] })).toThrow(
      /Ports 1 and 2 have the very same pattern.*one place/,
    );
    expectNear(
      imported(
        withEach((port) => ({ origin: [`${PAIR.x[port]} m`, 0, 0] })),
        files,
      ).gram[1],
      pairGram(HZ),
    );
  });

  it('are refused when too strong, and questioned when too weak, until the power is given', () => {
    expect(() => imported({ patterns }, scaledFiles(Math.SQRT2))).toThrow(/radiate more.*Check power/);
    expect(imported({ patterns }, scaledFiles(0.1)).warnings[0]).toMatch(/states no power.*set power/);
    expectNear(
      imported(
        withEach(() => ({ power: '10 mW' })),
        scaledFiles(0.1),
      ).gram[1],
      pairGram(HZ),
    );
  });

  it('are cut to what S allows when slightly too strong', () => {
    const { gram, nPort, warnings } = imported({ patterns }, scaledFiles(1.09));
    expect(excess(gram[1], acceptedPower(nPort.s[1]))).toBeLessThan(1e-9);
    expect(warnings.at(-1)).toMatch(/reduced by up to/);
  });

  it('name the port or the frequency that is missing', () => {
    expect(() => imported({ patterns: 'port1.ffd' })).toThrow(/Port 2 has no pattern at 980 MHz/);
    expect(() => imported({ patterns }, pairFiles(pairField([BAND[0], BAND[2]])))).toThrow(
      /no pattern at 1 GHz: the patterns are at 980 MHz and 1.02 GHz/,
    );
    expect(() => imported({ patterns, interpolatePatterns: true }, pairFiles(pairField(BAND.slice(1))))).toThrow(
      /no pattern at 980 MHz/,
    );
  });

  it('are interpolated on request, but not across a wide turn of phase', () => {
    const settings = { patterns, interpolatePatterns: true };
    expectNear(imported(settings, pairFiles(pairField([BAND[0], BAND[2]]))).gram[1], pairGram(HZ), 0.003);
    const turning = pairField([BAND[0], BAND[2]], (hz) => scale(currents(hz), polar(1, hz > HZ ? 2 : 0)));
    expect(() => imported(settings, pairFiles(turning))).toThrow(/differ too much/);
  });
});

describe('gain and realised gain', () => {
  const sphere = make.scan([0, 180], [0, 360], 15);
  const dipole = make.tiltedDipole(0.8);
  const efficiencyOf = (file: string, text: string, settings = {}) => {
    const files = { 'one.s1p': touchstoneOf([HZ], () => diagonal([complex(0.5)])), [file]: text };
    return trace(imported({ touchstone: 'one.s1p', patterns: file, ...settings }, files, [HZ]).gram[0]);
  };

  it('differ by 1.25 dB at a reflection of 0.5', () => {
    expect(10 * Math.log10(efficiencyOf('a.csv', make.csvText(dipole, sphere, 'gain')) / 0.8)).toBeCloseTo(-1.249, 3);
    expect(efficiencyOf('a.csv', make.csvText(make.tiltedDipole(0.6), sphere))).toBeCloseTo(0.6, 6);
    expect(efficiencyOf('a.ffe', make.fekoText(make.tiltedDipole(0.008), sphere, 'Gain', 0.01))).toBeCloseTo(0.6, 6);
  });

  it('follow from directivity and a radiation efficiency', () => {
    expect(
      efficiencyOf('a.csv', make.csvText(dipole, sphere, 'directivity'), { radiationEfficiency: 0.4 }),
    ).toBeCloseTo(0.3, 6);
  });

  it("take CST's frequency from the file's name, and a field's distance from the campaign", () => {
    const name = 'farfield (f=1000) [1].txt';
    const atThreeMetres = make.cstText(make.tiltedDipole(0.3 / 9), sphere, 'E   ', 'V/m   ');
    expect(efficiencyOf(name, atThreeMetres, { patterns: [{ file: name, distance: '3 m' }] })).toBeCloseTo(0.6, 6);
    expect(efficiencyOf('a.txt', atThreeMetres)).toBeCloseTo(0.6 / 9, 6);
    expect(() => imported({ patterns: 'a.txt' }, { ...pairFiles(), 'a.txt': atThreeMetres })).toThrow(
      /names no frequency/,
    );
  });

  it('cannot come from a cut', () => {
    expect(() => efficiencyOf('a.ffd', make.ffdText(dipole, make.scan([-180, 180], [0, 0], 5)))).toThrow(
      /a\.ffd.*single cut/,
    );
  });
});

describe('voltage sources', () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url));
  const fromNec = (
    listing: string,
    touchstone: string | Uint8Array = read('../../../../../examples/data/dipoles.s2p'),
  ) => imported({ patterns: 'a.out' }, { 'pair.s2p': touchstone, 'a.out': read(listing) }, [300e6]);

  it('give the same complex patterns from nec2c, however it drove the ports', () => {
    const shorted = fromNec('../../../../../examples/data/dipoles.out');
    const [voltage, generator] = ['voltage', 'generator'].map((drive) => fromNec(`../fixtures/dipoles-${drive}.out`));
    expectNear(voltage.gram[0], shorted.gram[0], 1e-3);
    expectNear(generator.gram[0], shorted.gram[0], 1e-3);
    expect(
      Math.max(...voltage.farField!.fields[0].map((part, at) => Math.abs(part - generator.farField!.fields[0][at]))),
    ).toBeLessThan(2e-4);
    expect(excess(shorted.gram[0], acceptedPower(shorted.nPort.s[0]))).toBeLessThan(-0.01);
  });

  it('are refused beside the S-parameters of another antenna', () => {
    const other = touchstoneOf([300e6], () => zToS(scale(pairZ(HZ), 0.1)));
    expect(() => fromNec('../fixtures/dipoles-voltage.out', other)).toThrow(
      /the source works into .* but the S-parameters give port 1/,
    );
  });

  it('match the closed form with the other port shorted', () => {
    const shorted = pairField(BAND, (hz) => {
      const y = inverse(pairZ(hz));
      return multiply(y, diagonal(times(2, (port) => complex(1 / Math.sqrt(entry(y, port, port).re)))));
    });
    const gains = Buffer.from(writePatternCsv(shorted)).toString().replaceAll('realised_', '');
    const settings = { patterns: [{ file: 'a.csv', drive: 'voltageOthersShorted' }] };
    expectNear(imported(settings, { ...pairFiles(), 'a.csv': gains }).gram[1], pairGram(HZ));
  });
});
