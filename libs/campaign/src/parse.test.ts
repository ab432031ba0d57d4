import { InputError } from '@portweave/input';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify, parse } from 'yaml';
import { filesFor, namedPaths } from './named-files.ts';
import { parseCampaign } from './parse.ts';

const PAIR = `name: pair
band: { start: 750 MHz, stop: 0.8 GHz, points: 3 }
antenna:
  type: monopoles
  count: 2
  length: 90.1 mm
  diameter: 3 mm
  spacing: 30 mm
  ground: { shape: disc, diameter: 700 mm }
networks:
  - name: hybrid
    topology: hybrid
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
goals: { efficiency: -1.55 dB, ecc: 0.3 }
`;
const read = (text) => parseCampaign(text, 'pair.yaml');
const swept = (sweep) => read(`${PAIR}sweep:\n  ${sweep}\n`);

describe('a campaign file', () => {
  it('gives bands in Hz with the goals merged in, and the documented defaults', () => {
    const { bands, evaluate } = read(PAIR).specAt(0);
    expect(bands).toMatchObject([{ frequenciesHz: [750e6, 775e6, 800e6], goals: { efficiency: -1.55, ecc: 0.3 } }]);
    expect(evaluate).toMatchObject({ snr: 20, realisations: 10_000, seed: 1 });
  });

  it.each([
    ['as JSON', JSON.stringify(parse(PAIR), null, '\t')],
    ['with a byte-order mark, CRLF and an end-of-file mark', `\uFEFF${PAIR.replaceAll('\n', '\r\n')}\x1a`],
    ['with bare carriage returns', PAIR.replaceAll('\n', '\r')],
    ['indented with tabs', PAIR.replace(/^( {2})+/gm, (spaces) => '\t'.repeat(spaces.length / 2))],
    ['with decimal commas', PAIR.replace(/(\d)\.(\d)/g, '$1,$2')],
    ['with other letter case', PAIR.replace('antenna:', 'Antenna:').replace('monopoles', 'MONOPOLES')],
    ['with µm', PAIR.replace('34 um', '34 µm')],
  ])('reads the same %s', (_, text) => {
    expect(read(text).specAt(0)).toEqual(read(PAIR).specAt(0));
  });

  it.each([
    ['spacing:', 'spaceing:', /^pair\.yaml:8:\d+ {2}antenna\.spaceing is not a setting here\. Did you mean spacing\?/],
    ['90.1 mm', '90.1 MHz', /^pair\.yaml:6:11 {2}antenna\.length is "90\.1 MHz", but MHz measures frequency/],
    ['3 mm', '-3 mm', /^pair\.yaml:7:13 {2}antenna\.diameter is -3 mm\. Use more than 0 mm\./],
    ['type: monopoles', 'type: monopole', /^pair\.yaml:4:9 .*Did you mean monopoles\?/],
    ['topology: hybrid', 'topology: hybird', /^pair\.yaml:12:15 .*Did you mean hybrid\?/],
    ['neltec-9300', 'teflon', /^pair\.yaml:13:\d+ .*substrate is "teflon"\. Use one of: neltec-9300, fr4/],
    ['height: 1.6 mm, ', '', /^pair\.yaml:13:\d+ .*line\.height is missing/],
    ['0.8 GHz', '0.7 GHz', /^pair\.yaml:2:\d+ {2}band\.stop lies below start/],
    ['name: hybrid', 'name: none', /^pair\.yaml:11:11 .*which another design has/],
    ['count: 2', 'count: 2\n  count: 3', /^pair\.yaml:6:3 .*Keep one of the two/],
    ['points: 3', 'points: 5000', /band\.points is 5000\. Use at most 1001/],
    ['ecc: 0.3 }', 'ecc: 0.3 }\nevaluate: { realisations: 1e9 }', /realisations is 1000000000\. Use at most 1000000/],
  ])('locates the fault when %s becomes %s', (from, to, message) => {
    expect(() => read(PAIR.replace(from, to))).toThrow(message);
  });

  it('refuses what is past a limit', () => {
    const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
    expect(() => read(['a0: &a0 [x]', ...levels].join('\n'))).toThrow(/aliases expand to more than 200/);
    expect(() => read('a: &a [*a]')).toThrow(/inside its own anchor/);
    expect(() => read(`a: ${'['.repeat(100)}${']'.repeat(100)}`)).toThrow(/nest more than 32 deep/);
    expect(() => read('['.repeat(200_000))).toThrow(InputError);
    expect(() => read(`# ${'x'.repeat(1e6)}`)).toThrow(/the limit is 1000000/);
    expect(() => swept('antenna.spacing: { from: 1, to: 1e12, step: 1 }')).toThrow(/the limit is 100000/);
  });

  it('gives a campaign or a located error for damaged text and for any value', () => {
    const expectLocated = (text) => {
      let fault;
      try {
        read(text).specAt(0);
      } catch (error) {
        fault = error;
      }
      expect(fault === undefined || (fault instanceof InputError && /^pair\.yaml:\d+/.test(fault.message)), text).toBe(
        true,
      );
    };
    const source = `${PAIR}sweep:\n  antenna.spacing: { from: 30, to: 40, step: 5 }\n`;
    const scrap = fc.string({ unit: fc.constantFrom(...'{}[]:,&*!|>-#"\'\n\t 019.e%?<'), maxLength: 4 });
    fc.assert(
      fc.property(fc.nat(source.length), fc.nat(12), scrap, (at, cut, text) =>
        expectLocated(source.slice(0, at) + text + source.slice(at + cut)),
      ),
      { seed: 1, numRuns: 600 },
    );
    fc.assert(
      fc.property(fc.constantFrom('band', 'antenna', 'networks', 'goals', 'sweep'), fc.jsonValue(), (key, value) =>
        expectLocated(stringify({ ...parse(PAIR), [key]: value })),
      ),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('a sweep', () => {
  it('is the product of its paths, the last running fastest', () => {
    const campaign = swept(
      'antenna.spacing: [3 cm, 100]\n  networks.hybrid.line.height: { from: 1 mm, to: 1.2, step: 0.1 }',
    );
    expect(campaign.pointCount).toBe(6);
    expect(campaign.units).toEqual({ 'antenna.spacing': 'mm', 'networks.hybrid.line.height': 'mm' });
    expect(campaign.parametersAt(2)).toEqual({ 'antenna.spacing': 30, 'networks.hybrid.line.height': 1.2 });
    expect(campaign.specAt(4)).toMatchObject({ antenna: { spacing: 100 }, networks: [{ line: { height: 1.1 } }] });
  });

  it('lets an impossible value fail alone, at its own line', () => {
    const campaign = swept('antenna.spacing: [30, -5]');
    expect(campaign.specAt(0).antenna.spacing).toBe(30);
    expect(() => campaign.specAt(1)).toThrow(/^pair\.yaml:16:25 {2}antenna\.spacing is -5 mm/);
  });

  it.each([
    ['antenna.spasing: [30]', /:16:\d+ .*Did you mean spacing/],
    ['antenna.spacing: [30, 40 MHz]', /:16:25 .*measures frequency/],
    ['antenna.spacing: { from: 30, to: 20, step: 5 }', /never leads from 30 to 20/],
    ['networks.other.line.height: [1]', /has no entry "other"\. Use one of: hybrid/],
    ['antenna.spacing: [1,5 mm, 2,5 mm]', /could be one value or two/],
    ['__proto__.polluted: [1]', /cannot be swept/],
  ])('refuses %s', (sweep, message) => {
    expect(() => swept(sweep)).toThrow(message);
  });

  it('names each data file once, and gives a step only its own', () => {
    const campaign = read(`band: { start: 1, stop: 2 }
antenna: { type: imported, touchstone: a.s2p }
sweep: { antenna.touchstone: [b.s2p, c.s2p, b.s2p] }`);
    expect(namedPaths(campaign).map(({ written }) => written)).toEqual(['b.s2p', 'c.s2p']);
    expect(filesFor(campaign.specAt(1).antenna, { 'b.s2p': 1, 'c.s2p': 2 })).toEqual({ 'c.s2p': 2 });
  });
});
