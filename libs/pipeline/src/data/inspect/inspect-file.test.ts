import { InputError } from '@portweave/input';
import { createRandom, scale, type Random } from '@portweave/numerics';
import * as make from '@portweave/patterns/fixtures/pattern-files';
import { describe, expect, it } from 'vitest';
import { BAND, currents, imported, pairField, pairFiles } from '../fixtures/dipole-pair.ts';
import { inspectFile } from './inspect-file.ts';
import type { InspectOptions, PatternInspection, TouchstoneInspection } from './inspection.ts';

const SPHERE = make.scan([0, 180], [0, 360], 15);
const DIPOLE = make.tiltedDipole(0.4);
const codes = (text: string, name: string, options?: InspectOptions) =>
  inspectFile(text, name, options).defects.map(({ code }) => code);
const twoPort = (row: string) => `# MHz S RI R 50\n1 ${row}\n2 ${row}\n3 ${row}`;

describe('a Touchstone file', () => {
  it('shows its matrices at its own reference, and its figures at 50 Ω', () => {
    const found = inspectFile('# MHz S RI R 150\n1 0 0', 'a.s1p') as TouchstoneInspection;
    expect([found.referenceOhms, [...found.s], found.defects]).toEqual([[150], [[[[0, 0]]]], []]);
    expect(found.figures[0]).toMatchObject({
      worstReflectionDb: expect.closeTo(-6.02, 2),
      efficiencyDb: expect.closeTo(-1.25, 2),
    });
  });

  it.each([
    ['0.3 0 0.4 0 0.4 0 0.3 0', {}, []],
    ['0.7 0 0.4 0 0.4 0 0.7 0', {}, ['notPassive']],
    ['0.3 0 0.4 0 0.1 0 0.3 0', {}, ['notReciprocal']],
    ['0.3 0 0.4 0 0 0 0 0', {}, ['halfMeasured']],
    ['0.3 0 0.4 0 0 0 0 0', { assume: 'symmetric' }, []],
    ['0.3 0 0.4 0 0.4 0 0.3 0', { bandHz: [1.5e6, 2.5e6] }, ['tooFewPoints']],
    ['0.3 0 0.4 0 0.4 0 0.3 0', { bandHz: [2e6, 5e6] }, ['bandNotCovered']],
  ] as const)('with rows of %s and %j has the defects %j', (row, options, expected) => {
    expect(codes(twoPort(row), 'a.s2p', options)).toEqual(expected);
  });

  it('is checked against its patterns', () => {
    function paired(files: ReturnType<typeof pairFiles>, names = ['port1.ffd', 'port2.ffd'] as const) {
      return codes(files['pair.s2p'], 'pair.s2p', {
        patterns: names.map((fileName) => ({ fileName, content: files[fileName] })),
      });
    }
    expect(paired(pairFiles())).toEqual([]);
    expect(paired(pairFiles(), ['port1.ffd'] as never)).toEqual(['missingPattern']);
    expect(paired(pairFiles(pairField(BAND.slice(1))))).toEqual(['missingPattern']);
    expect(paired(pairFiles(pairField(BAND, (hz) => scale(currents(hz), 1.5))))).toEqual(['radiatesTooMuch']);
  });
});

describe('a far-field file', () => {
  it('labels directivity, gain and realised gain', () => {
    const figures = (quantity: string) =>
      (inspectFile(make.csvText(DIPOLE, SPHERE, quantity), 'a.csv') as PatternInspection).patterns[0];
    const [directivity, gain] = [expect.closeTo(1.761, 3), expect.closeTo(1.761 - 3.979, 2)];
    expect(figures('realised_gain')).toMatchObject({ peakDirectivityDbi: directivity, peakRealisedGainDbi: gain });
    expect(figures('gain')).toMatchObject({ peakDirectivityDbi: directivity, peakGainDbi: gain });
    expect(figures('gain')).not.toHaveProperty('peakRealisedGainDbi');
  });

  it.each([
    [make.ffdText(DIPOLE, make.scan([-180, 180], [0, 0], 5)), ['singleCut']],
    [make.ffdText(DIPOLE, make.scan([0, 90], [0, 360], 30)), ['partialSphere', 'coarseGrid']],
    [make.ffdText(make.tiltedDipole(2), SPHERE), ['radiatesTooMuch']],
    [make.csvText(DIPOLE, SPHERE).replace(/phase_/g, 'other_'), ['noPhase']],
  ])('has its defects named (%#)', (text, expected) => {
    expect(codes(text, 'a.txt')).toEqual(expected);
  });
});

