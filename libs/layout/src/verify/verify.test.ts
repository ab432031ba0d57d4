import { circuitNPort, type Board, type Circuit } from '@portweave/networks';
import { cAbs, cArg, complex, entry, identity, matrixOf, maxAbs, subtract, times } from '@portweave/numerics';
import { solveStructure } from '@portweave/solver';
import { describe, expect, it } from 'vitest';
import {
  across,
  CAPACITOR,
  circuitOf,
  COIL,
  HYBRID,
  line,
  MICROSTRIP,
  mm,
  RULES,
  STRIPLINE,
  stub,
} from '../fixtures/circuits.ts';
import { layOut } from '../lay-out.ts';
import { roomAt, type Place } from '../place.ts';
import { correctCircuit } from './correct.ts';
import { solveNetwork } from './full-wave.ts';
import { loadPorts } from './ports.ts';

const BAND = [750e6, 775e6, 800e6];

async function fullWave(circuit: Circuit, place: Place = { rules: RULES }) {
  const board = circuit.technology as Board;
  const solved = await solveNetwork(layOut(circuit, board, place), circuit, board, (structure) =>
    solveStructure(structure, BAND, { patterns: false }),
  );
  return solved.nPort.s;
}

/** Of the complex entries, which is stricter than of their magnitudes. */
async function largestDifference(circuit: Circuit, place?: Place) {
  const modelled = circuitNPort(circuit, BAND).s;
  return Math.max(...(await fullWave(circuit, place)).map((s, index) => maxAbs(subtract(s, modelled[index]))));
}

describe('the field solver on laid-out copper', () => {
  it('finds a 50 Ω stripline matched, with the delay of its dielectric and its connector', async () => {
    const s = (await fullWave({ ...circuitOf([line(0.95, 55)], STRIPLINE, []), connectorDelay: 73e-12 }))[1];
    const seconds = (mm(55) * Math.sqrt(3)) / 299_792_458 + 73e-12;
    expect(cAbs(entry(s, 0, 0))).toBeLessThan(0.02);
    expect(-cArg(entry(s, 1, 0)) / (2 * Math.PI * 775e6 * seconds)).toBeCloseTo(1, 2);
  });

  it('agrees with the circuit model of the published hybrid', async () => {
    expect(await largestDifference({ ...HYBRID, junctions: 'detailed' })).toBeLessThan(0.08);
  });

  it('agrees with the model of a folded microstrip only when that has the bends', async () => {
    const place = { rules: RULES, outline: { length: mm(30), width: mm(24) } };
    const straight = circuitOf([line(1.97, 80)], MICROSTRIP, []);
    expect(await largestDifference(roomAt(place).fold(straight), place)).toBeLessThan(0.04);
    expect(await largestDifference(straight, place)).toBeGreaterThan(0.15);
  });

  it('agrees with the model of parts, vias and stubs', async () => {
    const sections = [
      line(1.97, 6),
      { kind: 'series', part: COIL },
      line(1.97, 6),
      { kind: 'shunt', part: CAPACITOR },
      across(COIL),
      line(1.97, 8),
      stub(1, 25, 'short'),
      line(1.97, 6),
    ] as const;
    expect(
      await largestDifference({ ...circuitOf([...sections], MICROSTRIP, [16]), junctions: 'detailed' }),
    ).toBeLessThan(0.08);
  });
});

it('ends ports in loads: 150 Ω behind a thru sends half the wave back, into S and into the Gram matrix', () => {
  const thru = matrixOf(2, 2, (row, col) => complex(row === col ? 0 : 1));
  const { s, gram } = loadPorts(thru, identity(2), [complex(150)]);
  expect(entry(s, 0, 0)).toEqual(complex(0.5));
  expect(entry(gram, 0, 0).re).toBeCloseTo(1 + 0.5 ** 2, 12);
});

it('corrects a line that the copper makes too long, and keeps each bridge as long as its span', () => {
  const response = (circuit: Circuit) => circuitNPort(circuit, BAND).s.flatMap(({ data }) => [...data]);
  const built = (circuit: Circuit): Circuit => ({
    ...circuit,
    sections: circuit.sections.map((section, index) =>
      index === 0 && 'length' in section ? { ...section, length: section.length + mm(2) } : section,
    ),
  });
  const wanted = response(HYBRID);
  const corrected = correctCircuit(HYBRID, { rules: RULES }, (trial) =>
    response(built(trial)).map((part, at) => part - wanted[at]),
  );
  const [first, bridge] = times(2, (index) => corrected.sections[index] as { width: number; length: number });
  expect(first.length / mm(1)).toBeCloseTo(79.85 - 2, 1);
  expect(bridge.length + first.width).toBeCloseTo(mm(30), 9);
});
