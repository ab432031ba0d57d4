import { expect, it } from 'vitest';
import { parseQuantity } from './units.ts';

it.each([
  ['90.1 mm', 'length', 90.1],
  ['62 mil', 'length', 1.5748],
  ['34 µm', 'length', 0.034],
  ['34μm', 'length', 0.034],
  ['1,6 mm', 'length', 1.6],
  ['12', 'length', 12],
  ['0.775 GHz', 'frequency', 775],
  ['7.5e8 hz', 'frequency', 750],
  ['0,775 GHZ', 'frequency', 775],
  ['−1.55 dB', 'level', -1.55],
  ['0.073 ns', 'time', 73],
  ['50 Ω', 'resistance', 50],
  ['1.2 k\u2126', 'resistance', 1200],
  ['5 %', 'ratio', 0.05],
])('reads %s', (written, kind, value) => {
  expect(parseQuantity(written, kind)).toBe(value);
});

it.each([
  ['30 MHz', /MHz measures frequency, not length\. Use mm/],
  ['30 furlongs', /furlongs is not a known unit/],
  ['wide', /not a number with a unit/],
  ['1,500 mm', /thousands or decimals\. Write 1500 or 1\.500/],
  ['1e999 mm', /too large/],
])('refuses %s as a length', (written, message) => {
  expect(() => parseQuantity(written, 'length')).toThrow(message);
});
