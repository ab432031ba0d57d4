import { cAbs, cArg, cDiv, complex, diagonal, entry, times, transpose } from '@portweave/numerics';
import { describe, expect, it } from 'vitest';
import { expectMatrix, randomMatrix, realMatrix } from '../fixtures/matrices.ts';
import { matrixAt, parseTouchstone, readTouchstone, referencesAt, writeTouchstone, zToS } from '../index.ts';

const ROW = '0.1 0 0.2 0 0.3 0 0.4 0';
const S = realMatrix([
  [0.1, 0.3],
  [0.2, 0.4],
]);
const first = (text: string, name = 'a.s2p') => readTouchstone(text, name).s[0];
const version2 = (ports: number, keywords: string, data: string, options = '# MHz S RI R 50') =>
  `[Version] 2.1\n${options}\n[Number of Ports] ${ports}\n[Number of Frequencies] 1\n${keywords}\n[Network Data]\n${data}\n[End]`;

describe('version 1', () => {
  it('reads an option line behind spaces', () => {
    expect(readTouchstone(`   # khz s ri r 50\n1 ${ROW}\n`, 'a.s2p').frequenciesHz).toEqual([1000]);
  });

  it('takes the first of two option lines, and data without a last newline', () => {
    const file = parseTouchstone(`# MHz S RI R 50\n# GHz S DB R 75\n1 ${ROW}\n2 ${ROW}`, 'a.s2p');
    expect([...file.frequenciesHz]).toEqual([1e6, 2e6]);
    expectMatrix(matrixAt(file, 1), S);
    expect(file.notes).toEqual([expect.stringContaining('first one counts')]);
  });

  it('defaults to GHz, magnitude and angle, and 50 Ω', () => {
    const { frequenciesHz, s } = readTouchstone('#\n2 .5 90', 'a.s1p');
    expect(frequenciesHz).toEqual([2e9]);
    expectMatrix(s[0], diagonal([complex(0, 0.5)]));
  });

  it.each(['RI', 'MA', 'DB'])('reads %s with tabs, comments after data and wrapped rows', (format) => {
    const s = randomMatrix(5, 3);
    const pair = (row: number, col: number) => {
      const value = entry(s, row, col);
      if (format === 'RI') return `${value.re}\t${value.im}`;
      return `${format === 'MA' ? cAbs(value) : 20 * Math.log10(cAbs(value))}\t${(cArg(value) * 180) / Math.PI}`;
    };
    const rows = times(5, (row) => `${times(4, (col) => pair(row, col)).join('\t')} ! row ${row}\n\t${pair(row, 4)}`);
    expectMatrix(first(`# Hz S ${format}\n1\t${rows.join('\n')}`, 'a.S5P'), s);
  });

  it('reads nine ports with per-port comments that wrap', () => {
    const s = randomMatrix(9, 4);
    const data = (hz: number) =>
      writeTouchstone({ frequenciesHz: [hz], s: [s], referenceOhms: 50 }).replace(/^#.*\n/, '');
    const comments = `! Gamma ${'0 1.5 '.repeat(4)}\n! ${'0 1.5 '.repeat(5)}\n! Port Impedance${'30 0 '.repeat(4)}\n!   ${'30 0 '.repeat(4)}\n!   31 0\n`;
    const file = parseTouchstone(`# Hz S RI\n${data(1)}${comments}${data(2)}${comments}`, 'a.s9p');
    expectMatrix(matrixAt(file, 1), s);
    expect(referencesAt(file, 1).map(({ re }) => re)).toEqual([...times(8, () => 30), 31]);
  });

  it('takes the option lines that scikit-rf writes', () => {
    for (const text of ['# Hz S RI R\n1 0 0\n! Port Impedance 150 0', '# Hz S RI R (150+0j)\n1 0 0'])
      expectMatrix(first(text, 'a.s1p'), realMatrix([[0.5]]));
  });

  it('scales Z and Y by the reference', () => {
    expectMatrix(first('# Z RI R 75\n1 2 0', 'a.s1p'), realMatrix([[0.5]]));
    expectMatrix(first('# Y RI R 75\n1 0.5 0', 'a.s1p'), realMatrix([[0.5]]));
  });

  it('keeps noise data apart', () => {
    const file = parseTouchstone(`# GHz S RI R 50\n1 ${ROW}\n2 ${ROW}\n1.5 0.7 0.5 0 0.4`, 'a.s2p');
    expect(file.frequenciesHz).toHaveLength(2);
    expect(file.noise).toEqual([
      { hz: 1.5e9, minimumFigureDb: 0.7, bestSourceReflection: complex(0.5), resistanceOhms: 20 },
    ]);
  });

  it('finds the count of ports where the name does not give it', () => {
    expectMatrix(first(`# RI\n1 ${ROW.replaceAll('.', ',')}\n2 ${ROW.replaceAll('.', ',')}`, 'a.txt'), S);
  });
});

describe('port-impedance comments', () => {
  it.each([
    ['Exported from HFSS', 'Port Impedance 30 0 30 0'],
    ['EXPORTED FROM hfss', 'PORT IMPEDANCE30 0 0 0\n! 0 0 30 0'],
  ])('under "%s" give 30 Ω', (banner, comment) => {
    const text = `! ${banner}\n# GHz S RI R 50\n1 0 0 0.1 0 0.1 0 0 0\n! ${comment}\n`;
    expect(referencesAt(parseTouchstone(text, 'a.s2p'), 0)).toEqual([complex(30), complex(30)]);
    const [self, mutual] = [(30 * 1.01) / 0.99, (30 * 0.2) / 0.99];
    expectMatrix(
      first(text),
      zToS(
        realMatrix([
          [self, mutual],
          [mutual, self],
        ]),
      ),
    );
  });

  it.each([
    ['', 10],
    ['! S-parameter uses the pseudo definition', 10],
    ['! Exported with power definition', -10],
  ])('follow the wave definition in "%s"', (banner, reactance) => {
    const matched = first(`${banner}\n# RI\n1 0 0\n! Port Impedance 30 10`, 'a.s1p');
    expectMatrix(matched, diagonal([cDiv(complex(-20, reactance), complex(80, reactance))]));
  });
});

describe('version 2', () => {
  const symmetric = realMatrix([
    [0.1, 0.2, 0.3],
    [0.2, 0.4, 0.5],
    [0.3, 0.5, 0.6],
  ]);

  it('fills a triangular matrix', () => {
    expectMatrix(first(version2(3, '[Matrix Format] Upper', '1 .1 0 .2 0 .3 0\n.4 0 .5 0\n.6 0'), 'a.ts'), symmetric);
    expectMatrix(first(version2(3, '[MATRIX FORMAT] lower', '1 .1 0\n.2 0 .4 0\n.3 0 .5 0 .6 0'), 'a.ts'), symmetric);
  });

  it('follows both two-port orders', () => {
    expectMatrix(first(version2(2, '[Two-Port Data Order] 21_12', `1 ${ROW}`)), S);
    expectMatrix(first(version2(2, '[Two-Port Data Order] 12_21', `1 ${ROW}`)), transpose(S));
  });

  it.each([
    ['Y', '.01 0 -.01 0 -.01 0 .01 0'],
    ['H', '100 0 1 0 -1 0 0 0'],
    ['G', '0 0 -1 0 1 0 100 0'],
  ])('reads a series 100 Ω as %s, between references that wrap', (parameter, values) => {
    const keywords = '[Two-Port Data Order] 12_21\n[Reference] 20\n 300\n[Begin Information]\nany 1\n[End Information]';
    expectMatrix(
      first(version2(2, keywords, `1 ${values}`, `# ${parameter} RI`)),
      realMatrix([
        [0.5, 0.5],
        [0.5, 0.5],
      ]),
    );
  });

  it('turns mixed-mode data single-ended', () => {
    const text = version2(2, '[Two-Port Data Order] 12_21\n[Mixed-Mode Order] C1,2 D1,2', '1 .6 0 .1 0 .1 0 .2 0');
    expectMatrix(
      first(text),
      realMatrix([
        [0.5, 0.2],
        [0.2, 0.3],
      ]),
    );
    expect(referencesAt(parseTouchstone(text, 'a.ts'), 0)).toEqual([complex(100), complex(25)]);
  });
});

describe('writing', () => {
  it('keeps S21 and S12 in their places', () => {
    const text = writeTouchstone({ frequenciesHz: [1], s: [S], referenceOhms: 50 }, ['Ω é\nnext']);
    expect(text.trim().split('\n').at(-1)?.split(/\s+/).map(Number)).toEqual([1, ...ROW.split(' ').map(Number)]);
    expectMatrix(first(text), S);
  });

  it.each([1, 3, 4, 5, 12])('reads back %i ports', (ports) => {
    const network = {
      frequenciesHz: [0, 775e6 + 0.5],
      s: [randomMatrix(ports, 1), randomMatrix(ports, 2)],
      referenceOhms: 50,
    };
    const read = readTouchstone(writeTouchstone(network), `a.s${ports}p`);
    expect(read.frequenciesHz).toEqual(network.frequenciesHz);
    expectMatrix(read.s[1], network.s[1], 1e-12);
  });
});

describe('refusals', () => {
  it.each([
    ['! only a header\n# GHz S MA R 50', 'a.s2p', /a\.s2p:2 .*no network data/],
    [`1 ${ROW}`, 'a.s2p', /:1 .*No option line/],
    [`# RI\n1 ${ROW}\n2 0.1 0 0.2`, 'a.s2p', /:3 .*3 numbers, but a 2-port needs 8/],
    ['# RI\n1 0 0\n2 0 0\n3 0 0', 'a.s2p', /:2 .*2 numbers/],
    [`# RI\n2 ${ROW}\n1 ${ROW}`, 'a.s2p', /:3 .*rising order/],
    ['# RI R 0\n1 0 0', 'a.s1p', /:1 .*positive number of ohms/],
    ['# RI\n1 nan 0', 'a.s1p', /:2 .*"nan"/],
    ['# RI\n1 0 0', 'a.s100000p', /1 to 999/],
    [version2(2, '', `1 ${ROW}`), 'a.ts', /S12 or S21 comes first/],
    [version2(1, '', '1 0 0\n2 0 0'), 'a.ts', /is 1, but the file holds 2/],
    ['# RI\n1 0 0\n! Port Impedance 0 30', 'a.s1p', /carries no power/],
  ])('%j', (text, name, message) => {
    expect(() => readTouchstone(text, name)).toThrow(message);
  });
});
