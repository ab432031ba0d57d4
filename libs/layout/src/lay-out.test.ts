import type { Board, Circuit } from '@portweave/networks';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { antennaBoardOf } from './antenna-board.ts';
import type { LayoutDrawing } from './drawing.ts';
import { unitedCopper } from './export/annotations.ts';
import {
  bridge,
  circuitOf,
  COUPLED,
  HYBRID,
  line,
  MICROSTRIP,
  MIXED,
  mm,
  RULES,
  SLOT_BOARD,
  stub,
} from './fixtures/circuits.ts';
import { randomCircuit } from './fixtures/random.ts';
import { boxAround } from './geometry/points.ts';
import { areaOf, solid } from './geometry/polygons.ts';
import { layOut } from './lay-out.ts';
import { roomAt, type Place } from './place.ts';

const FREE: Place = { rules: RULES };
const ON_BOARD: Place = { rules: RULES, antenna: antennaBoardOf(SLOT_BOARD, RULES) };
const within = (length: number, width: number): Place => ({
  rules: RULES,
  outline: { length: mm(length), width: mm(width) },
});

const draw = (circuit: Circuit, place = FREE) => layOut(circuit, circuit.technology as Board, place).drawing;
const brokenRules = (drawing: LayoutDrawing) => drawing.violations.map(({ rule }) => rule);

/** A strip's area is width × length, less half a square for each mitre: so the copper itself tells its length. */
function expectTrueLengths(folded: Circuit, { copper }: LayoutDrawing) {
  folded.sections.forEach((section, index) => {
    if (!(
      'end' in section ||
      section.kind === 'line' ||
      section.kind === 'across' ||
      (section.kind === 'bridge' && !section.stub)
    ))
      return;
    const copies = 'between' in section ? 1 : (section.lanes?.length ?? folded.ports);
    const strips = copper.filter((piece) => piece.section === index && ['line', 'stub', 'bridge'].includes(piece.kind));
    const width = section.width * 1000;
    const length = areaOf(strips.map(({ points }) => solid(points))) / copies / width + (section.bends! * width) / 2;
    expect(length, `section ${index + 1}`).toBeCloseTo(section.length * 1000, 1);
  });
}

describe('a network on its own board', () => {
  it('lays the published hybrid out 184 mm long, as one ring with a launch at each port', () => {
    const drawing = draw(HYBRID);
    expect(Math.abs(drawing.size.length - 184)).toBeLessThan(0.5);
    expect(drawing.violations).toEqual([]);
    expect(drawing.ports.map(({ name }) => name)).toEqual(['G1', 'G2', 'A1', 'A2']);
    expect(drawing.ports[3].at[1] - drawing.ports[2].at[1]).toBeCloseTo(30, 6);
    expect(
      unitedCopper(drawing)
        .map(({ holes }) => holes.length)
        .sort(),
    ).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 1]);
    expect(drawing.vias).toHaveLength(16);
  });

  it('brings coupled lines to their gap in curves of the written length, and apart again', () => {
    const drawing = draw(COUPLED);
    const [lower, upper] = drawing.copper
      .filter(({ kind }) => kind === 'coupled')
      .map(({ points }) => boxAround(points));
    expect(upper.bottom - lower.top).toBeCloseTo(0.7, 5);
    expect(drawing.ports[1].at[1] - drawing.ports[0].at[1]).toBeCloseTo(30, 5);
    expect(drawing.violations).toEqual([]);
    expectTrueLengths(roomAt(FREE).fold(COUPLED), drawing);
  });

  it('gives parts their pads and names, and grounds shunt parts and shorted stubs', () => {
    const drawing = draw(MIXED);
    expect(drawing.parts.map(({ reference, value }) => `${reference} ${value}`)).toEqual([
      'L1 8.2 nH',
      'L2 8.2 nH',
      'C1 3.3 pF',
      'C2 3.3 pF',
      'L3 8.2 nH',
    ]);
    expect(drawing.vias).toHaveLength(16 + 4);
    expect(drawing.violations).toEqual([]);
  });

  it('levels three unequal lanes at their bridges', () => {
    const lanes = [40, 33, 30].map((length, lane) => line(2, length, { lanes: [lane] }));
    const circuit = circuitOf(
      [line(2, 20), stub(1.5, 60), ...lanes, bridge(1), bridge(1, NaN, { between: [1, 2] }), line(2, 10)],
      MICROSTRIP,
      [30, 30],
    );
    const folded = roomAt(FREE).fold(circuit);
    expect(draw(folded).violations).toEqual([]);
    expectTrueLengths(folded, draw(folded));
  });

  it('spaces the lanes by the first bridge when the antenna does not', () => {
    const { ports } = draw({ ...circuitOf([line(2, 20), bridge(1, 12), line(2, 10)]), spacings: undefined });
    expect(ports[3].at[1] - ports[2].at[1]).toBeCloseTo(14, 6);
  });
});

