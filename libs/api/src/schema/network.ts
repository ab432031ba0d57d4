import type { NetworkDetails, YieldAnalysis } from '@portweave/campaign';
import { floatLists, floats, objectType } from './builder.ts';

export const Size = objectType<NonNullable<NetworkDetails['size']>>('Size', 'The room that a network takes.', (t) =>
  floats(t, { length: 'Along the through lines, mm.', width: 'Across them, mm.' }),
);

const Sensitivity = objectType<YieldAnalysis['sensitivities'][number]>(
  'Sensitivity',
  'What happens when one quantity moves by its tolerance.',
  (t) => ({
    quantity: t.exposeString('quantity', { description: 'The quantity that moves.' }),
    ...floats(t, { efficiencyDb: 'The change in the worst efficiency, dB.' }),
  }),
);

export const Tolerance = objectType<YieldAnalysis>('Tolerance', 'How boards made to a tolerance would fare.', (t) => ({
  samples: t.exposeInt('samples', { description: 'The number of boards drawn.' }),
  ...floats(t, {
    yield: 'The share of boards that meet the goals, from 0 to 1.',
    standardError: 'The standard error of the yield, from 0 to 1.',
  }),
  ...floatLists(t, { worstEfficiencyDb: "Each board's worst efficiency in the band, dB." }),
  sensitivities: t.expose('sensitivities', { type: [Sensitivity], description: 'Each quantity alone.' }),
}));
