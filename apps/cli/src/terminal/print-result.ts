import { parseCampaign, summariseSweep, type Campaign, type PointResult, type SweepSeries } from '@portweave/campaign';
import type { CampaignRecord, Store } from '@portweave/store';
import { showParameters } from './parameters.ts';
import { emit, oneLine, print, warn } from './output.ts';
import { describeNotes, describePoint, hasGoals } from './point-text.ts';
import { describeSweep } from './sweep-text.ts';

const MOST_POINTS_PRINTED = 30;
const MOST_WARNINGS = 20;

/** Says each distinct warning and failure once, on standard error. */
function warner({ pointCount }: CampaignRecord): (point: PointResult) => void {
  const said = new Set<string>();
  return ({ index, warnings, error }) => {
    const where = pointCount > 1 ? ` at point ${index + 1}` : '';
    for (const text of [...warnings, ...(error === undefined ? [] : [error])]) {
      if (said.has(text) || said.size > MOST_WARNINGS) continue;
      said.add(text);
      if (said.size > MOST_WARNINGS) warn('More points have warnings or failed; the JSON result lists them all.');
      else warn(`${text === error ? 'Failed' : 'Warning'}${where}: ${text}`);
    }
  };
}

const isSwept = ({ parameters }: PointResult): boolean => Object.keys(parameters).length > 0;

async function sweepOf(store: Store, id: string): Promise<{ units: Campaign['units']; sweep: SweepSeries[] }> {
  const [[{ text }], summaries] = await Promise.all([store.campaigns.texts([id]), store.points.summaries(id)]);
  return { units: parseCampaign(text, id).units, sweep: summariseSweep(summaries) };
}

/** Point by point, so that memory stays flat however long the sweep is. */
async function printJsonResult(store: Store, campaign: CampaignRecord): Promise<void> {
  const { id, name, status, error } = campaign;
  const warnOf = warner(campaign);
  await emit(`${JSON.stringify({ id, name, status, error: error ?? undefined }).slice(0, -1)},"points":[`);
  let [separator, swept] = ['\n', false];
  for await (const point of store.points.each(id)) {
    warnOf(point);
    await emit(separator + JSON.stringify(point));
    separator = ',\n';
    swept ||= isSwept(point) && point.designs.length > 0;
  }
  await emit(`\n]${swept ? `,${JSON.stringify(await sweepOf(store, id)).slice(1)}` : '}'}\n`);
}

async function printTextResult(store: Store, campaign: CampaignRecord): Promise<void> {
  const { id, name, status, pointCount } = campaign;
  const warnOf = warner(campaign);
  let [finished, withGoals, swept] = [0, false, false];
  print(`${oneLine(name)} (${id}, ${status})`);
  for await (const point of store.points.each(id)) {
    warnOf(point);
    withGoals ||= hasGoals(point);
    swept ||= isSwept(point);
    if (++finished > MOST_POINTS_PRINTED) continue;
    if (isSwept(point)) print(`\nPoint ${point.index + 1}: ${oneLine(showParameters(point.parameters))}`);
    print(describePoint(point));
    const notes = pointCount === 1 ? describeNotes(point) : [];
    if (notes.length > 0) print(`\n${notes.join('\n')}`);
  }
  if (finished > MOST_POINTS_PRINTED)
    print(`\n…and ${finished - MOST_POINTS_PRINTED} more points; --json has them all.`);
  if (pointCount > 1) print(`\nEach design's notes are in the report and the web app, and in --json.`);
  if (finished < pointCount) print(`\n${finished} of ${pointCount} points are done.`);
  if (!swept) return;
  const { sweep, units } = await sweepOf(store, id);
  for (const text of describeSweep(sweep, units, withGoals)) print(`\n${text}`);
}

export const printResult = (store: Store, campaign: CampaignRecord, json = false): Promise<void> =>
  (json ? printJsonResult : printTextResult)(store, campaign);
