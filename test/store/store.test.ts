import { times } from '@portweave/numerics';
import { ConflictError, NotFoundError, openStore, type DesignQuery, type Store } from '@portweave/store';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { schemaSql } from '../../tools/migrations/schema-sql.ts';
import { sql, useDatabases } from './databases.ts';
import { ANTENNA, completedPoint, failedPoint, saveCampaign, SOURCE } from './made-up.ts';

const { open, emptyDatabase } = useDatabases();
const bare = (efficiencyDb: number) => [{ name: 'none', efficiencyDb }];

describe('migrations', () => {
  const STRUCTURE = `
    SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default) AS line
      FROM information_schema.columns WHERE table_schema = 'public' AND table_name NOT LIKE '\\_prisma%'
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' AND tablename NOT LIKE '\\_prisma%'
    UNION SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
    UNION SELECT concat_ws(' ', enumtypid::regtype, enumlabel) FROM pg_enum ORDER BY 1`;

  it('build the tables that the Prisma schema describes', async () => {
    const [migrated, described] = [await emptyDatabase(), await emptyDatabase()];
    await open(migrated);
    await sql(described, await schemaSql(undefined, readFileSync('prisma/schema.prisma', 'utf8')));
    const structure = await sql(migrated, STRUCTURE);
    expect(structure.length).toBeGreaterThan(50);
    expect(structure).toEqual(await sql(described, STRUCTURE));
  });

  it('run once when several processes start together', async () => {
    const url = await emptyDatabase();
    const ids = await Promise.all(times(4, async () => (await open(url)).installationId()));
    expect(new Set(ids).size).toBe(1);
    expect(await sql(url, `SELECT id FROM _prisma_migrations WHERE migration_name = '0001_initial'`)).toHaveLength(1);
  });

  it.each([
    [`migration_name = '9999_later'`, /newer Portweave.*9999_later.*Upgrade/],
    [`checksum = 'other'`, /another build of Portweave/],
  ])('refuse a database with %s', async (change, message) => {
    const url = await emptyDatabase();
    await open(url);
    await sql(url, `UPDATE _prisma_migrations SET ${change}`);
    await expect(openStore(url)).rejects.toThrow(message);
  });
});

describe('campaigns', () => {
  it('keep their source, and are found by it or by the start of their id', async () => {
    const { campaigns } = await open();
    const { campaign } = await campaigns.create({ name: 'a\0b', source: SOURCE, pointCount: 1 });
    expect(await campaigns.source(campaign.id)).toEqual(SOURCE);
    expect(await campaigns.latestWithSource({ ...SOURCE, fileName: 'copy.yaml' })).toEqual(campaign);
    expect(await campaigns.find(campaign.id.slice(0, 3))).toEqual(campaign);
    for (const id of ['', '%', '_', 'zz']) await expect(campaigns.find(id)).rejects.toThrow(NotFoundError);
  });

  it('are made once for each idempotency key', async () => {
    const { campaigns } = await open();
    const launch = { name: 'once', source: SOURCE, pointCount: 1, idempotencyKey: 'key' };
    const launches = await Promise.all(times(5, () => campaigns.create(launch)));
    expect(launches.filter(({ created }) => created)).toHaveLength(1);
    expect(new Set(launches.map(({ campaign }) => campaign.id)).size).toBe(1);
    await expect(campaigns.create({ ...launch, source: { ...SOURCE, files: {} } })).rejects.toThrow(ConflictError);
  });

  it('restart without their failed points, and ignore the end of an earlier attempt', async () => {
    const store = await open();
    const id = await saveCampaign(store, [completedPoint(0, bare(-1)), failedPoint(1)]);
    expect(await store.campaigns.progress(id)).toMatchObject({ done: 2, failed: 1, total: 2 });
    await store.campaigns.finish(id, 'failed', { error: 'disk full' });
    expect(await store.campaigns.restart(id)).toMatchObject({ status: 'running', error: null, attempt: 2 });
    expect(await store.campaigns.progress(id)).toMatchObject({ done: 1, failed: 0 });
    expect(await store.campaigns.finish(id, 'cancelled', { attempt: 1 })).toBe(false);
  });
});

describe('points', () => {
  it('are stored once however often they are saved, and come back in sweep order', async () => {
    const store = await open();
    const id = await saveCampaign(store, [failedPoint(1), completedPoint(0, bare(-1))]);
    const point = completedPoint(1, bare(-2));
    await Promise.all(times(4, () => store.points.save(id, point)));
    await store.points.save(id, failedPoint(1));
    expect((await store.campaigns.result(id)).points).toEqual([completedPoint(0, bare(-1)).result, point.result]);
    expect(await store.points.bundle(id, 1)).toMatchObject({ antenna: ANTENNA, designs: point.designs });
    expect(await store.designs.count()).toBe(2);
  });

  it('go with their campaign, and are refused after that', async () => {
    const store = await open();
    const id = await saveCampaign(store, [completedPoint(0, bare(-1))]);
    await store.campaigns.delete(id);
    expect(await store.designs.count()).toBe(0);
    await expect(store.points.save(id, completedPoint(1, bare(-1)))).rejects.toThrow(NotFoundError);
  });
});

