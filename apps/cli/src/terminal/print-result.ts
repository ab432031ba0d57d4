import { parseCampaign, summariseSweep, type Campaign, type PointResult } from '@portweave/campaign';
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

async function unitsOf(store: Store, id: string): Promise<Campaign['units']> {
  const [{ text }] = await store.campaigns.texts([id]);
  return parseCampaign(text, id).units;
}

/** Point by point, so that memory stays flat however long the sweep is. */
async function printJsonResult(store: Store, campaign: CampaignRecord): Promise<void> {
  const { id, name, status, error } = campaign;
  const warnOf = warner(campaign);
  await emit(`${JSON.stringify({ id, name, status, error: error ?? undefined }).slice(0, -1)},"points":[`);
  let separator = '\n';
  for await (const point of store.points.each(id)) {
    warnOf(point);
    await emit(separator + JSON.stringify(point));
    separator = ',\n';
  }
  const sweep = summariseSweep(await store.points.summaries(id));
  const units = await unitsOf(store, id);
  await emit(`\n]${sweep.length > 0 ? `,${JSON.stringify({ units, sweep }).slice(1)}` : '}'}\n`);
}

async function printTextResult(store: Store, campaign: CampaignRecord): Promise<void> {
  const { id, name, status, pointCount } = campaign;
  const warnOf = warner(campaign);
  let [finished, withGoals] = [0, false];
  print(`${oneLine(name)} (${id}, ${status})`);
  for await (const point of store.points.each(id)) {
    warnOf(point);
    withGoals ||= hasGoals(point);
    if (++finished > MOST_POINTS_PRINTED) continue;
    const swept = showParameters(point.parameters);
    if (swept) print(`\nPoint ${point.index + 1}: ${oneLine(swept)}`);
    print(describePoint(point));
    const notes = pointCount === 1 ? describeNotes(point) : [];
    if (notes.length > 0) print(`\n${notes.join('\n')}`);
  }
  if (finished > MOST_POINTS_PRINTED)
    print(`\n…and ${finished - MOST_POINTS_PRINTED} more points; --json has them all.`);
  if (pointCount > 1) print(`\nEach design's notes are in the report and the web app, and in --json.`);
  if (finished < pointCount) print(`\n${finished} of ${pointCount} points are done.`);
  const sweep = summariseSweep(await store.points.summaries(id));
  for (const text of describeSweep(sweep, await unitsOf(store, id), withGoals)) print(`\n${text}`);
}

export const printResult = (store: Store, campaign: CampaignRecord, json = false): Promise<void> =>
  (json ? printJsonResult : printTextResult)(store, campaign);
