import {
  complex,
  congruence,
  createRandom,
  diagonal,
  hermitianEigen,
  hermitianFunction,
  matrixOf,
  scale,
  times,
} from '@portweave/numerics';
import { gramMatrix } from '@portweave/patterns';
import { acceptedPower } from '@portweave/rf';
import { describe, expect, it } from 'vitest';
import {
  capacityLoss,
  envelopeCorrelation,
  envelopeCorrelationBounds,
  envelopeCorrelationFromS,
  multiplexingEfficiency,
  portPowers,
} from './correlation.ts';
import { environmentWeights, meanEffectiveGains } from './environment.ts';
import { arrayOf, isotropic, pairGram, shortDipole } from './fixtures/antennas.ts';
import { tarc, worstTarc } from './reflection.ts';

const symmetricPair = (s11, s21) => matrixOf(2, 2, (row, col) => (row === col ? s11 : s21));
const DEGREE = Math.PI / 180;

describe('correlation', () => {
  it.each([0.08, 0.31, 0.5])('is sinc² for isotropic antennas %f wavelengths apart, off centre', (spacing) => {
    const kd = 2 * Math.PI * spacing;
    const gram = gramMatrix(arrayOf([0.37, 0.37 + spacing], isotropic), 0);
    expect(envelopeCorrelation(gram)).toBeCloseTo((Math.sin(kd) / kd) ** 2, 9);
  });

  it("follows Blanch's formula from S", () => {
    const s = symmetricPair(complex(0.3, 0.2), complex(0.4, -0.35));
    const overlap = 2 * (0.3 * 0.4 - 0.2 * 0.35);
    expect(envelopeCorrelationFromS(s)).toBeCloseTo((overlap / (1 - 0.13 - 0.2825)) ** 2, 12);
  });

  it("stays within Hallbjörner's bounds for any losses", () => {
    const random = createRandom(11);
    const noise = () => matrixOf(2, 2, () => complex(random.normal(), random.normal()));
    for (let trial = 0; trial < 300; trial++) {
      const raw = noise();
      const s = scale(raw, (0.95 * random.uniform()) / worstTarc(raw));
      const modes = hermitianEigen(congruence(diagonal([complex(1), complex(1)]), noise())).vectors;
      const radiated = congruence(diagonal(times(2, () => complex(random.uniform()))), modes);
      const gram = congruence(radiated, hermitianFunction(acceptedPower(s), Math.sqrt));
      const [least, most] = envelopeCorrelationBounds(s, portPowers(gram));
      expect(envelopeCorrelation(gram)).toBeGreaterThanOrEqual(least - 1e-9);
      expect(envelopeCorrelation(gram)).toBeLessThanOrEqual(most + 1e-9);
    }
  });

  it('gives the multiplexing efficiency η √(1 − |ρ|²) and its capacity loss', () => {
    expect(multiplexingEfficiency(pairGram(0.6, 0.8))).toBeCloseTo(0.36, 12);
    expect(capacityLoss(pairGram(0.6, 0.8))).toBeCloseTo(-2 * Math.log2(0.36), 12);
  });
});

it("gives TARC as the even and odd modes' reflections", () => {
  const s = symmetricPair(complex(0.3), complex(-0.5));
  expect(tarc(s)).toBeCloseTo(0.2, 12);
  expect(tarc(s, [complex(0, 2), complex(0, -2)])).toBeCloseTo(0.8, 12);
  expect(worstTarc(s)).toBeCloseTo(0.8, 12);
});

describe('environments', () => {
  const covariance = (farField, environment) => gramMatrix(farField, 0, environmentWeights(farField.grid, environment));
  const horizon = { xpr: 4, meanElevationRad: 0, spreadRad: 10 * DEGREE };

  it('gives a vertical dipole the vertical share of the power', () => {
    const [gain] = meanEffectiveGains(covariance(arrayOf([0], shortDipole), { type: 'uniform', xpr: 4 }));
    expect(gain).toBeCloseTo(0.8, 9);
  });

  // The characteristic function φ(k) gives ⟨cos³⟩ / ⟨cos⟩ = (3 φ(1) + φ(3)) / (4 φ(1)).
  it.each([
    ['gaussian', (k) => Math.exp(-((k * 10 * DEGREE) ** 2) / 2)],
    ['laplacian', (k) => 1 / (1 + (k * 10 * DEGREE) ** 2 / 2)],
  ])("gives a dipole's mean effective gain for %s elevations", (type, characteristic) => {
    const [gain] = meanEffectiveGains(covariance(arrayOf([0], shortDipole, 2), { type, ...horizon }));
    expect(gain).toBeCloseTo((0.8 * 1.5 * (3 * characteristic(1) + characteristic(3))) / (4 * characteristic(1)), 3);
  });

  it("tends to Clarke's J₀ for waves along the horizon", () => {
    const environment = { type: 'gaussian', ...horizon, spreadRad: DEGREE };
    const pair = arrayOf([0.2, 0.2 + 1 / (2 * Math.PI)], shortDipole, 2);
    expect(envelopeCorrelation(covariance(pair, environment))).toBeCloseTo(0.7651977 ** 2, 2);
  });
});
