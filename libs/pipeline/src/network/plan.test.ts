import { expect, it } from 'vitest';
import { designWith, HYBRID, MICROSTRIP, pointWith, STRIPLINE } from './fixtures/designs.ts';

const written = (section: object, line: object = STRIPLINE): object => ({ line, sections: [section] });
const NO_SPACING = { antenna: { type: 'imported', touchstone: 'antenna.s2p' } };
const ONE_PORT = { antenna: { type: 'imported', touchstone: 'antenna.s2p', ports: [1] } };

it.each<[object, object, RegExp]>([
  [HYBRID, NO_SPACING, /has a bridge.*Add antenna.spacing/],
  [written({ bridge: { width: 2 } }), NO_SPACING, /has no length.*Add antenna.spacing/],
  [HYBRID, ONE_PORT, /does not suit an antenna with 1 port/],
  [written({ line: { impedance: 200, length: 5 } }), {}, /200 Ω cannot be made.*0.1 mm.*give 113 down to/],
  [written({ line: { width: 0.05, length: 5 } }), {}, /width is 0.05 mm, but rules.width/],
  [written({ line: { width: 150, length: 5 } }), {}, /resonates across its width/],
  [written({ line: { length: 5 } }), {}, /needs a width or an impedance/],
  [written({ line: { width: 1, length: 5 } }, { type: 'ideal' }), {}, /ideal lines have no width/],
  [written({ stub: { width: 1, length: 5, ports: [3] } }), {}, /names port 3, but the antenna has 2 ports/],
  [written({ bridge: { width: 1, between: [1, 1] } }), {}, /names one port twice/],
  [written({ series: { inductance: 1, capacitance: 1 } }), {}, /needs exactly one of/],
  [written({ series: { inductance: { min: 4.8, max: 5 } } }), {}, /No E24 value lies in this range/],
  [written({ coupled: { evenImpedance: 30, oddImpedance: 60, length: 5 } }, { type: 'ideal' }), {}, /Swap them/],
  [{ ...HYBRID, line: { ...MICROSTRIP, height: 45 } }, {}, /line.height is 45 mm.*thinner board/],
  [{ ...HYBRID, line: { ...STRIPLINE, thickness: 0.9 } }, {}, /line.thickness is 0.9 mm/],
  [{ topology: 'search', search: { maxSize: { length: 8 } } }, {}, /leads take 10 mm.*at least 11.5 mm/],
  [{ topology: 'search', search: { maxParts: 1, use: ['lines'] } }, {}, /simplest circuit.*has 2 parts/],
])('refuses %j before anything is solved', (network, more, message) => {
  expect(() => pointWith(network, more)).toThrow(message);
});

it('refuses what the port spacing cannot hold', async () => {
  const sections = [{ line: { width: 31, length: 5 } }, { bridge: { width: 1 } }];
  await expect(designWith({ line: STRIPLINE, sections })).rejects.toThrow('The ports are 30 mm apart');
  const search = { maxSize: { width: 20 } };
  await expect(designWith({ topology: 'search', search })).rejects.toThrow('the outer ports are 30 mm apart');
});

it('refuses an antenna that radiates nothing', async () => {
  const files = {
    'antenna.s2p': new TextEncoder().encode('# MHz S RI R 50\n700 1 0 0 0 0 0 1 0\n900 1 0 0 0 0 0 1 0'),
  };
  await expect(designWith(HYBRID, {}, files)).rejects.toThrow(/cannot be matched: it radiates at most/);
});

it('resolves a bridge to the spacing less the line before it, and needs no spacing without one', async () => {
  const line = { line: { width: 2.32, length: 79.85 } };
  const { sections } = await designWith({ line: STRIPLINE, sections: [line, { bridge: { width: 7.59 } }] });
  expect(sections).toEqual([line, { bridge: { width: 7.59, length: 27.68 } }]);
  expect((await designWith({ ...HYBRID, topology: 'transformer' }, NO_SPACING)).sections).toHaveLength(2);
});
