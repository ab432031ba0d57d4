import { createRandom, times } from '@portweave/numerics';
import { writeTouchstone } from '@portweave/rf';
import { randomLoad } from '@portweave/networks/fixtures/samples';
import { describe, expect, it } from 'vitest';
import { plainContext, type StepContext } from '../step.ts';
import { designsOf, designWith, exampleData, HYBRID, MICROSTRIP, pointWith, STRIPLINE } from './fixtures/designs.ts';

const GOALS = { goals: { efficiency: -1.55, ecc: 0.3 } };
const IDEAL = { type: 'ideal' };
const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);

describe('a topology', () => {
  it('reaches the same hybrid from ten seeds, and blames the losses for the missed goal', async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const { worst, notes } = await designWith(HYBRID, { ...GOALS, evaluate: { seed, realisations: 100 } });
      expect(worst.efficiencyDb).toBeGreaterThan(-1.88);
      expect(worst.ecc).toBeLessThan(0.3);
      expect(notes[0]).toMatch(/goals.efficiency is missed.*-1.47 dB without the network's losses/);
    }
  });

  it('gives sections that build the same design again', async () => {
    const design = await designWith({ ...HYBRID, topology: 'coupled-lines' }, GOALS);
    const again = await designWith({ ...HYBRID, topology: undefined, sections: design.sections }, GOALS);
    expect(again.byFrequency).toEqual(design.byFrequency);
  });

  it('keeps a goal that costs efficiency, and names it', async () => {
    const { worst, notes } = await designWith({ ...HYBRID, topology: 'transformer' }, { goals: { ecc: 0.3 } });
    expect(worst.ecc).toBeLessThanOrEqual(0.3);
    expect(worst.ecc).toBeGreaterThan(0.299);
    expect(notes[0]).toMatch(/less efficient than the bare antenna.*because of goals.ecc/);
  });

  it('keeps return loss and isolation', async () => {
    const { worst, goalsMet } = await designWith(HYBRID, { goals: { returnLoss: 11, isolation: 5 } });
    expect(goalsMet).toBe(true);
    expect(worst.returnLossDb).toBeCloseTo(11, 1);
  });

  it('reports goals that are out of reach, with what holds them back', async () => {
    const { goalsMet, notes, worst } = await designWith(HYBRID, { goals: { efficiency: -0.2, isolation: 60 } });
    expect(goalsMet).toBe(false);
    expect(worst.efficiencyDb).toBeGreaterThan(-4);
    expect(notes.join()).toMatch(/The antenna holds it back.*Q 76.*goals.isolation is missed.*compromise/);
  });

  it('gives each band its own goal', async () => {
    const bands = [
      { start: 750, stop: 760, points: 3, goals: { efficiency: -1.2 } },
      { start: 840, stop: 860, points: 3, goals: { efficiency: -4 } },
    ];
    const { goalsMet, byFrequency } = await designWith(HYBRID, { bands });
    expect(goalsMet).toBe(true);
    expect(byFrequency[5].efficiencyDb).toBeLessThan(-1.2);
  });

  it('trades efficiency for capacity when asked', async () => {
    const slots = { band: { start: 770, stop: 820 } };
    const files = { 'antenna.s2p': exampleData('slots-120x45.s2p') };
    const network = { topology: 'hybrid', line: IDEAL };
    const efficient = await designWith(network, slots, files);
    const capacious = await designWith(network, { ...slots, goals: { maximise: 'capacity' } }, files);
    expect(capacious.mean.capacityLoss).toBeLessThan(efficient.mean.capacityLoss - 0.1);
    expect(capacious.worst.efficiencyDb).toBeLessThan(efficient.worst.efficiencyDb);
  });

  it('can be optimised without losses on S-parameters, and is still judged with them', async () => {
    const { worst, notes } = await designWith({ ...HYBRID, optimise: { figures: 'sParameters', losses: 'none' } });
    expect(worst.efficiencyDb).toBeLessThan(-1.83);
    expect(notes[0]).toContain('The optimiser saw a worst efficiency of -1.47 dB');
  });

  it.each([2, 3])('gives each of %i unlike ports its own widths', async (ports) => {
    const { frequenciesHz, s } = randomLoad(ports, createRandom(5));
    const files = { [`a.s${ports}p`]: bytes(writeTouchstone({ frequenciesHz, s, referenceOhms: 50 })) };
    const antenna = { type: 'imported', touchstone: `a.s${ports}p`, spacing: 30 };
    const own = await designWith(
      { topology: 'hybrid', line: MICROSTRIP, optimise: { effort: 0.3 } },
      { antenna },
      files,
    );
    const free = { width: { min: 0.2, max: 8 } };
    const sections = times(2, () => [{ line: { ...free, length: { min: 2, max: 140 } } }, { bridge: free }]).flat();
    const alike = await designWith({ sections, line: MICROSTRIP, optimise: { effort: 0.5 } }, { antenna }, files);
    const [first, second] = own.sections.map(({ line }) => line);
    expect([first?.ports, second?.ports, first?.length]).toEqual([[1], [2], second?.length]);
    expect(own.worst.efficiencyDb).toBeGreaterThan(alike.worst.efficiencyDb);
  });
});

