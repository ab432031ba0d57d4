import {
  adjoint,
  complex,
  createRandom,
  gaussLegendre,
  hermitianEigen,
  identity,
  matrixOf,
  mean,
  multiply,
  powerToDb,
  sum,
  times,
} from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { Capacities } from './capacity.ts';
import { channelFigures } from './channel-figures.ts';
import { rayleighChannel } from './channel.ts';
import { environmentWeights, ISOTROPIC } from './environment.ts';
import { arrayOf, isotropic, pairGram, shortDipole } from './fixtures/antennas.ts';
import { rayChannel } from './ray-channel.ts';
import { figuresFromSamples } from './samples.ts';
import { streamGains } from './stream-gains.ts';

const OPTIONS = { snrDb: 20, outage: 0.1 };
const IDEAL_BRANCH = -Math.log(0.99);

function rayleigh(gram, { realisations = 200_000, seed = 1, transmitters = gram.rows } = {}) {
  return channelFigures([rayleighChannel(gram, { transmitters, realisations, random: createRandom(seed) })], OPTIONS);
}

function expectWithinError({ value, standardError }, exact) {
  expect(Math.abs(value - exact)).toBeLessThan(3.5 * standardError);
  expect(standardError).toBeLessThan(0.12);
}

/** The diversity gain at 1 % for a combined power with this distribution function. */
function gainOf(distribution) {
  let [low, high] = [0, 10];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    [low, high] = distribution(middle) < 0.01 ? [middle, high] : [low, middle];
  }
  return powerToDb(low / IDEAL_BRANCH);
}

/** Over the positive axis, in steps that grow tenfold. */
function integrate(f) {
  const edges = [0, 0.001, 0.01, 0.1, 1, 10, 60];
  const rules = edges.slice(1).map((to, index) => gaussLegendre(30, edges[index], to));
  return sum(rules.map(({ nodes, weights }) => sum(nodes.map((x, node) => weights[node] * f(x)))));
}

describe('the Rayleigh channel against closed forms', () => {
  const ideal = rayleigh(identity(2));

  it('gives two ideal branches 11.7 dB with MRC and 10.2 dB with selection', () => {
    const mrc = gainOf((x) => 1 - (1 + x) * Math.exp(-x));
    expect(mrc).toBeCloseTo(11.7, 1);
    expectWithinError(ideal.diversityGainDb, mrc);
    expectWithinError(
      ideal.selectionDiversityGainDb,
      gainOf((x) => (1 - Math.exp(-x)) ** 2),
    );
  });

  it("gives Telatar's capacity for 2 × 2", () => {
    expectWithinError(
      ideal.equalPowerCapacity,
      integrate((x) => Math.log2(1 + 50 * x) * (1 + (1 - x) ** 2) * Math.exp(-x)),
    );
    expect(ideal.capacityCurve.equalPower[ideal.capacityCurve.snrDb.indexOf(20)]).toBeCloseTo(
      ideal.equalPowerCapacity.value,
      9,
    );
  });

  it('gives the outage capacity of one antenna', () => {
    expectWithinError(rayleigh(identity(1)).outageCapacity, Math.log2(1 - 100 * Math.log(0.9)));
  });

  it('follows the eigenvalues of a correlated, lossy pair', () => {
    const [a, b] = [0.55 * 1.76, 0.55 * 0.24];
    const exact = gainOf((x) => 1 - (a * Math.exp(-x / a) - b * Math.exp(-x / b)) / (a - b));
    const figures = rayleigh(pairGram(0.55, 0.76));
    expectWithinError(figures.diversityGainDb, exact);
    expectWithinError(figures.apparentDiversityGainDb, exact - powerToDb(0.55));
  });

  it('gains only 3 dB from a fully correlated pair', () => {
    expectWithinError(rayleigh(pairGram(1, 1)).diversityGainDb, powerToDb(2));
  });

  it('states standard errors that match the spread between seeds', () => {
    const runs = times(60, (seed) => rayleigh(pairGram(0.7, 0.5), { realisations: 5000, seed }));
    for (const name of ['capacity', 'outageCapacity', 'diversityGainDb']) {
      const centre = mean(runs.map((run) => run[name].value));
      const spread = Math.sqrt(mean(runs.map((run) => (run[name].value - centre) ** 2)));
      const stated = mean(runs.map((run) => run[name].standardError));
      expect(Math.abs(Math.log(stated / spread)), name).toBeLessThan(0.3);
    }
  });
});

