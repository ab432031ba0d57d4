import { isBreakdown } from '@portweave/activities/failures';
import type { Control, Job } from '@portweave/control';
import { showCount } from '@portweave/input';
import { checkCampaign } from '@portweave/pipeline';
import type { CampaignRecord } from '@portweave/store';
import { EXIT } from '../exit-status.ts';
import { ALL_FORMATS, exportCampaign } from '../files/export-campaign.ts';
import { loadCampaign } from '@portweave/control/files/load-campaign';
import { prepareFolder } from '../files/write-files.ts';
import { warn } from '../terminal/output.ts';
import { describePlan } from '../terminal/plan.ts';
import { printResult } from '../terminal/print-result.ts';
import { describeProgress, StatusLine } from '../terminal/progress.ts';
import { withControl } from '../with-control.ts';

interface RunOptions {
  readonly out?: string;
  readonly json?: boolean;
  readonly threads?: number;
}

/** These take megabytes for each design, so only `export` writes them. */
const BULKY_FORMATS = ['ffd', 'pattern-csv', 'archive'];

async function conclude(control: Control, { id, status, error }: CampaignRecord): Promise<number> {
  const { failed, total, antennasSolved, antennasReused } = await control.progress(id);
  if (status === 'completed') {
    const antennas = `${showCount(antennasSolved, 'antenna')} solved, ${antennasReused} reused`;
    warn(`Campaign ${id} is complete: ${antennas}${failed > 0 ? `, ${showCount(failed, 'point')} failed` : ''}.`);
    return EXIT.done;
  }
  if (failed === total && !isBreakdown(error ?? '')) return EXIT.badInput;
  const ending = { running: 'was interrupted.', cancelled: 'was cancelled.', failed: `failed: ${error ?? ''}` }[status];
  warn(`Campaign ${id} ${ending}\nFinished points are kept; "portweave resume ${id}" does the rest.`);
  return EXIT.failed;
}

async function attend(job: Job, { out, json, threads }: RunOptions): Promise<void> {
  if (out !== undefined) prepareFolder(out);
  const follow = async (control: Control, signal: AbortSignal): Promise<void> => {
    const line = new StatusLine();
    const id = await control.attend(job, {
      threads,
      signal,
      onStart: (started) => warn(`Running campaign ${started}.`),
      onProgress: (progress) => line.show(describeProgress(progress)),
    });
    line.clear();
    const campaign = await control.store.campaigns.find(id);
    if (json || !signal.aborted) await printResult(control.store, campaign, json);
    const format = ALL_FORMATS.filter((name) => !BULKY_FORMATS.includes(name));
    if (out !== undefined && campaign.status === 'completed')
      await exportCampaign(control.store, campaign, { out, format });
    process.exitCode = await conclude(control, campaign);
  };
  await withControl(follow, { temporal: 'source' in job });
}

export async function run(file: string, options: RunOptions): Promise<void> {
  const source = loadCampaign(file);
  const checked = checkCampaign(source);
  const { name, pointCount } = checked.campaign;
  warn(describePlan(checked));
  await attend({ source, checked: { name, pointCount } }, options);
}

export const resume = (id: string | undefined, options: RunOptions): Promise<void> => attend({ resume: id }, options);
