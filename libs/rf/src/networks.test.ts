import {
  adjoint,
  cAbs,
  cAbs2,
  complex,
  diagonal,
  entry,
  hermitianEigen,
  identity,
  linspace,
  multiply,
  polar,
  scale,
  SingularMatrixError,
} from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { expectMatrix, randomMatrix, realMatrix } from './fixtures/matrices.ts';
import * as rf from './index.ts';

const THROUGH = realMatrix([
  [0, 1],
  [1, 0],
]);
const series = (ohms: number) =>
  rf.yToS(
    realMatrix([
      [1 / ohms, -1 / ohms],
      [-1 / ohms, 1 / ohms],
    ]),
  );

describe('conversions', () => {
  it('gives the S of a tee of resistors, a 6 dB attenuator', () => {
    const [arm, leg] = [50 / 3, 200 / 3];
    expectMatrix(
      rf.zToS(
        realMatrix([
          [arm + leg, leg],
          [leg, arm + leg],
        ]),
      ),
      scale(THROUGH, 0.5),
    );
  });

  it.each(['Z', 'Y', 'H', 'G'] as const)('goes to %s and back at unequal references', (kind) => {
    const s = randomMatrix(2, 1);
    expectMatrix(rf.immittanceToS(kind, rf.sToImmittance(kind, s, [50, 20]), [50, 20]), s);
  });

  it('renormalises as a detour through Z does', () => {
    const s = randomMatrix(4, 2);
    expectMatrix(rf.renormalise({ frequenciesHz: [1], s: [s], referenceOhms: 75 }).s[0], rf.zToS(rf.sToZ(s, 75)));
  });
});

describe('circuits', () => {
  it('uses a series element and a through, which have no Z matrix', () => {
    expect(() => rf.sToZ(THROUGH)).toThrow(SingularMatrixError);
    const chain = [THROUGH, series(30), THROUGH, series(70)].reduce((a, b) => rf.connect(a, b, [[1, 0]]));
    expectMatrix(
      chain,
      realMatrix([
        [0.5, 0.5],
        [0.5, 0.5],
      ]),
    );
    expectMatrix(rf.changeReference(THROUGH, [complex(75), complex(75)]).s, THROUGH);
  });

  it('passes 0.181 of the power from a port of 5 + 50j Ω to 50 Ω', () => {
    const matchedToPort = rf.changeReference(diagonal([complex(0)]), [complex(5, 50)]).s;
    expect(1 - cAbs2(entry(matchedToPort, 0, 0))).toBeCloseTo(1000 / 5525, 12);
  });

  it('makes an ideal tee of 50, 50 and 25 Ω unitary', () => {
    const tee = rf.idealJunction([50, 50, 25]);
    expectMatrix(multiply(adjoint(tee), tee), identity(3));
    expect(cAbs(entry(tee, 2, 2))).toBeCloseTo(0, 12);
  });

  it('turns a short behind a quarter wave into an open', () => {
    const line = rf.delayPorts(THROUGH, 1e9, [0.25e-9, 0]).s;
    expectMatrix(rf.attachAntenna(line, realMatrix([[-1]])), realMatrix([[1]]));
  });
});

describe('passivity', () => {
  it.each([1, 2, 5, 12])('finds the largest singular value of %i ports', (size) => {
    const s = scale(randomMatrix(size, size), 20);
    const expected = Math.sqrt(hermitianEigen(multiply(adjoint(s), s)).values[0]);
    expect(rf.largestSingularValue(s)).toBeCloseTo(expected, 9);
    expect([0.999, 1.001].map((share) => rf.gainExceeds(s, share * expected))).toEqual([true, false]);
    expect(rf.largestSingularValue(rf.nearestPassive(s))).toBeCloseTo(1, 9);
  });

  it('leaves the passive modes alone', () => {
    expectMatrix(
      rf.nearestPassive(
        realMatrix([
          [0.7, 0.4],
          [0.4, 0.7],
        ]),
      ),
      realMatrix([
        [0.65, 0.35],
        [0.35, 0.65],
      ]),
    );
  });
});

describe('interpolation', () => {
  const frequenciesHz = linspace(1e9, 2e9, 41);
  const reflection = (hz: number) => diagonal([polar(1, (-2 * Math.PI * hz) / 1e9)]);
  const line = { frequenciesHz, s: frequenciesHz.map(reflection), referenceOhms: 50 };

  it('follows a turning phase through ±180°', () => {
    for (const hz of [1.0125e9, 1.4875e9, 1.5125e9])
      expectMatrix(rf.interpolate(line, [hz]).s[0], reflection(hz), 3e-5);
  });

  it('never extrapolates', () => {
    expect(() => rf.interpolate(line, [2.001e9])).toThrow(/1 GHz to 2 GHz, not 2.001 GHz/);
  });
});
