import { pointDownloads } from '../downloads/download.ts';
import { COST } from '../limits.ts';
import { BandType, Checks, Currents, Limits, Tuning } from './antenna.ts';
import { builder } from './builder.ts';
import { CampaignType, DesignType, DownloadType, PointType } from './entities.ts';

const PointStatus = builder.enumType('PointStatus', {
  description: 'How a point ended.',
  values: {
    COMPLETED: { value: 'completed', description: 'It has its designs.' },
    FAILED: { value: 'failed', description: 'It has an error and no designs.' },
  } as const,
});

PointType.implement({
  description: 'A finished point of a sweep. A campaign without a sweep has one.',
  fields: (t) => ({
    index: t.exposeInt('pointIndex', { description: 'Its place in the sweep, from 0.' }),
    campaign: t.field({
      type: CampaignType,
      description: 'Its campaign.',
      resolve: ({ campaignId }, _args, { load }) => load.campaign(campaignId),
    }),
    status: t.field({ type: PointStatus, description: 'How it ended.', resolve: ({ result }) => result.status }),
    error: t.string({ nullable: true, description: 'Why it failed.', resolve: ({ result }) => result.error }),
    warnings: t.stringList({ description: 'What its user should know.', resolve: ({ result }) => result.warnings }),
    parameters: t.field({
      type: 'JSON',
      description: "Each swept path's value: lengths in mm, frequencies in MHz.",
      resolve: ({ result }) => result.parameters,
    }),
    antenna: t.field({
      type: 'JSON',
      nullable: true,
      description: 'The antenna as a campaign file writes it, with every dimension resolved, mm.',
      resolve: ({ result }) => result.antenna,
    }),
    bands: t.field({ type: [BandType], description: 'Its bands.', resolve: ({ result }) => result.bands ?? [] }),
    tuning: t.field({
      type: Tuning,
      nullable: true,
      description: 'Null if the antenna has no free dimension.',
      resolve: ({ result }) => result.tuning,
    }),
    checks: t.field({
      type: Checks,
      nullable: true,
      description: 'Null for an imported antenna.',
      resolve: ({ result }) => result.checks,
    }),
    limits: t.field({
      type: Limits,
      nullable: true,
      description: "Null where the antenna's data allow no estimate.",
      resolve: ({ result }) => result.limits,
    }),
    designs: t.field({
      type: [DesignType],
      description: "The bare antenna, `none`, and then each network's designs.",
      resolve: (point, _args, { load }) => load.designs(point),
    }),
    design: t.field({
      type: DesignType,
      nullable: true,
      description: 'One design, or null if none has this name.',
      args: { name: t.arg.string({ required: true, description: "The design's name." }) },
      resolve: async (point, { name }, { load }) =>
        (await load.designs(point)).find(({ result }) => result.name === name),
    }),
    drawing: t.field({
      type: 'JSON',
      nullable: true,
      description: "The outlines of the antenna's metal and board, and its ports, mm. Null for an imported antenna.",
      complexity: COST.antenna,
      resolve: async (point, _args, { load }) => (await load.antenna(point))?.drawing,
    }),
    currents: t.field({
      type: Currents,
      nullable: true,
      description: 'The surface currents on the bare antenna. Null for an imported one.',
      complexity: COST.downloads,
      resolve: async (point, _args, { load }) => (await load.antenna(point))?.currents,
    }),
    downloads: t.field({
      type: [DownloadType],
      description: "The bare antenna's files.",
      complexity: { field: COST.downloads },
      resolve: async (point, _args, { load }) => {
        const bundle = await load.bundle(point);
        return bundle ? pointDownloads(point, bundle) : [];
      },
    }),
    result: t.field({
      type: 'JSON',
      description: 'The whole point with its designs, as `portweave show --json` prints it.',
      complexity: COST.pointResult,
      resolve: (point, _args, { load }) => load.pointResult(point),
    }),
  }),
});
