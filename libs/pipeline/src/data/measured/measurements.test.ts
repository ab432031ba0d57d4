import { evaluateSchema, measuredNetworkSchema, measurementSchema, type NetworkDesign } from '@portweave/campaign';
import {
  cAbs,
  complex,
  createRandom,
  cScale,
  entry,
  hermitianFunction,
  linspace,
  matrixOf,
  multiply,
  polar,
  scale,
  submatrix,
  times,
  type Matrix,
} from '@portweave/numerics';
import { delayPorts, reciprocityError, writeTouchstone, zToS } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../evaluation/evaluate.ts';
import { asFiles, BAND, expectNear, imported, pairGram, pairZ, touchstoneOf } from '../fixtures/dipole-pair.ts';
import { compareMeasurements } from './measurements.ts';
import { measuredNetwork } from './network.ts';

const DENSE = linspace(0.97e9, 1.03e9, 121);
const antenna = imported({ patterns: ['port1.ffd', 'port2.ffd'] });
const BARE: NetworkDesign = { name: 'none', network: 'none', details: { sections: [] }, notes: [] };

/** Two matched lines of 400 ps, which pass these shares of the power. */
const lines = (hz: number, passed: number[]) =>
  matrixOf(4, 4, (row, col) =>
    Math.abs(row - col) === 2 ? polar(Math.sqrt(passed[row % 2]), -2 * Math.PI * hz * 400e-12) : complex(0),
  );
const rippled = (hz: number) => lines(hz, [0.9 + 0.03 * Math.cos((2 * Math.PI * (hz - 1e9)) / 5.5e6), 0.8]);

const network = (settings: object, sAt: (hz: number) => Matrix) =>
  measuredNetwork(
    measuredNetworkSchema.parse({ name: 'built', touchstone: 'n.s4p', ...settings }),
    BAND,
    2,
    asFiles({ 'n.s4p': touchstoneOf(DENSE, sAt) }),
  );

function compare(settings: object, files: Record<string, string>, design = BARE) {
  const measurements = [measurementSchema.parse({ design: design.name, ...settings })];
  const input = {
    antenna,
    design,
    bands: [{ frequenciesHz: BAND, goals: {} }],
    evaluate: evaluateSchema.parse({}),
    seed: 1,
    measurements,
    files: asFiles(files),
  };
  return compareMeasurements(input, evaluate(input))[0];
}

describe('a measured network', () => {
  it('states its loss', () => {
    expect(network({}, (hz) => lines(hz, [0.9, 0.5])).notes).toEqual([expect.stringContaining('0.46 and 3.01 dB')]);
  });

  it.each([{ regression: true }, { average: 11 }])('loses its ripple with %j, and keeps its phase', (smoothing) => {
    expect(cAbs(entry(network({}, rippled).nPort!.s[1], 2, 0)) ** 2).toBeCloseTo(0.93, 9);
    const { s } = network(smoothing, rippled).nPort!;
    BAND.forEach((hz, index) => expectNear(s[index], lines(hz, [0.9, 0.8]), 1e-3));
    expect(reciprocityError(s[0])).toBeLessThan(1e-12);
  });

  it('takes a connector on the antenna side', () => {
    const { s } = network({ connector: { delay: '73 ps' } }, (hz) => lines(hz, [1, 1])).nPort!;
    expectNear(s[1], delayPorts(lines(1e9, [1, 1]), 1e9, [0, 0, 73e-12, 73e-12]).s);
  });

  it('notices ports numbered along the lines, and takes them in another order', () => {
    const alongLines = (hz: number) => submatrix(lines(hz, [0.9, 0.8]), [0, 2, 1, 3], [0, 2, 1, 3]);
    expect(network({}, alongLines).notes.at(-1)).toMatch(/ports: \[1, 3, 2, 4\]/);
    expectNear(network({ ports: [1, 3, 2, 4] }, alongLines).nPort!.s[1], lines(1e9, [0.9, 0.8]));
    expect(() => network({ ports: [1, 3] }, alongLines)).toThrow(/gives 2 ports, but .* needs 4/);
  });
});

