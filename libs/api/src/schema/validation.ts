import {
  namedPaths,
  parseCampaign,
  showPath,
  type AntennaDrawing,
  type CampaignSource,
  type WorkEstimate,
} from '@portweave/campaign';
import { InputError, type Problem } from '@portweave/input';
import { checkCampaign, drawAntenna, type CheckedCampaign } from '@portweave/pipeline';
import { COST } from '../limits.ts';
import { builder, floats, objectType } from './builder.ts';
import { readSource, sourceArgs } from './source-input.ts';

interface Validation {
  readonly source: CampaignSource;
  readonly checked?: CheckedCampaign;
  readonly problems: readonly Problem[];
}

function orInputError<Value>(work: () => Value): Value | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function validate(source: CampaignSource): Validation {
  const checked = orInputError(() => checkCampaign(source));
  return checked instanceof InputError ? { source, problems: checked.problems } : { source, checked, problems: [] };
}

/** An editor wants what can be read from a campaign even while a part of it is wrong. */
function asFarAsItReads<Value>(
  { source, checked }: Validation,
  read: (campaign: CheckedCampaign['campaign']) => Value,
): Value | undefined {
  const value = orInputError(() => read(checked?.campaign ?? parseCampaign(source.text, source.fileName)));
  return value instanceof InputError ? undefined : value;
}

const drawingOf = (validation: Validation): AntennaDrawing | undefined =>
  asFarAsItReads(validation, (campaign) => {
    const { antenna } = validation.checked?.point.spec ?? campaign.specAt(0);
    return antenna.type === 'imported' ? undefined : drawAntenna(antenna);
  });

const ProblemType = objectType<Problem>('Problem', 'A fault in a campaign or in one of its files.', (t) => ({
  message: t.exposeString('message', { description: 'What is wrong, and the cure.' }),
  file: t.exposeString('file', { nullable: true, description: 'The file that holds it.' }),
  line: t.exposeInt('line', { nullable: true, description: 'Its line, from 1.' }),
  column: t.exposeInt('column', { nullable: true, description: 'Its column, from 1.' }),
  setting: t.string({
    nullable: true,
    description: 'The setting at fault, such as `antenna.spacing`.',
    resolve: ({ path }) => (path?.length ? showPath(path) : undefined),
  }),
}));

const Estimate = objectType<WorkEstimate>('WorkEstimate', "The cost of one point's antenna.", (t) => ({
  unknowns: t.exposeInt('unknowns', { description: 'The number of unknown currents.' }),
  ...floats(t, { memoryBytes: 'The memory that a solve takes, bytes.', seconds: 'Its time on one core, s.' }),
}));

const ValidationType = objectType<Validation>('Validation', 'What a check of a campaign found.', (t) => ({
  valid: t.boolean({ description: 'Whether it can be launched.', resolve: ({ checked }) => checked !== undefined }),
  problems: t.expose('problems', { type: [ProblemType], description: 'Why it cannot.' }),
  warnings: t.stringList({
    description: 'What its user should know.',
    resolve: ({ checked }) => checked?.warnings ?? [],
  }),
  name: t.string({ nullable: true, description: 'Its name.', resolve: ({ checked }) => checked?.campaign.name }),
  pointCount: t.int({
    nullable: true,
    description: 'The number of points in its sweep.',
    resolve: ({ checked }) => checked?.campaign.pointCount,
  }),
  ports: t.int({ nullable: true, description: 'The number of ports.', resolve: ({ checked }) => checked?.ports }),
  estimate: t.field({
    type: Estimate,
    nullable: true,
    description: 'Null for an imported antenna.',
    resolve: ({ checked }) => checked?.estimate,
  }),
  namedFiles: t.stringList({
    description: 'The files and folders that it names, whether they were sent or not.',
    complexity: COST.check,
    resolve: (validation) => asFarAsItReads(validation, namedPaths)?.map(({ written }) => written) ?? [],
  }),
  drawing: t.field({
    type: 'JSON',
    nullable: true,
    description: "The outlines of the first point's antenna, mm. It may be given for an invalid campaign too.",
    complexity: COST.check,
    resolve: drawingOf,
  }),
}));

builder.queryField('validateCampaign', (t) =>
  t.field({
    type: ValidationType,
    description: 'Makes the checks of a launch, and stores nothing.',
    args: sourceArgs(t.arg),
    complexity: COST.check,
    resolve: (_root, args) => validate(readSource(args)),
  }),
);
