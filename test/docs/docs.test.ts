import { parseCampaign } from '@portweave/campaign';
import { createProgram } from '@portweave/cli';
import { exampleNames, loadExample } from '@portweave/control/files/examples';
import { checkCampaign, checkPoint, pointOf } from '@portweave/pipeline';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/index.ts';
import { blocksOf, PAGES, textOf } from './pages.ts';

const { commands } = createProgram();
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(PAGES)('%s links only to what exists', (page) => {
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(PAGES)('%s uses only commands and options that exist', (page) => {
  const uses = [...textOf(page).matchAll(/(?:^|`|npx )portweave ([a-z]+)([^`\n#|]*)/gm)];
  const unknown = uses.filter(([, name, rest]) => {
    const flags = commands.find((command) => command.name() === name)?.options.map(({ long }) => long);
    return !flags || (rest.match(/--[a-z-]+/g) ?? []).some((flag) => ![...flags, '--help'].includes(flag));
  });
  expect(unknown.map(([use]) => use)).toEqual([]);
});

it('documents every command', () => {
  expect(
    commands.map((command) => command.name()).filter((name) => !textOf('docs/cli.md').includes(`\`${name}`)),
  ).toEqual([]);
});

const campaigns = PAGES.flatMap((page) =>
  blocksOf(page, 'yaml')
    .filter((text) => text.startsWith('name:'))
    .map((text) => [page, text.split('\n')[0], text]),
);

it.each(campaigns)('%s holds a valid campaign, %s', (page, _, text) => {
  const campaign = parseCampaign(text, page);
  const { antenna } = campaign.specAt(0);
  const namesFiles = antenna.type === 'imported' || /\b(touchstone|file|folder|samples):/.test(text);
  expect(namesFiles || checkPoint(pointOf(campaign, {}, 0)).ports > 0).toBe(true);
});

it.each(exampleNames())('the example %s can run from its first point to its last', (name) => {
  const source = loadExample(name);
  const { campaign, point } = checkCampaign(source);
  expect(point.index).toBe(0);
  expect(checkPoint(pointOf(campaign, source.files, campaign.pointCount - 1)).ports).toBeGreaterThan(0);
});
