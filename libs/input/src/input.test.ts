import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CsvReader, writeCsv } from './csv.ts';
import { checkFileSize, decodeText, Lines, NumberList, NumberReader } from './index.ts';

const TEXT = 'width: 34 µm\nname: “Antenne é”\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16 without a mark', utf16(TEXT)],
    ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
    ['Windows-1252', Buffer.from(TEXT.replace('“', '\x93').replace('”', '\x94'), 'latin1')],
    ['UTF-8 with a stray byte', Buffer.from(Buffer.from(TEXT).toString('latin1').replace('Âµ', 'µ'), 'latin1')],
    ['Windows line ends', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['old Macintosh line ends', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['a DOS end-of-file mark', Buffer.from(`${TEXT}\x1a`)],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'a.yaml')).toBe(TEXT);
  });

  it('refuses what is not text, or too large', () => {
    expect(() => decodeText(Uint8Array.of(80, 75, 3, 4, 0, 0, 8, 9), 'a.zip')).toThrow(/^a\.zip.*not text/);
    expect(() => checkFileSize(300e6, 'a.s2p')).toThrow(/300 MB, and the limit is 256 MB/);
  });
});

describe('Lines', () => {
  it('counts lines under mixed line ends', () => {
    const lines = new Lines('a\r\n\r\n b\rc\n\nd', 'f');
    expect([1, 2, 3, 4].map(() => [lines.next(), lines.number])).toEqual([
      ['a', 1],
      ['b', 3],
      ['c', 4],
      ['d', 6],
    ]);
  });
});

describe('NumberReader', () => {
  function read(line: string) {
    const list = new NumberList();
    new NumberReader(new Lines('', 'f')).readInto(list, line);
    return [...list.values()];
  }

  it('rounds exactly as the language does', () => {
    const written = fc
      .tuple(fc.double({ min: -1e30, max: 1e30, noNaN: true }), fc.integer({ min: 0, max: 18 }), fc.boolean())
      .map(([value, digits, fixed]) => (fixed ? value.toFixed(digits) : value.toExponential(digits)));
    fc.assert(
      fc.property(written, (text) => read(`0.5 ${text}`)[1] === Number(text)),
      { seed: 1, numRuns: 5000 },
    );
  });

  it('takes decimal commas, Fortran exponents and a typographic minus', () => {
    expect(read('1,5\t-2,5E+003 1,0D-2 −3 +,5')).toEqual([1.5, -2500, 0.01, -3, 0.5]);
  });

  it.each(['0.5 1,234', '1.2.3', '0x10', 'NaN', '1e999', '1e', '-'])('refuses %s', (line) => {
    expect(() => read(line)).toThrow(/^f:1/);
  });
});

describe('CSV', () => {
  function rowsOf(text: string) {
    const table = CsvReader.find(text, 'a.csv', [/^freq/, /^thetadeg$/])!;
    const [hz, theta, rows] = [table.frequencyColumn()!, table.column('thetadeg')!, [] as number[][]];
    while (table.next()) rows.push([hz(), table.number(theta)]);
    return rows;
  }

  it.each([
    'frequency_hz,theta_deg\n2400000000,7.5',
    'sep=;\nChamber 2;\n;\nFrequency (GHz);θ (°);Note\n2,4;7,5;"a;b"\n;;\n',
    '"Theta [deg]","Freq [MHz]"\n"7,5","2400"',
    'Frequency (GHz)\tTheta (degrees)\n# a remark\n2.4\t7.5\t\t',
    'frequency_ghz   theta_deg\n2.4   7.5',
  ])('reads %j', (text) => {
    expect(rowsOf(text)).toEqual([[2.4e9, 7.5]]);
  });

  it('says why a table is ambiguous', () => {
    expect(() => rowsOf('frequency,theta_deg\n2.4,7')).toThrow(/a\.csv:1.*no unit/);
    expect(() => rowsOf('frequency_ghz,theta_deg\n2,4,7,5')).toThrow(/a\.csv:2.*decimal commas/);
    expect(() => rowsOf('frequency_ghz,theta_deg\n2.4,')).toThrow(/a\.csv:2.*nothing under/);
  });

  it('keeps a formula as text, and a negative number as a number', () => {
    expect(writeCsv([['=1+1', -1.5]])).toBe(`"'=1+1",-1.5\r\n`);
  });
});
