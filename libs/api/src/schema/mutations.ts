import { InputError } from '@portweave/input';
import { noSuchCampaign } from '@portweave/store';
import { COST } from '../limits.ts';
import { builder } from './builder.ts';
import { CampaignType } from './entities.ts';
import { checkName, readSource, sourceArgs } from './source-input.ts';

const ID = { required: true, description: "The campaign's id, or a start of it that no other id has." } as const;

builder.mutationFields((t) => ({
  launchCampaign: t.field({
    type: CampaignType,
    description: 'Checks a campaign, stores it and starts it. It returns at once.',
    args: {
      ...sourceArgs(t.arg),
      idempotencyKey: t.arg.string({ description: 'A second launch with this key returns the first campaign.' }),
    },
    complexity: COST.check,
    resolve: async (_root, { idempotencyKey: key, ...args }, { control, checker }) => {
      const idempotencyKey = typeof key === 'string' ? checkName(key, '"idempotencyKey"') : undefined;
      const source = readSource(args);
      const { checked, problems } = await checker.check({ source, draw: false });
      if (!checked) throw new InputError(problems);
      return control.store.campaigns.find(await control.launch(source, { idempotencyKey, checked }));
    },
  }),
  resumeCampaign: t.field({
    type: CampaignType,
    description: 'Finishes a failed or cancelled campaign, and keeps the work that was done.',
    args: { id: t.arg.id(ID) },
    complexity: COST.query,
    resolve: async (_root, { id }, { control }) => control.store.campaigns.find(await control.resume(id)),
  }),
  cancelCampaign: t.field({
    type: CampaignType,
    description: 'Stops a running campaign. Its finished points stay. One that has ended is left as it is.',
    args: { id: t.arg.id(ID) },
    complexity: COST.query,
    resolve: async (_root, { id }, { control }) => {
      await control.cancel(id);
      return control.store.campaigns.find(id);
    },
  }),
  deleteCampaign: t.id({
    description: 'Stops a campaign and deletes it with its results. Returns its id.',
    args: { id: t.arg.id({ required: true, description: "The campaign's whole id." }) },
    complexity: COST.query,
    resolve: async (_root, { id }, { control }) => {
      // The start of an id is too easy to mistype for something that cannot be undone.
      if (!(await control.store.campaigns.get(id))) throw noSuchCampaign(id);
      await control.delete(id);
      return id;
    },
  }),
}));
