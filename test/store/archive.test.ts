import { InputError } from '@portweave/input';
import { ConflictError, exportArchive, importArchive, type Store } from '@portweave/store';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { useDatabases } from './databases.ts';
import { completedPoint, failedPoint, saveCampaign } from './made-up.ts';

const { open, folder } = useDatabases();
const DESIGNS = [
  { name: 'none', efficiencyDb: -3 },
  { name: 'hybrid', efficiencyDb: -1.5 },
];

describe('an archive', () => {
  let [origin, empty, id, path] = [] as unknown as [Store, Store, string, string];

  beforeAll(async () => {
    [origin, empty] = [await open(), await open()];
    id = await saveCampaign(origin, [completedPoint(0, DESIGNS), failedPoint(1), completedPoint(2, DESIGNS)]);
    await origin.campaigns.finish(id, 'completed');
    path = await exportArchive(origin, id.slice(0, 4), folder);
  });

  it('moves a whole campaign to another database', async () => {
    const target = await open();
    expect(await importArchive(target, path)).toEqual(await origin.campaigns.get(id));
    expect(await target.campaigns.result(id)).toEqual(await origin.campaigns.result(id));
    expect(await target.campaigns.source(id)).toEqual(await origin.campaigns.source(id));
    expect(await target.points.bundle(id, 2)).toEqual(await origin.points.bundle(id, 2));
    expect(await target.designs.count({ filter: { parameters: [{ path: 'antenna.length', gt: 101 }] } })).toBe(2);
    expect(await target.results.has('antenna'), 'an archive must not supply results for reuse').toBe(false);
    await expect(importArchive(target, path)).rejects.toThrow(ConflictError);
  });

  it('brings a running campaign in as cancelled', async () => {
    const running = await saveCampaign(origin, [completedPoint(0, DESIGNS)]);
    const imported = await importArchive(await open(), await exportArchive(origin, running, folder));
    expect(imported.status).toBe('cancelled');
  });

  const unzipped = (change: (content: Buffer) => Buffer) => (file: Buffer) => gzipSync(change(gunzipSync(file)));
  const edited = (from: string, to: string) =>
    unzipped((content) => Buffer.from(content.toString('latin1').replace(from, to), 'latin1'));

  it.each<[string, (file: Buffer) => Buffer, RegExp]>([
    ['is empty', () => Buffer.alloc(0), /no Portweave archive/],
    ['is another kind of file', () => Buffer.from('name: board'), /no Portweave archive/],
    ['is cut short', (file) => file.subarray(0, -40), /cut short/],
    ['fails its checksum', (file) => file.fill(~file[file.length - 6], file.length - 6, file.length - 5), /damaged/],
    ['lacks its end', unzipped((content) => content.subarray(0, -28)), /cut short/],
    ['claims a huge record', unzipped((content) => content.fill(255, 4, 8)), /damaged/],
    ['has a malformed point', edited('"mean"', '"mien"'), /damaged/],
    ['is newer', edited('PWA\x01', 'PWA\x02'), /format 2.*Upgrade Portweave/],
  ])('is refused, and leaves nothing, when it %s', async (_fault, spoil, message) => {
    const spoilt = join(folder, 'spoilt.portweave');
    writeFileSync(spoilt, spoil(readFileSync(path)));
    const error = await importArchive(empty, spoilt).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ problems: [{ file: spoilt, message: expect.stringMatching(message) }] });
    expect([await empty.campaigns.count(), await empty.results.count()]).toEqual([0, 0]);
  });

  it('is asked for by name when there is no such file', async () => {
    await expect(importArchive(empty, folder)).rejects.toThrow(/no such file/);
  });
});