describe('a measurement beside its design', () => {
  it('differs by nothing when it is the design', () => {
    const { kind, difference } = compare(
      { touchstone: 'm.s2p' },
      { 'm.s2p': touchstoneOf(BAND, (hz) => zToS(pairZ(hz))) },
    );
    expect(kind).toBe('feeds');
    expect(difference).toEqual({ efficiencyDb: expect.closeTo(0, 9), ecc: expect.closeTo(0, 9) });
  });

  it('names the entry that differs most', () => {
    const sAt = (hz: number) =>
      matrixOf(2, 2, (row, col) => cScale(entry(zToS(pairZ(hz)), row, col), row + col === 2 && hz === 1e9 ? 0.5 : 1));
    const { largestDifference } = compare({ touchstone: 'm.s2p' }, { 'm.s2p': touchstoneOf(BAND, sAt) });
    expect(largestDifference).toEqual({
      hz: 1e9,
      ports: [2, 2],
      magnitude: expect.closeTo(-cAbs(entry(zToS(pairZ(1e9)), 1, 1)) / 2, 9),
    });
  });

  it('averages power, so that a turning phase does not read as efficiency', () => {
    const sAt = (hz: number) =>
      delayPorts(
        matrixOf(2, 2, (row, col) => complex(row === col ? 0.5 : 0)),
        hz,
        [5e-8, 5e-8],
      ).s;
    expect(
      compare({ touchstone: 'm.s2p', average: 11 }, { 'm.s2p': touchstoneOf(DENSE, sAt) }).mean.efficiencyDb,
    ).toBeCloseTo(-1.249, 3);
  });

  it("sets a network's loss beside the design's", () => {
    const design = network({}, (hz) => lines(hz, [1, 1]));
    const { kind, difference, byFrequency } = compare(
      { touchstone: 'm.s4p' },
      { 'm.s4p': touchstoneOf(DENSE, (hz) => lines(hz, [0.5, 0.5])) },
      design,
    );
    expect(kind).toBe('network');
    expect(difference).toEqual({
      efficiencyDb: expect.closeTo(-3.0103, 4),
      ecc: expect.closeTo(0, 9),
      portLossDb: expect.closeTo(3.0103, 4),
    });
    expect(byFrequency[0].portLossDb?.raw[1]).toBeCloseTo(3.0103, 4);
  });
});

describe('reverberation-chamber samples', () => {
  const CHAMBER_HZ = linspace(0.98e9, 1.02e9, 9);

  /** Rayleigh voltages with this covariance, in a chamber whose transmission falls with frequency. */
  function draw(gramAt: (hz: number) => Matrix, positions: number, seed: number) {
    const random = createRandom(seed);
    return CHAMBER_HZ.map((hz) => {
      const root = hermitianFunction(gramAt(hz), Math.sqrt);
      const white = matrixOf(positions, root.rows, () => complex(random.normal(), random.normal()));
      return scale(multiply(white, root), 0.01 * (1e9 / hz) ** 8);
    });
  }
  const referenceAt = () => matrixOf(1, 1, () => complex(0.7));
  function csv(samples: Matrix[]) {
    const rowsAt = (each: Matrix, index: number) =>
      times(each.rows, (row) =>
        times(each.cols, (port) =>
          [CHAMBER_HZ[index], row + 1, port + 1, entry(each, row, port).re, entry(each, row, port).im].join(),
        ),
      );
    return ['frequency_hz,sample,port,re,im', ...samples.flatMap(rowsAt).flat()].join('\n');
  }
  /** The chamber's antenna is on the last port. */
  function folder(name: string, samples: Matrix[], ports: number[]) {
    const size = ports.length + 1;
    const sAt = (each: Matrix, position: number) =>
      matrixOf(size, size, (row, col) =>
        col === size - 1 && row < col ? entry(each, position, ports[row]) : complex(0),
      );
    const fileAt = (position: number) =>
      writeTouchstone({ frequenciesHz: CHAMBER_HZ, s: samples.map((each) => sAt(each, position)), referenceOhms: 50 });
    return Object.fromEntries(
      times(samples[0].rows, (position) => [`${name}/${position + 1}.s${size}p`, fileAt(position)]),
    );
  }
  const settings = { samples: 'a.csv', referenceSamples: 'r.csv', referenceEfficiency: '70 %' };

  it('give the figures of the antenna that they were drawn from, within their standard errors', () => {
    const { difference, chamber } = compare(settings, {
      'a.csv': csv(draw(pairGram, 2000, 1)),
      'r.csv': csv(draw(referenceAt, 2000, 2)),
    });
    expect(chamber!.samples).toBe(18_000);
    for (const figure of ['efficiencyDb', 'capacity', 'diversityGainDb'] as const) {
      expect(Math.abs(difference[figure]!)).toBeLessThan(3 * chamber!.standardError[figure]);
      expect(chamber!.standardError[figure]).toBeLessThan(0.3);
    }
    expect(Math.abs(difference.ecc)).toBeLessThan(0.02);
  });

  it('give the same from a folder of Touchstone files for each port', () => {
    const [pair, reference] = [draw(pairGram, 12, 3), draw(referenceAt, 12, 4)];
    const fromCsv = compare({ ...settings, average: 3 }, { 'a.csv': csv(pair), 'r.csv': csv(reference) });
    const fromFolders = compare(
      { ...settings, average: 3, samples: ['one', 'two'], referenceSamples: 'ref', chamberPort: 2 },
      { ...folder('one', pair, [0]), ...folder('two', pair, [1]), ...folder('ref', reference, [0]) },
    );
    for (const figure of ['efficiencyDb', 'ecc', 'capacity', 'diversityGainDb'] as const)
      expect(fromFolders.mean[figure]).toBeCloseTo(fromCsv.mean[figure]!, 8);
    expect(fromCsv.notes[0]).toMatch(/only 108 samples/);
  });

  it('are refused when too few, or when a row is missing', () => {
    const files = { 'a.csv': csv(draw(pairGram, 5, 1)), 'r.csv': csv(draw(referenceAt, 5, 2)) };
    expect(() => compare(settings, files)).toThrow(/45 samples.*needs 100/);
    expect(() => compare(settings, { ...files, 'a.csv': files['a.csv'].replace(/\n.*$/, '') })).toThrow(
      /At 1.02 GHz.*one row for each of 2 ports/,
    );
  });
});