describe('parts', () => {
  const across = (part: object): object => ({
    line: MICROSTRIP,
    sections: [{ across: part }, { line: { width: { min: 0.2, max: 4 }, length: { min: 2, max: 60 } } }],
  });
  const capacitance = { min: 0.5, max: 10 };

  it('snap to a series at little cost', async () => {
    const any = await designWith({ ...across({ capacitance }), parts: { values: 'any' } });
    const stock = await designWith({ ...across({ capacitance }), parts: { values: 'E6' } });
    expect([0.68, 1, 1.5, 2.2, 3.3]).toContain(stock.sections[0].across?.capacitance);
    expect(any.worst.efficiencyDb - stock.worst.efficiencyDb).toSatisfy((loss: number) => loss >= 0 && loss < 0.3);
  });

  it('are picked from a folder as they are from a series', async () => {
    const fileOf = (picofarads: number): Uint8Array => {
      const rows = times(11, (k) => 750 + 5 * k).map(
        (mhz) => `${mhz} 0 ${-1e6 / (2 * Math.PI * mhz * picofarads * 50)}`,
      );
      return bytes(['# MHz Z RI R 50', ...rows].join('\n'));
    };
    const files = Object.fromEntries(
      [3.3, 0.68, 1, 10, 1.5, 2.2].map((value) => [`parts/${value}.s1p`, fileOf(value)]),
    );
    const picked = await designWith(across({ folder: 'parts' }), {}, files);
    const stock = await designWith({ ...across({ capacitance, q: 1e9, selfResonance: 1e9 }), parts: { values: 'E6' } });
    expect(picked.sections[0].across?.touchstone).toBe(`parts/${stock.sections[0].across?.capacitance}.s1p`);
    expect(picked.worst.efficiencyDb).toBeCloseTo(stock.worst.efficiencyDb, 3);
  });
});

describe('yield', () => {
  const goals = { goals: { efficiency: -1.88 } };
  const tolerance = { samples: 400, etching: 0, height: 0, thickness: 0 };

  it('follows the boards at the ends of the tolerance', async () => {
    const design = await designWith({ ...HYBRID, tolerance }, goals);
    const onBoard = async (permittivity: number): Promise<number> => {
      const line = { ...STRIPLINE, substrate: { permittivity, lossTangent: 0.0023 } };
      return (await designWith({ ...HYBRID, topology: undefined, sections: design.sections, line })).worst.efficiencyDb;
    };
    const worst = Math.min(await onBoard(2.96), await onBoard(3.04));
    const { sensitivities, worstEfficiencyDb, yield: share } = design.tolerance!;
    expect(sensitivities[0].quantity).toBe('permittivity');
    expect(sensitivities[0].efficiencyDb).toBeCloseTo(worst - design.worst.efficiencyDb, 6);
    expect(Math.min(...worstEfficiencyDb)).toBeCloseTo(worst, 1);
    expect(share).toBe(worstEfficiencyDb.filter((each) => each >= -1.88).length / 400);
  });

  it('rises when it is optimised for', async () => {
    const tight = { goals: { efficiency: -1.91 } };
    const plain = await designWith({ ...HYBRID, tolerance }, tight);
    const centred = await designWith({ ...HYBRID, tolerance, optimise: { yield: true } }, tight);
    expect(centred.tolerance!.yield).toBeGreaterThan(plain.tolerance!.yield + 0.1);
  });
});

describe('a search', () => {
  it('returns a front of full designs within its size and part count', async () => {
    const search = { maxParts: 5, maxSize: { length: 30, width: 30 } };
    const designs = await designsOf(pointWith({ topology: 'search', search, optimise: { effort: 0.2 } }, GOALS));
    expect(designs.map(({ name }) => name).slice(0, 2)).toEqual(['net 1', 'net 2']);
    expect(designs[0].worst.efficiencyDb).toBeGreaterThan(-2.5);
    designs.forEach(({ size, partCount, worst }, rank) => {
      expect([size!.length <= 30, size!.width <= 30, partCount! <= 5, worst.ecc <= 0.3]).not.toContain(false);
      const beats = (better: (typeof designs)[0]): boolean =>
        better.size!.length <= size!.length && better.partCount! <= partCount!;
      expect(designs.slice(0, rank).filter(beats)).toEqual([]);
    });
  });

  it('goes on from its checkpoints to the same designs', async () => {
    const point = pointWith({ topology: 'search', line: IDEAL, search: { maxParts: 3 }, optimise: { effort: 0.2 } });
    const saved: string[] = [];
    const keeping = (replayed: number): StepContext => {
      let count = 0;
      const remember = async <T>(_key: string, work: () => T | Promise<T>): Promise<T> => {
        if (count++ >= replayed) saved[count - 1] = JSON.stringify(await work());
        return JSON.parse(saved[count - 1]) as T;
      };
      return { ...plainContext(), remember };
    };
    const whole = await designsOf(point, keeping(0));
    expect(saved.length).toBeGreaterThan(10);
    expect(await designsOf(point, keeping(11))).toEqual(whole);
  });
});
