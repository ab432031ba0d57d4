import { expect, it } from 'vitest';
import { designFolders } from './export-point.ts';

it('gives each design a safe folder of its own', () => {
  const names = ['hybrid, lossless', 'Hybrid lossless', '../../etc', '=1+1', '<>', 'CON', 'Göteborg', 'x'.repeat(300)];
  expect(designFolders(names)).toEqual([
    'hybrid-lossless',
    'hybrid-lossless-2',
    'etc',
    '1-1',
    'design',
    'con-2',
    'göteborg',
    'x'.repeat(60),
  ]);
});
