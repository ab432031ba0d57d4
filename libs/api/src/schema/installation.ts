import { parseCampaign, type CampaignSource } from '@portweave/campaign';
import { exampleNames, loadExample } from '@portweave/control/files/examples';
import { COST } from '../limits.ts';
import { builder, objectType } from './builder.ts';

const ExampleFile = objectType<[string, Uint8Array]>('ExampleFile', "An example's data file.", (t) => ({
  path: t.string({ description: 'Its path as the campaign writes it.', resolve: ([path]) => path }),
  base64: t.string({
    description: 'Its bytes, in Base64.',
    complexity: COST.designResult,
    resolve: ([, content]) => Buffer.from(content).toString('base64'),
  }),
}));

const Example = objectType<CampaignSource>('Example', 'A campaign to start from.', (t) => ({
  name: t.string({
    description: 'Its name.',
    complexity: COST.query,
    resolve: ({ text, fileName }) => parseCampaign(text, fileName).name,
  }),
  fileName: t.exposeString('fileName', { description: "The campaign file's name." }),
  spec: t.exposeString('text', { description: "The campaign file's text." }),
  files: t.field({
    type: [ExampleFile],
    description: 'The data files to launch it with.',
    resolve: ({ files }) => Object.entries(files),
  }),
}));

builder.queryFields((t) => ({
  examples: t.field({
    type: [Example],
    description: 'The examples that come with Portweave.',
    complexity: { field: COST.check },
    resolve: () => exampleNames().map(loadExample),
  }),
  version: t.string({
    description: "The server's version of Portweave.",
    resolve: () => process.env.PORTWEAVE_VERSION ?? 'unreleased',
  }),
}));
