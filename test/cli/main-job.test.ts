import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT, sharedHome } from '../support/index.ts';

const home = sharedHome();
const example = (name) => join(ROOT, `examples/${name}.yaml`);
const inHome = (...path) => join(home.folder, ...path);
const around = (value, tolerance) => [value - tolerance, value + tolerance];
const FIGURES = ['efficiencyDb', 'ecc', 'capacity', 'diversityGainDb'];

describe('the monopole campaign', () => {
  let result;
  const meanOf = (name) => result.points[0].designs.find((design) => design.name === name).mean;

  beforeAll(async () => {
    result = await home.json(['run', example('monopoles'), '--out', 'first']);
  });

  // The first two rows are the thesis's Table 5-5; the others come from an independent even and odd mode model.
  it.each([
    ['none', around(-2.7, 0.2), around(0.58, 0.05), around(8.7, 0.2), around(7.1, 0.4)],
    ['hybrid as published', around(-1.4, 0.25), around(0.12, 0.07), around(10.2, 0.3), around(9.8, 0.5)],
    ['hybrid, lossless', [-1.5, 0], [0, 0.17], [10.15, 11.4], [9.8, 11.7]],
    ['hybrid', [-1.95, -1.55], [0, 0.23], [9.85, 11.4], [9.3, 11.7]],
  ])('gives the published figures for %s', (name, ...ranges) => {
    FIGURES.forEach((figure, index) => {
      expect(meanOf(name)[figure], figure).toBeGreaterThanOrEqual(ranges[index][0]);
      expect(meanOf(name)[figure], figure).toBeLessThanOrEqual(ranges[index][1]);
    });
  });

  it('ranks the simpler networks as the thesis does', () => {
    expect(meanOf('coupled').efficiencyDb).toBeGreaterThan(meanOf('none').efficiencyDb);
    expect(meanOf('coupled').efficiencyDb).toBeLessThan(meanOf('hybrid').efficiencyDb);
    expect(meanOf('transformer').ecc).toBeLessThan(0.3);
  });

  it('shows the same after a restart, as JSON and as a table', async () => {
    expect(home.runningServices()).toEqual([]);
    expect(await home.json(['show', result.id.slice(0, 5)])).toEqual(result);
    expect(await home.json(['resume'])).toEqual(result);
    expect(await home.json(['list'])).toMatchObject([{ id: result.id, name: result.name, status: 'completed' }]);
    const { stdout } = await home.run(['show', result.id]);
    expect(stdout).toMatch(
      new RegExp(`^none +${meanOf('none').efficiencyDb.toFixed(2)} .* unmet: efficiency, ECC$`, 'm'),
    );
  });

  it('writes the report with the run, and every format on export', async () => {
    expect(readFileSync(inHome('first/report.html'), 'utf8')).toContain('<svg');
    expect((await home.run(['export', result.id, '--out', 'all'])).status).toBe(0);
    const extensions = new Set(readdirSync(inHome('all'), { recursive: true }).map((name) => name.split('.').at(-1)));
    expect([...extensions]).toEqual(
      expect.arrayContaining(['html', 'json', 'csv', 's2p', 's4p', 'ffd', 'svg', 'dxf', 'gbr', 'portweave']),
    );
    expect((await home.run(['export', result.id, '--out', 'one', '--format', 'report'])).status).toBe(0);
    expect(readdirSync(inHome('one'))).toEqual(['report.html']);
  });

  it('moves through delete, prune and import unchanged', async () => {
    await home.run(['export', result.id, '--out', 'moved', '--format', 'archive']);
    expect((await home.run(['delete', result.id])).status).toBe(0);
    expect((await home.json(['prune'])).results).toBeGreaterThan(0);
    expect((await home.run(['show', result.id])).status).toBe(2);
    const { id } = await home.json(['import', `moved/${result.id}.portweave`]);
    expect((await home.json(['show', id])).points).toEqual(result.points);
  });
});

it('solves an antenna with no services, into files that inspect reads', async () => {
  const env = { PORTWEAVE_HOME: inHome('unused') };
  const { points } = await home.json(['solve', example('monopoles'), '--out', 'solved'], env);
  expect(points[0].checks.powerBalanceError).toBeLessThan(0.01);
  expect(await home.json(['inspect', 'solved/antenna.s2p'], env)).toMatchObject({ ports: 2 });
  expect(readdirSync(inHome('solved')).filter((name) => name.endsWith('.ffd'))).toHaveLength(2);
  expect(existsSync(env.PORTWEAVE_HOME)).toBe(false);
});
