import { gainPattern } from '@portweave/report';
import { pointDownloads } from '../downloads/download.ts';
import { COST } from '../limits.ts';
import { Pattern } from './antenna.ts';
import { CampaignType, DesignType, DownloadType, PointType } from './entities.ts';
import { AtFrequency, Capacity, Diversity, Mean, StandardErrors, Unmet, Worst } from './figures.ts';
import { Size, Tolerance } from './network.ts';

DesignType.implement({
  description: "A point's antenna behind one network, with its figures.",
  fields: (t) => ({
    name: t.string({ description: 'Its name, which is unique in its point.', resolve: ({ result }) => result.name }),
    network: t.string({
      description: "The name of the campaign's network that it came from.",
      resolve: ({ result }) => result.network,
    }),
    position: t.exposeInt('position', { description: "Its place among its point's designs, from 0." }),
    point: t.field({
      type: PointType,
      description: 'Its point.',
      resolve: (design, _args, { load }) => load.point(design),
    }),
    campaign: t.field({
      type: CampaignType,
      description: 'Its campaign.',
      resolve: ({ campaignId }, _args, { load }) => load.campaign(campaignId),
    }),
    goalsMet: t.boolean({
      description: 'Whether every goal holds at every frequency.',
      resolve: ({ result }) => result.goalsMet,
    }),
    unmetGoals: t.field({
      type: [Unmet],
      description: 'The goals that it misses.',
      resolve: ({ result }) => result.unmetGoals,
    }),
    notes: t.stringList({ description: 'What its user should know.', resolve: ({ result }) => result.notes }),
    mean: t.field({ type: Mean, description: 'Its figures over the band.', resolve: ({ result }) => result.mean }),
    worst: t.field({ type: Worst, description: 'Its worst figures.', resolve: ({ result }) => result.worst }),
    standardError: t.field({
      type: StandardErrors,
      description: 'The uncertainty of the Monte Carlo figures in `mean`.',
      resolve: ({ result }) => result.standardError,
    }),
    belowLimitDb: t.float({
      nullable: true,
      description: "How far its worst efficiency lies below the antenna's limit, dB.",
      resolve: ({ result }) => result.belowLimitDb,
    }),
    byFrequency: t.field({
      type: [AtFrequency],
      description: 'Its figures at each frequency, rising.',
      resolve: ({ result }) => result.byFrequency,
    }),
    capacityCurve: t.field({
      type: Capacity,
      description: 'Its capacity against SNR.',
      resolve: ({ result }) => result.capacityCurve,
    }),
    diversityCurves: t.field({
      type: Diversity,
      description: 'Its distributions of received power.',
      resolve: ({ result }) => result.diversityCurves,
    }),
    pattern: t.field({
      type: Pattern,
      nullable: true,
      description: 'Its embedded patterns. Null for an antenna that was imported without any.',
      args: { hz: t.arg.float({ description: "The nearest frequency is taken, Hz. By default the band's middle." }) },
      complexity: COST.downloads,
      resolve: async (design, { hz }, { load }) => {
        const [antenna, circuit] = await Promise.all([load.point(design).then(load.antenna), load.circuit(design)]);
        return antenna && gainPattern(antenna, circuit, hz ?? undefined);
      },
    }),
    sections: t.field({
      type: ['JSON'],
      description: 'Its sections from the antenna side, as a campaign file writes them, in mm, nH and pF.',
      resolve: ({ result }) => result.sections,
    }),
    size: t.field({
      type: Size,
      nullable: true,
      description: 'The size of its network. Null where it has none to measure.',
      resolve: ({ result }) => result.size,
    }),
    partCount: t.int({
      nullable: true,
      description: 'The number of pieces in its network, without plain 50 Ω lines.',
      resolve: ({ result }) => result.partCount,
    }),
    tolerance: t.field({
      type: Tolerance,
      nullable: true,
      description: 'Its yield, if the campaign asks for it.',
      resolve: ({ result }) => result.tolerance,
    }),
    verification: t.field({
      type: 'JSON',
      nullable: true,
      description: 'The circuit model beside the field solver, if the campaign asks for it.',
      complexity: COST.designResult,
      resolve: ({ result }) => result.verification,
    }),
    measured: t.field({
      type: ['JSON'],
      description: 'Each measurement of this design, with its differences from the design.',
      complexity: COST.designResult,
      resolve: ({ result }) => result.measured ?? [],
    }),
    layout: t.field({
      type: 'JSON',
      nullable: true,
      description: 'Its copper, parts and rule violations, mm. Null for a network that has no copper.',
      complexity: COST.designResult,
      resolve: async (design, _args, { load }) => (await load.circuit(design)).layout,
    }),
    downloads: t.field({
      type: [DownloadType],
      description: 'Its files.',
      complexity: { field: COST.downloads },
      resolve: async (design, _args, { load }) => {
        const bundle = await load.bundle(await load.point(design));
        return bundle ? pointDownloads(design, bundle, design.position) : [];
      },
    }),
    result: t.field({
      type: 'JSON',
      description: 'The whole design, as `portweave show --json` prints it.',
      complexity: COST.designResult,
      resolve: ({ result }) => result,
    }),
  }),
});
