import {
  cAbs2,
  cAdd,
  cDiv,
  cMul,
  complex,
  congruence,
  cSub,
  diagonal,
  entry,
  matrixOf,
  submatrix,
  times,
} from '@portweave/numerics';
import { acceptedPower, delayPorts, largestSingularValue, zToS } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import {
  BAND,
  expectNear,
  imported,
  pairFiles,
  pairGram,
  pairZ,
  radiationResistance,
  touchstoneOf,
} from '../fixtures/dipole-pair.ts';

const HZ = BAND[1];
const PATTERNS = ['port1.ffd', 'port2.ffd'];
const S = zToS(pairZ(HZ));
const twoPort = (row: string, format = 'RI') => ({
  'pair.s2p': `# MHz S ${format} R 50\n${BAND.map((hz) => `${hz / 1e6} ${row}`).join('\n')}`,
});

describe('S-parameters alone', () => {
  it('are taken as lossless, and the warning says so', () => {
    const { gram, gramSource, warnings } = imported({});
    expectNear(gram[1], acceptedPower(S));
    expect([gramSource, warnings]).toEqual(['lossless', [expect.stringContaining('taken as lossless')]]);
  });

  it.each([
    ['0.3 0.1 0.4 0 0 0 0 0', 'RI'],
    ['-10 20 -8 0 0 0 0 0', 'DB'],
  ])('are refused when half measured, unless assumed symmetric (%s)', (row, format) => {
    expect(() => imported({}, twoPort(row, format))).toThrow(/half measured.*assume: symmetric/);
    const [s] = imported({ assume: 'symmetric' }, twoPort(row, format)).nPort.s;
    expectNear(s, submatrix(s, [1, 0], [1, 0]));
    expect(entry(s, 0, 1).re).toBeCloseTo(0.4, 2);
  });

  it("are made passive within an analyser's error, and refused past it", () => {
    const { nPort, warnings } = imported({}, twoPort('0.603 0 0.4 0 0.4 0 0.603 0'));
    expect(largestSingularValue(nPort.s[0])).toBeCloseTo(1, 9);
    expect(warnings[0]).toMatch(/not passive.*nearest passive/);
    expect(() => imported({}, twoPort('0.8 0 0.4 0 0.4 0 0.8 0'))).toThrow(/not passive.*1\.2/);
  });

  it('carry a warning when not reciprocal or too sparse', () => {
    expect(imported({}, twoPort('0.1 0 0.4 0 0.3 0 0.1 0')).warnings[0]).toMatch(/not reciprocal/);
    expect(imported({}, pairFiles(), [0.99e9, 1.01e9]).warnings[0]).toMatch(/too few points: 1 lies within/);
  });

  it('are never extrapolated', () => {
    expect(() => imported({}, pairFiles(), [1e9, 1.1e9])).toThrow(
      expect.objectContaining({
        problems: [
          expect.objectContaining({
            path: ['antenna', 'touchstone'],
            message: expect.stringMatching(/pair\.s2p.*980 MHz to 1.02 GHz/),
          }),
        ],
      }),
    );
  });

  it('are refused when two ports have one name or number', () => {
    const named = { 'pair.s2p': `! Port[1] = feed\n! Port[2] = feed\n${pairFiles()['pair.s2p']}` };
    expect(() => imported({}, named)).toThrow(/Ports 1 and 2 are both named "feed"/);
    expect(() => imported({ ports: [1, 1] })).toThrow(/names a port twice/);
    expect(() => imported({ ports: [3] })).toThrow(/port 3, but pair.s2p has 2 ports/);
  });
});

describe('a subset of ports', () => {
  it('counts what the matched loads take as lost', () => {
    const [, gram] = imported({ ports: [2] }).gram;
    expect(entry(gram, 0, 0).re).toBeCloseTo(1 - cAbs2(entry(S, 1, 1)) - cAbs2(entry(S, 0, 1)), 10);
  });

  it.each([
    ['short', complex(0)],
    ['open', complex(1e12)],
    [{ resistance: '10 Ω', reactance: -30 }, complex(10, -30)],
  ])('radiates from a port that %j closes, as the circuit says', (otherPorts, load) => {
    const z = pairZ(HZ);
    const induced = cDiv(entry(z, 0, 1), cSub(complex(0), cAdd(entry(z, 1, 1), load)));
    const input = cAdd(entry(z, 0, 0), cMul(entry(z, 0, 1), induced));
    const amps = cDiv(complex(2 * Math.sqrt(50)), cAdd(input, complex(50)));
    const { nPort, gram } = imported({ ports: [1], otherPorts, patterns: PATTERNS });
    expectNear(nPort.s[1], zToS(diagonal([input])));
    expectNear(
      gram[1],
      congruence(
        radiationResistance(HZ),
        matrixOf(2, 1, (row) => (row ? cMul(amps, induced) : amps)),
      ),
    );
  });

  it('needs patterns only of the ports that waves reach', () => {
    const settings = { ports: [2], patterns: [{ file: 'port2.ffd', port: 2 }] };
    expectNear(imported(settings).gram[1], submatrix(pairGram(HZ), [1], [1]));
    expect(() => imported({ ...settings, otherPorts: 'open' })).toThrow(/Port 1 has no pattern/);
  });
});

describe('a port extension', () => {
  it('takes cables off S and patterns alike', () => {
    const cables = delayPorts(S, HZ, [70e-12, 310e-12]);
    const files = { 'pair.s2p': touchstoneOf([HZ], () => cables.s) };
    expectNear(imported({ portExtension: ['70 ps', '0.31 ns'] }, files, [HZ]).nPort.s[0], S);
    expectNear(
      imported({ portExtension: [-70, -310], patterns: PATTERNS }).gram[1],
      congruence(pairGram(HZ), cables.transfer),
    );
  });
});

describe('radiation efficiencies', () => {
  const efficiencies = (settings: object) => {
    const [, gram] = imported(settings).gram;
    return times(2, (port) => entry(gram, port, port).re / entry(acceptedPower(S), port, port).re);
  };

  it.each([
    ['80 %', [0.8, 0.8]],
    [
      [0.7, '-3 dB'],
      [0.7, 0.501],
    ],
    [
      [
        { frequency: '1.1 GHz', value: [0.7, 0.8] },
        { frequency: 900, value: 0.5 },
      ],
      [0.6, 0.65],
    ],
  ])('may be written %j', (radiationEfficiency, expected) => {
    expect(efficiencies({ radiationEfficiency })).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  it('never let a mix of ports radiate more than it takes', () => {
    const { gram, warnings } = imported({ radiationEfficiency: [1, 0.1] }, twoPort('0.5 0 0.45 0 0.45 0 0.5 0'));
    const even = matrixOf(2, 1, () => complex(1));
    const accepted = acceptedPower(matrixOf(2, 2, (row, col) => complex(row === col ? 0.5 : 0.45)));
    expect(entry(congruence(gram[0], even), 0, 0).re).toBeLessThanOrEqual(
      entry(congruence(accepted, even), 0, 0).re + 1e-9,
    );
    expect(warnings.at(-1)).toMatch(/reduced by up to/);
  });

  it.each([80, '1 dB', [0.5, 0.5, 0.5], [{ frequency: 1000, value: 0.5 }]].map((each) => [each]))(
    'are refused as %j',
    (radiationEfficiency) => {
      expect(() => imported({ radiationEfficiency })).toThrow(/efficiency/i);
    },
  );
});