describe('fuzzing', () => {
  const SMALL = make.scan([0, 180], [0, 360], 45);
  const SEEDS = {
    'a.s2p': `! Port[1] = a\n# GHz S MA R 50\n0.9 .3 10 .4 20 .4 20 .3 10\n! Port Impedance 30 1 30 1\n1.1 .3 10 .4 20 .4 20 .3 10\n! Port Impedance 30 1 30 1\n1 1 .5 0 .4`,
    'a.s3p': '# MHz Z RI R 50\n1000 2 0 .1 0 .1 0\n.1 0 2 0 .1 0\n.1 0 .1 0 2 0',
    'a.ts':
      '[Version] 2.0\n# GHz S DB\n[Number of Ports] 3\n[Number of Frequencies] 1\n[Reference] 40 40\n75\n[Matrix Format] Lower\n[Mixed-Mode Order] D1,2 S3 C1,2\n[Network Data]\n1 -9 0\n-20 0 -9 0\n-20 0 -20 0 -9 0\n[End]',
    'a.ffd': make.ffdText(DIPOLE, SMALL),
    'a.ffs': make.ffsText(DIPOLE, SMALL),
    'a (f=1).txt': make.cstText(DIPOLE, SMALL),
    'a.ffe': make.fekoText(DIPOLE, SMALL, 'Gain', 1, '#Origin: (0, 0, 1)'),
    'a.out': make.necText(DIPOLE, SMALL),
    'a.csv': make.csvText(DIPOLE, SMALL),
    'samples.csv': 'frequency_mhz,sample,port,re,im\n1,1,1,.1,.2\n1,1,2,.1,.3\n1,2,1,.2,.1\n1,2,2,0,0',
  };
  const WORDS = [
    '0',
    '-1',
    '1',
    '-50',
    '1e308',
    '1e99',
    '1e-320',
    '1e-90',
    '99999999999',
    '-inf',
    'NaN',
    '',
    '\n',
    '!',
    '#',
    '[',
    '"',
    ',',
    ';',
    '\0',
    '\ud800',
    '__proto__',
  ];

  function mutate(text: string, random: Random): string {
    const parts = text.split(random.uniform() < 0.7 ? /([\s,]+)/ : /(\n)/);
    // Headers are short, so half of the changes go to the start.
    const place = () => random.integer(random.uniform() < 0.5 ? Math.min(parts.length, 160) : parts.length);
    const change = random.integer(10);
    if (change < 6) parts[place()] = WORDS[random.integer(WORDS.length)];
    else if (change < 9) parts[place()] = parts[place()];
    else return text.slice(0, random.integer(text.length));
    return parts.join('');
  }

  function isFinite(value: unknown): boolean {
    if (typeof value !== 'object' || value === null) return typeof value !== 'number' || Number.isFinite(value);
    return (Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.values(value)).every(isFinite);
  }

  function outcome(work: () => unknown, place: RegExp): string {
    try {
      return isFinite(work()) ? 'result' : 'not finite';
    } catch (error) {
      return error instanceof InputError && place.test(JSON.stringify(error.problems[0]))
        ? 'refusal'
        : String((error as Error).stack);
    }
  }

  it.each(Object.entries(SEEDS))('%s gives a finite result or a located error', (name, seed) => {
    const random = createRandom(seed.length);
    const seen = new Set<string>();
    for (let run = 0; run < Number(process.env.PORTWEAVE_FUZZ_RUNS ?? 300); run++) {
      let text = seed;
      for (let count = 1 + random.integer(3); count > 0; count--) text = mutate(text, random);
      const settings = /\.(s\dp|ts)$/.test(name) ? { touchstone: name } : { touchstone: 'one.s1p', patterns: name };
      const files = { 'one.s1p': '# RI\n1 0 0', [name]: text };
      for (const found of [
        outcome(() => inspectFile(text, name), /"line":\d|not text/),
        outcome(() => imported(settings, files, [1e9]).gram, /"path"/),
      ]) {
        expect(found, text.slice(0, 900)).toMatch(/^(result|refusal)$/);
        seen.add(found);
      }
    }
    expect(seen.size).toBe(2);
  });
});
