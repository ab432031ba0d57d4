import type { DesignResult } from '@portweave/campaign';
import { createRandom, times, type Random } from '@portweave/numerics';
import { readSettings, useDatabase } from '@portweave/runtime';
import { openStore, type FinishedPoint, type Store } from '@portweave/store';
import pg from 'pg';
import { cheapCampaign } from '../harness/campaigns.ts';
import type { Home } from '../harness/home.ts';

const CAMPAIGNS = 10;
const DESIGNS_A_POINT = 5;

/** Figures that move together as real ones do: a longer board is more efficient, and efficiency gives capacity. */
function madeUpDesign(real: DesignResult, position: number, length: number, random: Random): DesignResult {
  const efficiencyDb = -0.5 - 4 * (80 / length) * random.uniform();
  const ecc = random.uniform() * (80 / length);
  const capacity = 11.5 + 0.6 * efficiencyDb - ecc;
  return { ...real, name: `design ${position}`, mean: { ...real.mean, efficiencyDb, ecc, capacity } };
}

function madeUpPoint(real: FinishedPoint, index: number, random: Random): FinishedPoint {
  const length = 80 + 80 * random.uniform();
  const designs = times(DESIGNS_A_POINT, (position) => madeUpDesign(real.result.designs[1], position, length, random));
  return {
    ...real,
    result: { ...real.result, index, parameters: { 'antenna.length': length }, designs },
    designs: designs.flatMap(() => real.designs?.[1] ?? []),
  };
}

/** Stores one campaign the ordinary way, and the others without their points. Returns their ids. */
async function storeCampaigns(store: Store, realId: string, pointCount: number): Promise<string[]> {
  const [real, source] = [await store.points.finished(realId, 0), await store.campaigns.source(realId)];
  if (!real) throw new Error('The campaign to copy has no point.');
  await store.campaigns.delete(realId);
  const ids: string[] = [];
  for (let copy = 0; copy < CAMPAIGNS; copy++) {
    const { campaign } = await store.campaigns.create({ name: `Boards ${copy}`, source, pointCount });
    await store.campaigns.finish(campaign.id, 'completed');
    ids.push(campaign.id);
  }
  const random = createRandom(1);
  for (let index = 0; index < pointCount; index++) await store.points.save(ids[0], madeUpPoint(real, index, random));
  return ids;
}

/** Inside the database, which is many times quicker than sending every blob again. */
async function copyPoints(url: string, [from, ...copies]: readonly string[]): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    for (const table of ['"Point"', '"PointValue"', '"Design"']) {
      const { fields } = await client.query(`SELECT * FROM ${table} LIMIT 0`);
      const columns = fields.map(({ name }) => (name === 'campaignId' ? 'copy' : `"${name}"`)).join(', ');
      const insert = `INSERT INTO ${table} SELECT ${columns} FROM ${table}, unnest($2::text[]) copy WHERE "campaignId" = $1`;
      await client.query(insert, [from, copies]);
    }
    await client.query('ANALYZE');
  } finally {
    await client.end();
  }
}

/** Fills an empty home with this many designs, each the size of a real one at 11 frequencies. */
export async function storeManyDesigns(home: Home, count: number): Promise<void> {
  const band = { start: '750 MHz', stop: '800 MHz', points: 11 };
  const database = await useDatabase(readSettings(home.env));
  const store = await openStore(database.url);
  try {
    const { id } = await home.json(['run', home.write('real.json', cheapCampaign({ settings: { band } }))]);
    await copyPoints(database.url, await storeCampaigns(store, id, count / CAMPAIGNS / DESIGNS_A_POINT));
  } finally {
    await store.close();
    await database.release();
  }
}
