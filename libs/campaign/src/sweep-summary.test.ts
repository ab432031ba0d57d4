import { expect, it } from 'vitest';
import { summariseSweep } from './sweep-summary.ts';

const point = (parameters, efficiencyDb) => ({
  parameters,
  designs: [
    { name: 'a', goalsMet: efficiencyDb >= -2.2, mean: { efficiencyDb, ecc: 0, capacity: 0, diversityGainDb: 0 } },
  ],
});
const along = (figures) =>
  summariseSweep(Object.entries(figures).map(([length, db]) => point({ length: +length }, db)));

it('finds the smallest value that meets the goals, and where more stops paying', () => {
  expect(along({ 120: -3, 130: -2.1, 140: -1.85, 150: -1.8, 160: -1.9 })).toMatchObject([
    { path: 'length', smallestMeetingGoals: 130, stopsPayingAt: 140 },
  ]);
});

it('claims neither when the figure is poor and still rising', () => {
  expect(along({ 120: -4, 130: -3 })).toMatchObject([{ smallestMeetingGoals: undefined, stopsPayingAt: undefined }]);
});

it('holds the other paths fixed', () => {
  const points = [1, 2].flatMap((x) => ['fr4', 'air'].map((board) => point({ x, board }, -x)));
  expect(summariseSweep(points).map(({ path, held, values }) => [path, held, values])).toEqual([
    ['x', { board: 'fr4' }, [1, 2]],
    ['x', { board: 'air' }, [1, 2]],
    ['board', { x: 1 }, ['fr4', 'air']],
    ['board', { x: 2 }, ['fr4', 'air']],
  ]);
});
