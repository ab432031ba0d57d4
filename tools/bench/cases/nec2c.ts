import {
  add,
  complex,
  identity,
  inverse,
  matrixOf,
  multiply,
  scale,
  subtract,
  times,
  type Complex,
} from '@portweave/numerics';
import { REFERENCE_OHMS, type NPort } from '@portweave/rf';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { largestDifference, magnitudes } from '../../reference-antennas.ts';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { measure, showPeer, showSeconds } from '../measure.ts';
import { FREQUENCY_MHZ, ROD_DIAMETER, RODS, rodsOnPlate } from '../rods-on-plate.ts';
import { timeSolve } from '../solve-command.ts';

const [CELLS, PITCH, ROD_SEGMENTS, TARGET_RATIO] = [32, 20, 9, 5];
const SIDE = CELLS * PITCH;
const SEGMENTS = 2 * CELLS * (CELLS + 1) + RODS.length * ROD_SEGMENTS;

/** The grid's wires have the surface of the plate that they stand for. */
function deck(): string {
  const [edge, radius] = [SIDE / 2, (PITCH / (2 * Math.PI)).toFixed(3)];
  const grid = times(CELLS + 1, (line) => line * PITCH - edge).flatMap((at) => [
    `GW 0 ${CELLS} ${at} ${-edge} 0 ${at} ${edge} 0 ${radius}`,
    `GW 0 ${CELLS} ${-edge} ${at} 0 ${edge} ${at} 0 ${radius}`,
  ]);
  return [
    'CE',
    ...RODS.map(
      ({ x, y, length }, rod) => `GW ${rod + 1} ${ROD_SEGMENTS} ${x} ${y} 0 ${x} ${y} ${length} ${ROD_DIAMETER / 2}`,
    ),
    ...grid,
    'GS 0 0 0.001',
    'GE 0',
    `FR 0 1 0 0 ${FREQUENCY_MHZ} 0`,
    `PT 0 0 1 ${RODS.length * ROD_SEGMENTS}`,
    ...RODS.flatMap((_, rod) => [`EX 0 ${rod + 1} 1 0 1 0`, 'RP 0 37 72 1000 0 0 5 5']),
    'EN\n',
  ].join('\n');
}

/** One volt on each rod in turn gives the admittances as the currents at the feet. */
function necNPort(output: string): NPort {
  const tables = output.split('CURRENTS AND LOCATION').slice(1);
  function current(rod: number, driven: number): Complex {
    const fields = tables[driven].split('\n').map((line) => line.trim().split(/\s+/));
    const row = fields.find(([segment, tag]) => Number(segment) === 1 + rod * ROD_SEGMENTS && Number(tag) === rod + 1);
    if (!row) throw new Error(`nec2c printed no current for rod ${rod + 1}.`);
    return complex(Number(row[6]), Number(row[7]));
  }
  const [y, one] = [scale(matrixOf(2, 2, current), REFERENCE_OHMS), identity(2)];
  return {
    frequenciesHz: [FREQUENCY_MHZ * 1e6],
    s: [multiply(subtract(one, y), inverse(add(one, y)))],
    referenceOhms: REFERENCE_OHMS,
  };
}

export const benchmark: Benchmark = {
  title: 'The field solver against nec2c',
  method:
    `Two unequal rods off the centre of a ${SIDE} mm square ground, at ${FREQUENCY_MHZ} MHz, with both patterns: the whole process. ` +
    `nec2c has one thread, so Portweave gets one too. nec2c models the ground as a wire grid of λ/19, ${SEGMENTS} segments in all; ` +
    'Portweave models it as a plate. The error is the largest difference in |S11| or |S21| between the two.',
  async run(scratch) {
    const [input, output] = [join(scratch, 'rods.nec'), join(scratch, 'rods.out')];
    writeFileSync(input, deck());
    const peer = await measure('nec2c', ['-i', input, '-o', output]);
    const theirs = magnitudes(necNPort(readFileSync(output, 'utf8'))).flat();
    const rows: Measurement[] = [];
    for (const accuracy of ['normal', 'fine']) {
      const ours = await timeSolve(scratch, rodsOnPlate(SIDE, accuracy), 1, 3);
      rows.push({
        label: `\`accuracy: ${accuracy}\`, ${ours.checks.unknowns} unknowns`,
        ours: showSeconds(ours.seconds),
        peer: showPeer('nec2c', peer.seconds, ours.seconds),
        error: largestDifference(magnitudes(ours.nPort).flat(), theirs).toFixed(3),
        peakMemoryMb: ours.peakMemoryMb,
        target: `${TARGET_RATIO} times as fast`,
        met: peer.seconds >= TARGET_RATIO * ours.seconds,
      });
    }
    return rows;
  },
};
