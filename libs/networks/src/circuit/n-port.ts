import { complex, entry, inverse, matrixOf, multiply, scale, times, type Matrix } from '@portweave/numerics';
import { REFERENCE_OHMS, type NPort } from '@portweave/rf';
import { Medium } from '../lines/medium.ts';
import { Cascade } from './cascade.ts';
import type { Circuit } from './circuit.ts';
import { Wave } from './wave.ts';

/** The circuit as a 2N-port: generators first, then antennas, connectors included. */
export function circuitNPort(circuit: Circuit, frequenciesHz: readonly number[]): NPort {
  const { ports } = circuit;
  // The first N columns have a unit wave leaving for one antenna; the last N, one arriving from it.
  const lanes = times(ports, (lane) => {
    const wave = new Wave(frequenciesHz.length, 2 * ports);
    frequenciesHz.forEach((_, index) => {
      wave.data.set([1, 0, 1, 0], 4 * (2 * ports * index + lane));
      wave.data.set([1, 0, -1, 0], 4 * (2 * ports * index + ports + lane));
    });
    return wave;
  });
  new Cascade(new Medium(circuit.technology, frequenciesHz)).passLanes(circuit, lanes);

  const s = frequenciesHz.map((_, index) => {
    const atGenerators = (firstColumn: number, direction: 1 | -1): Matrix =>
      matrixOf(ports, ports, (lane, column) => {
        const { data } = lanes[lane];
        const at = 4 * (2 * ports * index + firstColumn + column);
        return complex((data[at] + direction * data[at + 2]) / 2, (data[at + 1] + direction * data[at + 3]) / 2);
      });
    const ag = inverse(atGenerators(0, 1));
    const gg = multiply(atGenerators(0, -1), ag);
    const aa = scale(multiply(ag, atGenerators(ports, 1)), -1);
    return matrixOf(2 * ports, 2 * ports, (row, col) => {
      if (row < ports) return col < ports ? entry(gg, row, col) : entry(ag, col - ports, row);
      return entry(col < ports ? ag : aa, row - ports, col % ports);
    });
  });
  return { frequenciesHz, s, referenceOhms: REFERENCE_OHMS };
}
