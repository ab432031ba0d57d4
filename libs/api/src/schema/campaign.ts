import { summariseSweep, type SweepSeries } from '@portweave/campaign';
import { NotFoundError, sweptUnits, type CampaignRecord, type PointRecord, type StoredFile } from '@portweave/store';
import * as z from 'zod';
import { campaignDownloads } from '../downloads/campaign-files.ts';
import { dataFileUrl } from '../downloads/download.ts';
import { COST } from '../limits.ts';
import { builder, floatLists, objectType } from './builder.ts';
import { CampaignType, DownloadType, PointType } from './entities.ts';
import { connectionType, pageArgs, pageCost, readPage } from './pagination.ts';
import { CampaignStatus, progressOf, ProgressType } from './progress.ts';

/** A sweep may begin with points that are impossible, and those have no tables. */
const POINTS_SAMPLED = 50;

const DataFile = objectType<StoredFile>('DataFile', 'A file that was stored with a campaign.', (t) => ({
  path: t.exposeString('path', { description: 'Its path as the campaign writes it.' }),
  bytes: t.exposeInt('size', { description: 'Its size, bytes.' }),
  url: t.string({ description: 'Where to download it from this server.', resolve: dataFileUrl }),
}));

const Series = objectType<SweepSeries>('SweepSeries', "One design's mean figures along one swept path.", (t) => ({
  path: t.exposeString('path', { description: 'The swept path, such as `antenna.length`.' }),
  held: t.expose('held', { type: 'JSON', description: 'The values of the other swept paths.' }),
  design: t.exposeString('design', { description: "The design's name." }),
  values: t.expose('values', { type: ['JSON'], description: 'The swept values: lengths in mm, frequencies in MHz.' }),
  ...floatLists(t, {
    efficiencyDb: 'Total efficiency at each value, dB.',
    ecc: 'Envelope correlation at each value, from 0 to 1.',
    capacity: 'Capacity at each value, bit/s/Hz.',
    diversityGainDb: 'Effective diversity gain at each value, dB.',
  }),
  goalsMet: t.exposeBooleanList('goalsMet', { description: 'Whether the goals are met at each value.' }),
  smallestMeetingGoals: t.exposeFloat('smallestMeetingGoals', {
    nullable: true,
    description: 'The smallest value that meets the goals, in the unit of `values`.',
  }),
  stopsPayingAt: t.exposeFloat('stopsPayingAt', {
    nullable: true,
    description: 'The value past which the efficiency gains less than 0.1 dB, in the unit of `values`.',
  }),
}));

const PointConnection = connectionType(PointType);

CampaignType.implement({
  description: 'One run of a campaign file.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The same id that the command line shows.' }),
    name: t.exposeString('name', { description: 'Its name.' }),
    status: t.expose('status', { type: CampaignStatus, description: 'Where it stands.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why it failed.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was launched.' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
    version: t.exposeString('version', { description: 'The version of Portweave that launched it.' }),
    fileName: t.exposeString('fileName', { description: "The campaign file's name." }),
    spec: t.string({
      description: "The campaign file's text.",
      complexity: COST.designResult,
      resolve: async ({ id }, _args, { load }) => (await load.spec(id)).text,
    }),
    files: t.field({
      type: [DataFile],
      description: 'The data files that it names.',
      resolve: ({ id }, _args, { load }) => load.files(id),
    }),
    progress: t.field({
      type: ProgressType,
      description: 'How far it has come.',
      resolve: (campaign, _args, context) => progressOf(campaign, context),
    }),
    workflowUrl: t.string({
      nullable: true,
      description: "Its run in Temporal's own web pages, where their address is known.",
      complexity: COST.query,
      resolve: ({ id }, _args, { control }) => control.workflowUrl(id),
    }),
    points: t.field({
      type: PointConnection,
      description: 'The points that have finished so far, in sweep order.',
      args: pageArgs(t.arg),
      complexity: pageCost,
      resolve: ({ id }, args, { load }) =>
        readPage<PointRecord, number>(args, {
          position: z.int32(),
          positionOf: ({ pointIndex }) => pointIndex,
          read: (take, after = -1) => load.pointPage({ campaignId: id, after, take }),
          count: async () => (await load.progress(id)).done,
        }),
    }),
    point: t.field({
      type: PointType,
      nullable: true,
      description: 'One point, or null until it has finished.',
      args: { index: t.arg.int({ required: true, description: 'Its place in the sweep, from 0.' }) },
      resolve: ({ id }, { index }, { load }) => load.finishedPoint({ campaignId: id, pointIndex: index }),
    }),
    units: t.field({
      type: 'JSON',
      description: 'The unit of each swept path that has one, such as `{ "antenna.length": "mm" }`.',
      complexity: COST.query,
      resolve: async ({ id }, _args, { load }) => sweptUnits((await load.spec(id)).text),
    }),
    sweep: t.field({
      type: [Series],
      description: "Each design's figures along each swept path. Empty without a sweep.",
      complexity: { field: COST.wholeCampaign },
      resolve: async ({ id }, _args, { control }) => summariseSweep(await control.store.points.summaries(id)),
    }),
    downloads: t.field({
      type: [DownloadType],
      description: 'The report, the tables of figures and the archive.',
      complexity: { field: COST.pointResult },
      resolve: async (campaign, _args, { load }) => {
        const first = await load.pointPage({ campaignId: campaign.id, after: -1, take: POINTS_SAMPLED });
        const sample = first.filter(({ result }) => result.status === 'completed').at(0) ?? first.at(0);
        return campaignDownloads(campaign, sample ? [await load.pointResult(sample)] : []);
      },
    }),
  }),
});

const campaignPosition = z.tuple([z.int().min(0).max(Date.UTC(9999)), z.string()]);
const CampaignConnection = connectionType(CampaignType);

builder.queryFields((t) => ({
  campaign: t.field({
    type: CampaignType,
    nullable: true,
    description: 'One campaign, or null if there is none with this id.',
    args: { id: t.arg.id({ required: true, description: 'Its id, or a start of it that no other id has.' }) },
    complexity: COST.query,
    resolve: (_root, { id }, { control }) =>
      control.store.campaigns.find(id).catch((error: unknown) => {
        if (error instanceof NotFoundError) return null;
        throw error;
      }),
  }),
  campaigns: t.field({
    type: CampaignConnection,
    description: 'The stored campaigns, newest first.',
    args: {
      ...pageArgs(t.arg),
      status: t.arg({ type: CampaignStatus, description: 'Only those with this status.' }),
      nameContains: t.arg.string({ description: 'Only those with this text in their name.' }),
    },
    complexity: pageCost,
    resolve: (_root, args, { control: { store } }) => {
      const query = { status: args.status ?? undefined, nameContains: args.nameContains ?? undefined };
      return readPage<CampaignRecord, [number, string]>(args, {
        position: campaignPosition,
        positionOf: ({ createdAt, id }) => [createdAt.getTime(), id],
        read: (take, after) =>
          store.campaigns.list({ ...query, take, after: after && { createdAt: new Date(after[0]), id: after[1] } }),
        count: () => store.campaigns.count(query),
      });
    },
  }),
}));
