import {
  add,
  cAbs,
  congruence,
  createRandom,
  entry,
  hermitianEigen,
  mean,
  multiply,
  powerToDb,
  trace,
} from '@portweave/numerics';
import { acceptedPower, feedTransfer, partition } from '@portweave/rf';
import { expect, it } from 'vitest';
import { circuitNPort } from '../circuit/n-port.ts';
import { BAND, circuitWith, MICROSTRIP, randomLoad, randomSections } from '../fixtures/samples.ts';
import { Medium } from '../lines/medium.ts';
import { Figures } from './figures.ts';
import { GeneralResponse, ModalResponse } from './response.ts';
import { stockValues } from './stock-values.ts';

it.each([
  ['any circuit', GeneralResponse, [1, 2, 3, 5], false],
  ['any circuit, from S', GeneralResponse, [2, 3], true],
  ['the even and odd modes', ModalResponse, [2], false],
] as const)('the figures of %s are those of its N-port on the antenna', (_, Kind, portCounts, fromS) => {
  const random = createRandom(2);
  for (let trial = 0; trial < 40; trial++) {
    const ports = portCounts[trial % portCounts.length];
    const load = randomLoad(ports, random, Kind === ModalResponse);
    const sections = randomSections(ports, random);
    const circuit = circuitWith({
      ports,
      sections,
      technology: MICROSTRIP,
      junctions: 'detailed',
      connectorDelay: 7e-11,
    });
    const figures = new Figures(new Kind(load, new Medium(MICROSTRIP, BAND)), ports, fromS);
    figures.update(circuit);

    const index = random.integer(BAND.length);
    const network = partition(circuitNPort(circuit, BAND).s[index]);
    const transfer = feedTransfer(network, load.s[index]);
    const s = add(network.gg, multiply(network.ga, multiply(load.s[index], transfer)));
    const gram = fromS ? acceptedPower(s) : congruence(load.gram[index], transfer);
    const last = ports - 1;
    expect(figures.efficiencyDb(index)).toBeCloseTo(powerToDb(trace(gram) / ports), 6);
    expect(figures.magnitude(index, last, 0)).toBeCloseTo(cAbs(entry(s, last, 0)), 8);
    expect(figures.multiplexingDb(index)).toBeCloseTo(mean(hermitianEigen(gram).values.map(powerToDb)), 3);
    const correlation = cAbs(entry(gram, last, 0)) / Math.sqrt(entry(gram, 0, 0).re * entry(gram, last, last).re);
    expect(figures.correlation(index, last, 0)).toBeCloseTo(correlation, 6);
  }
});

it('stock values follow the E-series across decades', () => {
  expect(stockValues('E6', { min: 4e-9, max: 22e-9 })).toEqual([4.7e-9, 6.8e-9, 10e-9, 15e-9, 22e-9]);
  expect(stockValues('E96', { min: 4.9, max: 5.2 })).toEqual([4.99, 5.11]);
});