describe('the search for designs', () => {
  async function allPages(store: Store, query: Omit<DesignQuery, 'take'>) {
    const page = await store.designs.search({ ...query, take: 3 });
    return page.length < 3 ? page : [...page, ...(await allPages(store, { ...query, after: page[2] }))];
  }

  it('visits each match once and in order, across campaigns and through ties', async () => {
    const store = await open();
    const made = times(20, (index) => ({ efficiencyDb: -0.1 * ((index * 7) % 4), length: 150 - 10 * (index % 6) }));
    const points = made.map(({ efficiencyDb, length }, index) => completedPoint(index, bare(efficiencyDb), length));
    await saveCampaign(store, points.slice(0, 10));
    await saveCampaign(store, points.slice(10));
    const filter = { efficiencyDb: { gt: -0.25 }, parameters: [{ path: 'antenna.type', is: 'slots' }] };
    const matches = made.filter(({ efficiencyDb }) => efficiencyDb > -0.25);

    const shortest = await allPages(store, { filter, order: { by: { path: 'antenna.length' }, descending: false } });
    expect(shortest.map(({ sortValue }) => sortValue)).toEqual(matches.map(({ length }) => length).sort());
    expect(new Set(shortest.map(({ pointIndex }) => pointIndex)).size).toBe(matches.length);

    const best = await allPages(store, { filter, order: { by: { figure: 'efficiencyDb' }, descending: true } });
    const expected = matches.map(({ efficiencyDb }) => efficiencyDb).sort((a, b) => b - a);
    expect(best.map(({ result }) => result.mean.efficiencyDb)).toEqual(expected);
    const unfiltered = await allPages(store, { order: { by: { path: 'antenna.length' }, descending: true } });
    expect(unfiltered.map(({ sortValue }) => sortValue)).toEqual(
      made.map(({ length }) => length).sort((a, b) => b - a),
    );
    expect(await allPages(store, { filter })).toHaveLength(await store.designs.count({ filter }));
  });

  it("takes a user's text as text", async () => {
    const store = await open();
    const name = `x'; DROP TABLE "Design"; --`;
    await saveCampaign(store, [completedPoint(0, [...bare(-1), { name, efficiencyDb: -1 }])]);
    expect(await store.designs.count({ filter: { name } })).toBe(1);
    expect(await store.designs.count({ filter: { parameters: [{ path: name }] } })).toBe(0);
  });
});

describe('step results and claims', () => {
  it('keep the first result under a key, and drop checkpoints by their prefix', async () => {
    const { results } = await open();
    for (const [key, value] of ['a', 'a', 'a/1', 'ab'].entries()) await results.put(value, 'solve', key);
    await results.removeByPrefix('a/');
    expect([await results.get('a'), await results.has('a/1'), await results.has('ab')]).toEqual([0, false, true]);
  });

  it('give a step to one holder until the lease runs out', async () => {
    const { claims } = await open();
    expect(await claims.claim('step', 'a', 60)).toBe(true);
    expect(await claims.claim('step', 'b', 60)).toBe(false);
    expect(await claims.claim('step', 'a', 0)).toBe(true);
    expect(await claims.claim('step', 'b', 60)).toBe(true);
  });
});

describe('prune', () => {
  it('removes only what no campaign needs, and old campaigns on request', async () => {
    const store = await open();
    const id = await saveCampaign(store, [{ ...completedPoint(0, bare(-1)), stepKeys: ['used'] }]);
    for (const key of ['used', 'unused']) await store.results.put(key, 'optimise', key);
    expect(await store.prune({ endedBefore: new Date(Date.now() + 1000) })).toMatchObject({ campaigns: 0, results: 0 });

    await store.campaigns.finish(id, 'completed');
    expect(await store.prune({ dryRun: true })).toMatchObject({ campaigns: 0, results: 1, files: 0 });
    expect(await store.results.count()).toBe(3);
    await store.prune();
    expect([await store.results.has('used'), await store.results.has('unused')]).toEqual([true, false]);
    expect((await store.points.bundle(id, 0)).antenna).toEqual(ANTENNA);

    const pruned = await store.prune({ endedBefore: new Date(Date.now() + 1000) });
    expect(pruned).toMatchObject({ campaigns: 1, results: 2, files: 1 });
  });
});
