import type { WorkEstimate } from '@portweave/campaign';
import type { Findings } from '../checking/examine.ts';
import { publicProblem, type PublicProblem } from '../errors.ts';
import { COST } from '../limits.ts';
import { builder, floats, objectType } from './builder.ts';
import { readSource, sourceArgs } from './source-input.ts';

const ProblemType = objectType<PublicProblem>('Problem', 'A fault in a campaign or in one of its files.', (t) => ({
  message: t.exposeString('message', { description: 'What is wrong, and the cure.' }),
  file: t.exposeString('file', { nullable: true, description: 'The file that holds it.' }),
  line: t.exposeInt('line', { nullable: true, description: 'Its line, from 1.' }),
  column: t.exposeInt('column', { nullable: true, description: 'Its column, from 1.' }),
  setting: t.exposeString('setting', {
    nullable: true,
    description: 'The setting at fault, such as `antenna.spacing`.',
  }),
}));

const Estimate = objectType<WorkEstimate>('WorkEstimate', "The cost of one point's antenna.", (t) => ({
  unknowns: t.exposeInt('unknowns', { description: 'The number of unknown currents.' }),
  ...floats(t, { memoryBytes: 'The memory that a solve takes, bytes.', seconds: 'Its time on one core, s.' }),
}));

const ValidationType = objectType<Findings>('Validation', 'What a check of a campaign found.', (t) => ({
  valid: t.boolean({ description: 'Whether it can be launched.', resolve: ({ checked }) => checked !== undefined }),
  problems: t.field({
    type: [ProblemType],
    description: 'Why it cannot.',
    resolve: ({ problems }) => problems.map(publicProblem),
  }),
  warnings: t.stringList({
    description: 'What its user should know.',
    resolve: ({ checked }) => checked?.warnings ?? [],
  }),
  name: t.string({ nullable: true, description: 'Its name.', resolve: ({ checked }) => checked?.name }),
  pointCount: t.int({
    nullable: true,
    description: 'The number of points in its sweep.',
    resolve: ({ checked }) => checked?.pointCount,
  }),
  ports: t.int({ nullable: true, description: 'The number of ports.', resolve: ({ checked }) => checked?.ports }),
  estimate: t.field({
    type: Estimate,
    nullable: true,
    description: 'Null for an imported antenna.',
    resolve: ({ checked }) => checked?.estimate,
  }),
  namedFiles: t.exposeStringList('namedFiles', {
    description: 'The files and folders that it names, whether they were sent or not.',
  }),
  drawing: t.expose('drawing', {
    type: 'JSON',
    nullable: true,
    description: "The outlines of the first point's antenna, mm. It may be given for an invalid campaign too.",
  }),
}));

builder.queryField('validateCampaign', (t) =>
  t.field({
    type: ValidationType,
    description: 'Makes the checks of a launch, and stores nothing.',
    args: sourceArgs(t.arg),
    complexity: COST.check,
    resolve: (_root, args, { checker }) => checker.check({ source: readSource(args), draw: true }),
  }),
);
