import { showBytes, showCount } from '@portweave/input';
import { importArchive, type CampaignRecord } from '@portweave/store';
import { checkFormats, exportCampaign, type ExportOptions } from '../files/export-campaign.ts';
import { prepareFolder } from '../files/write-files.ts';
import { oneLine, print, printJson } from '../terminal/output.ts';
import { printResult } from '../terminal/print-result.ts';
import { table, type Column } from '../terminal/table.ts';
import { withControl } from '../with-control.ts';

interface Printing {
  readonly json?: boolean;
}

type Listed = Pick<CampaignRecord, 'id' | 'name' | 'status' | 'createdAt' | 'finishedAt'> & {
  readonly progress: { readonly done: number; readonly failed: number; readonly total: number };
};

const DAY_MS = 86_400_000;

const COLUMNS: readonly Column<Listed>[] = [
  { title: 'Id', cell: ({ id }) => id },
  { title: 'Status', cell: ({ status }) => status },
  { title: 'Points', numeric: true, cell: ({ progress }) => `${progress.done}/${progress.total}` },
  // Swedish dates read as ISO 8601, in the user's time zone.
  { title: 'Launched', cell: ({ createdAt }) => createdAt.toLocaleString('sv').slice(0, -3) },
  { title: 'Name', cell: ({ name }) => name },
];

export const list = ({ json }: Printing): Promise<void> =>
  withControl(async ({ store }) => {
    const campaigns = await store.campaigns.list();
    const counts = await store.campaigns.progressOfMany(campaigns.map(({ id }) => id));
    const countsOf = new Map(counts.map((each) => [each.id, each]));
    const listed = campaigns.map(({ id, name, status, createdAt, finishedAt, pointCount: total }): Listed => {
      const { done = 0, failed = 0 } = countsOf.get(id) ?? {};
      return { id, name, status, createdAt, finishedAt, progress: { done, failed, total } };
    });
    if (json) printJson(listed);
    else print(listed.length > 0 ? table(COLUMNS, listed) : 'No campaign is stored yet. "portweave init" writes one.');
  });

export const show = (id: string, { json }: Printing): Promise<void> =>
  withControl(async ({ store }) => printResult(store, await store.campaigns.find(id), json));

export function exportFiles(id: string, options: ExportOptions): Promise<void> {
  checkFormats(options.format);
  return withControl(async ({ store }) => {
    const campaign = await store.campaigns.find(id);
    prepareFolder(options.out);
    await exportCampaign(store, campaign, options);
  });
}

export const importFile = (file: string, { json }: Printing): Promise<void> =>
  withControl(async ({ store }) => {
    const { id, name, status } = await importArchive(store, file);
    if (json) printJson({ id, name, status });
    else print(`Imported ${oneLine(name)} as ${id} (${status}).`);
  });

export const cancel = (start: string): Promise<void> =>
  withControl(async (control) => {
    const { id, status } = await control.store.campaigns.find(start);
    await control.cancel(id);
    if (status === 'running') print(`Cancelled ${id}. "portweave resume ${id}" would finish it.`);
    else print(`Campaign ${id} had already ended: it is ${status}.`);
  });

export const remove = (start: string): Promise<void> =>
  withControl(async (control) => {
    const { id } = await control.store.campaigns.find(start);
    await control.delete(id);
    print(`Deleted ${id}. "portweave prune" frees the space of its results.`);
  });

export const prune = ({
  olderThan,
  dryRun,
  json,
}: Printing & { olderThan?: number; dryRun?: boolean }): Promise<void> =>
  withControl(async ({ store }) => {
    const endedBefore = olderThan === undefined ? undefined : new Date(Date.now() - olderThan * DAY_MS);
    const pruned = await store.prune({ endedBefore, dryRun });
    const { campaigns, results, files, bytes } = pruned;
    const what = `${showCount(campaigns, 'campaign')}, ${showCount(results, 'result')} and ${showCount(files, 'file')}`;
    if (json) printJson(pruned);
    else print(`${dryRun ? 'Would delete' : 'Deleted'} ${what}: ${showBytes(bytes)}.`);
  });
