import { describe, expect, it } from 'vitest';
import { parseExpression } from './expression.ts';

const values: Record<string, number> = { L: 100, w2: 4, m: 3, e1: 7 };
const evaluate = (text: string) => parseExpression(text)((name) => values[name]);

describe('arithmetic', () => {
  it.each([
    ['L / 2 - 1.5 mm', 48.5],
    ['2 * (w2 + 1) / -4', -2.5],
    ['10 - 4 - 3', 3],
    ['62 mil + 1cm + 500 µm', 12.0748],
    ['2 * m + 2 m', 2006],
    ['1e2 + 1.5e-1 m + e1', 257],
    ['max(1, w2, 2) + min(L, 5) + pow(2, 3) + sqrt(w2)', 19],
    ['L * cos(60) + L * sin(30 deg) + atan2(1, 1)', 145],
    ['1,5 mm', 1.5],
    ['−w2 * pi', -4 * Math.PI],
  ])('reads %s', (text, value) => expect(evaluate(text)).toBeCloseTo(value, 9));

  it.each([
    'process.exit(1)',
    'constructor("return 1")()',
    'L.length',
    'L[0]',
    '"text"',
    'L ? 1 : 2',
    'L ^ 2',
    '1; 2',
    'this',
    'true',
    '',
    '(L',
    'L +',
    'sqrt(1, 2)',
    'max()',
    '2 L',
    '5 GHz',
  ])('refuses %s', (text) =>
    expect(() => parseExpression(text)).toThrow(expect.objectContaining({ name: 'InputError' })),
  );
});
