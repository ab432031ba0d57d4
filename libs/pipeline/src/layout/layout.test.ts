import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkCampaign } from '../check.ts';
import { exportPoint } from '../export-point.ts';
import { runPoint } from '../run-point.ts';

const files = { 'pair.s2p': readFileSync(new URL('../../../../examples/data/monopoles-30mm.s2p', import.meta.url)) };
const imported = { type: 'imported', touchstone: 'pair.s2p', spacing: 30 };
const slots = {
  type: 'slots',
  board: { length: 120, width: 45, substrate: 'neltec-9300', height: 0.8 },
  s1: 43.4,
  s2: 14.5,
  d: 26,
  b: 7.3,
  w: 5,
  accuracy: 'draft',
};
const stripline = { type: 'stripline', substrate: 'neltec-9300', height: 1.6 };
const microstrip = { type: 'microstrip', substrate: 'neltec-9300', height: 0.8 };
const line = (width: number, length: number) => ({ line: { width, length } });
const published = [
  line(2.32, 79.85),
  { bridge: { width: 7.59 } },
  line(3.38, 83.97),
  { bridge: { width: 2.17 } },
  line(0.95, 10),
];

function check(network: object, antenna: object = imported) {
  const campaign = {
    band: { start: 750, stop: 800, points: 5 },
    antenna,
    networks: [{ name: 'n', ...network }],
    evaluate: { realisations: 200 },
  };
  return checkCampaign({ text: JSON.stringify(campaign), fileName: 'campaign.json', files });
}

async function run(network: object, antenna?: object) {
  const bundle = await runPoint(check(network, antenna).point);
  return { bundle, layout: bundle.designs[1].layout!, result: bundle.result.designs[1] };
}

const LAYOUT_FORMATS = ['svg', 'dxf', 'gerber', 'kicad', 'parts', 'spice'];

describe('layout settings', () => {
  it.each([
    [{ line: { type: 'ideal' }, verify: 'fullWave' }, imported, /verify needs copper/],
    [{ line: stripline, corrections: 1 }, imported, /Add verify: fullWave/],
    [{ line: stripline, outline: { length: 90, width: 30 } }, imported, /ports span 30 mm .* more than 30.6 mm/],
    [{ line: microstrip, outline: 'antenna' }, imported, /imported antenna has no board/],
    [{ line: stripline, outline: 'antenna' }, slots, /type: microstrip, .* height: 0.8 mm/],
    [{ line: microstrip, outline: 'antenna', connector: { delay: 70 } }, slots, /has no connector/],
  ])('refuses %j at once', (network, antenna, message) => {
    expect(() => check({ topology: 'hybrid', ...network }, antenna)).toThrow(message);
  });
});

describe('a design', () => {
  it('is laid out and exported in every format, and with ideal lines only as SPICE', async () => {
    const names = async (network: object) =>
      exportPoint((await run(network)).bundle, LAYOUT_FORMATS).map(({ name }) => name.replace('n/', ''));
    expect(await names({ line: microstrip, sections: published })).toEqual([
      'layout.svg',
      'layout.dxf',
      'copper-top.gbr',
      'copper-bottom.gbr',
      'outline.gbr',
      'plated.drl',
      'network.kicad_mod',
      'parts.csv',
      'network.cir',
    ]);
    expect(await names({ line: { type: 'ideal' }, sections: [{ line: { impedance: 30, length: 90 } }] })).toEqual([
      'network.cir',
    ]);
  });

  it('is optimised into its outline, with its bends in its sections', async () => {
    const { layout, result } = await run({
      topology: 'hybrid',
      line: stripline,
      connector: { delay: 73 },
      outline: { length: 70, width: 60 },
      optimise: { effort: 0.25 },
    });
    expect(layout.violations).toEqual([]);
    expect(layout.size.length).toBeLessThanOrEqual(70);
    expect(layout.size.width).toBeLessThanOrEqual(60);
    expect(result.sections.some((section) => section.line?.bends)).toBe(true);
    expect(result.worst.efficiencyDb).toBeGreaterThan(-2.2);
  });

  it('keeps its figures when it does not fit, and says by how much', async () => {
    const { result } = await run({ line: stripline, sections: published, outline: { length: 50, width: 40 } });
    expect(result.notes.join(' ')).toMatch(/[\d.]+ mm too long for the 50 × 40 mm outline/);
    expect(result.mean.efficiencyDb).toBeLessThan(0);
  });

  it('is verified, and its copper corrected toward its circuit', async () => {
    const { result } = await run({
      topology: 'hybrid',
      line: stripline,
      connector: { delay: 73 },
      junctions: 'plain',
      verify: 'fullWave',
      corrections: 2,
    });
    const { rounds, circuit, fullWave, corrections, byFrequency } = result.verification!;
    expect(circuit.efficiencyDb).toBeCloseTo(result.mean.efficiencyDb, 9);
    expect(rounds.map(({ kept }) => kept)).toEqual([false, false, true]);
    expect(circuit.worstEfficiencyDb - fullWave.worstEfficiencyDb).toBeLessThan(
      (circuit.worstEfficiencyDb - rounds[0].worstEfficiencyDb) / 2,
    );
    expect(corrections.length).toBeGreaterThan(0);
    expect(byFrequency[0].fullWave.networkS).toHaveLength(4);
  });

  it("is solved together with its antennas: 50 Ω lines and a large capacitor leave the pair's efficiency as it is", async () => {
    const sections = [line(1.97, 8), { series: { capacitance: 100 } }, line(1.97, 4)];
    const { layout, result } = await run({ line: microstrip, sections, outline: 'antenna', verify: 'fullWave' }, slots);
    expect([layout.board, layout.violations, result.verification?.solved]).toEqual(['antenna', [], 'withAntennas']);
    expect(Math.abs(result.verification!.gainOverBareDb)).toBeLessThan(0.15);
    expect(result.verification!.largestDifference).toBeLessThan(0.08);
  });
});