describe('folding', () => {
  it('bends nothing that fits straight, and keeps bends that are written', () => {
    const bendsIn = (circuit: Circuit) =>
      roomAt(within(200, 60))
        .fold(circuit)
        .sections.map((section) => 'bends' in section && section.bends);
    expect(bendsIn(HYBRID)).toEqual([0, 0, 0, 0, 0]);
    expect(bendsIn(circuitOf([line(2, 80, { bends: 8 }), line(1, 10)]))).toEqual([8, 0]);
  });

  it('says by how much a network is too long, and fits when given that much', () => {
    const [violation] = draw(HYBRID, within(50, 40)).violations;
    expect(violation.rule).toBe('outline');
    expect(violation.message).toMatch(/is [\d.]+ mm too long for the 50 × 40 mm outline/);
    expect(draw(HYBRID, within(50 + violation.by + 0.01, 40)).violations).toEqual([]);
    expect(brokenRules(draw(HYBRID, within(50 + violation.by - 0.1, 40)))).toEqual(['outline']);
  });

  it.each([
    ['an outline', within(70, 60), 30],
    ["an antenna's board", ON_BOARD, 89.4],
    ['a large outline', within(1000, 1000), 30],
  ])('draws whatever it says fits %s within the rules, at its true lengths', (_, place, spacing) => {
    const room = roomAt(place);
    const fitting = fc
      .sample(randomCircuit(spacing), { seed: 7, numRuns: 300, unbiased: true })
      .filter((circuit) => room.overflow(circuit) <= 0);
    expect(fitting.length).toBeGreaterThan(20);
    for (const folded of fitting.map((circuit) => room.fold(circuit))) {
      const drawing = draw(folded, place);
      expect(room.overflow(folded)).toBeLessThan(4e-6);
      expect(drawing.violations).toEqual([]);
      expect(drawing.size.length).toBeLessThan((place.outline?.length ?? 0.12) * 1000 + 0.005);
      expect(drawing.size.width).toBeLessThan((place.outline?.width ?? 0.045) * 1000 + 0.005);
      expectTrueLengths(folded, drawing);
    }
  });

  it('draws any circuit, fitting or not, with finite copper', () => {
    for (const circuit of fc.sample(randomCircuit(8), { seed: 3, numRuns: 60, unbiased: true }))
      expect(
        draw(circuit)
          .copper.flatMap(({ points }) => points.flat())
          .every(Number.isFinite),
      ).toBe(true);
  });
});

describe('the design rules', () => {
  it('finds a narrow line and a narrow gap, with the amount', () => {
    const { violations } = draw(COUPLED, { rules: { ...RULES, width: mm(1), gap: mm(0.8) } });
    expect(violations.find(({ rule }) => rule === 'width')?.by).toBeCloseTo(0.05, 5);
    expect(violations.find(({ rule }) => rule === 'gap')?.by).toBeCloseTo(0.1, 5);
  });

  it('finds a bridge that crosses a lane', () => {
    const circuit = circuitOf([line(2, 10), bridge(1, NaN, { between: [0, 2] }), line(2, 10)], MICROSTRIP, [20, 20]);
    expect(brokenRules(draw(circuit))).toContain('crossing');
  });

  it("finds copper over a slot and past the board's edge", () => {
    const sections = [line(2, 8), { ...stub(1, 50), bends: 0 }, stub(1, 5), line(8, 40, { bends: 0 })];
    expect(brokenRules(draw(circuitOf(sections, MICROSTRIP, [89.4]), ON_BOARD))).toEqual(
      expect.arrayContaining(['outline', 'edge', 'slot']),
    );
  });
});

describe("an antenna's board", () => {
  it('offers the ground between the slots, on the roomier side of the ports', () => {
    const { site, layer, frame } = ON_BOARD.antenna!;
    expect([layer, site.sideways]).toEqual(['top', true]);
    expect(frame.u[1]).toBeCloseTo(-1, 9);
    expect(site.length).toBeCloseTo(mm(26 - 0.3), 9);
    expect(site.high - site.low).toBeCloseTo(mm(107.7 - 12.3 - 1.6), 9);
  });

  it('joins the network to both feeds, on whichever face they are', () => {
    const { top, bottom, ...board } = SLOT_BOARD.board!;
    const antenna = antennaBoardOf({ ...SLOT_BOARD, board: { ...board, top: bottom, bottom: top } }, RULES);
    const drawing = draw(
      circuitOf([line(2.3, 51), bridge(1.1, 27.4), line(2.7, 63), bridge(1, 41.6), line(2, 4)], MICROSTRIP, [89.4]),
      { rules: RULES, antenna },
    );
    const [whole, ...others] = unitedCopper({ copper: drawing.copper.filter(({ kind }) => kind !== 'launch') });
    expect([drawing.layer, drawing.violations, others]).toEqual(['bottom', [], []]);
    expect(boxAround(whole.points)).toMatchObject({ left: 0, right: 120 });
  });

  it('is refused where it cannot hold a network', () => {
    expect(() => antennaBoardOf({ ...SLOT_BOARD, board: undefined }, RULES)).toThrow(/has no printed board/);
    expect(() => antennaBoardOf({ ...SLOT_BOARD, ports: SLOT_BOARD.ports.slice(1) }, RULES)).toThrow(
      /two or more ports/,
    );
    expect(() => antennaBoardOf(SLOT_BOARD, { ...RULES, edge: mm(30) })).toThrow(/only 26 mm of unbroken ground/);
  });
});