describe('one draw', () => {
  const random = createRandom(5);

  it.each([
    [2, 2],
    [3, 1],
    [4, 6],
    [8, 8],
  ])('has the eigenvalues of H Hᴴ for %i × %i', (ports, transmitters) => {
    const h = matrixOf(ports, transmitters, () => complex(random.normal(), random.normal()));
    const { values } = hermitianEigen(multiply(h, adjoint(h)));
    const gains = new Float64Array(ports);
    streamGains(h.data, gains);
    gains.forEach((gain, index) => expect(gain).toBeCloseTo(values[index], 6));
  });

  it('fills water as well as any split of the power', () => {
    for (let trial = 0; trial < 50; trial++) {
      const gains = Float64Array.of(1 + random.uniform(), random.uniform() ** 3);
      const snr = 10 ** (3 * random.uniform() - 1);
      const splits = times(2001, (k) => (1 + (gains[0] * snr * k) / 2000) * (1 + gains[1] * snr * (1 - k / 2000)));
      const [product] = new Capacities([gains.subarray(0, 1), gains.subarray(1)]).waterFilling(snr);
      expect(product / Math.max(...splits)).toBeCloseTo(1, 5);
    }
  });

  it('pours no power into a stream without gain', () => {
    const capacities = new Capacities([Float64Array.of(2, 0), Float64Array.of(0, 0)]);
    expect([...capacities.waterFilling(100)]).toEqual([201, 1]);
  });
});

describe('the ray channel', () => {
  function withRays(farField, rays, realisations = 60_000) {
    const weights = environmentWeights(farField.grid, ISOTROPIC);
    const options = { rays, weights, transmitters: 2, realisations, random: createRandom(rays) };
    return channelFigures([rayChannel(farField, 0, options)], OPTIONS);
  }

  it('rises to the Rayleigh channel as rays are added', () => {
    const kd = 2 * Math.PI * 0.2;
    const correlation = 1.5 * (Math.sin(kd) / kd + Math.cos(kd) / kd ** 2 - Math.sin(kd) / kd ** 3);
    const limit = rayleigh(pairGram(1, correlation));
    const [few, some, many] = [3, 20, 500].map((rays) => withRays(arrayOf([0.3, 0.5], shortDipole), rays));
    expect(few.capacity.value).toBeLessThan(some.capacity.value - 0.3);
    expect(some.capacity.value).toBeLessThan(many.capacity.value - 0.03);
    expect(Math.abs(many.capacity.value - limit.capacity.value)).toBeLessThan(0.03);
    expect(Math.abs(many.diversityGainDb.value - limit.diversityGainDb.value)).toBeLessThan(0.3);
  });

  it('gives no diversity beyond the array gain for one ray', () => {
    expectWithinError(withRays(arrayOf([0, 0.5], isotropic), 1, 200_000).diversityGainDb, powerToDb(2));
  });
});

it('finds the same figures in measured samples as in the channel that made them', () => {
  const gram = pairGram(0.6, 0.5);
  const channel = rayleighChannel(gram, { transmitters: 1, realisations: 0, random: createRandom(2) });
  const samples = { rows: 50_000, cols: 2, data: new Float64Array(200_000) };
  for (let row = 0; row < samples.rows; row++) channel.draw(samples.data.subarray(4 * row, 4 * row + 4));
  const measured = figuresFromSamples([samples], OPTIONS);
  expectWithinError(measured.capacity, rayleigh(gram).capacity.value);
  expect(hermitianEigen(measured.covariances[0]).values).toEqual([expect.closeTo(0.9, 1), expect.closeTo(0.3, 2)]);
});
