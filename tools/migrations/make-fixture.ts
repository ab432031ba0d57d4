// Records what this version stores, for every later version to open. It needs the built command line.
import { readSettings, useDatabase } from '@portweave/runtime';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { MONOPOLE_DATA } from '../harness/campaigns.ts';
import { Home, ROOT } from '../harness/home.ts';
import { dumpDatabase } from './dump.ts';

/** Between them they store tuning, patterns, layout, yield, verification, a measurement and a failed point. */
const IMPORTED = `
name: Imported pair
band: { start: 750 MHz, stop: 800 MHz, points: 3 }
antenna: { type: imported, touchstone: pair.s2p, spacing: 30 mm }
networks:
  - name: hybrid
    topology: hybrid
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    tolerance: { samples: 20 }
  - name: verified
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    sections: [{ line: { width: 2 mm, length: 20 mm } }]
    verify: fullWave
measurements: [{ design: none, touchstone: pair.s2p }]
goals: { efficiency: -1.55 dB, ecc: 0.3 }
evaluate: { realisations: 200 }
`;
const SOLVED = `
name: Solved pair
band: { start: 775 MHz, stop: 775 MHz }
antenna: { type: monopoles, length: { min: 80, max: 100 }, diameter: 3, spacing: 30, ground: infinite, tune: returnLoss }
networks: [{ name: transformer, topology: transformer, line: { type: ideal } }]
evaluate: { realisations: 200 }
sweep: { antenna.spacing: [30 mm, 2 mm] }
`;

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string };
const folder = join(ROOT, 'test/store/fixtures', version);
const home = new Home();
const database = await useDatabase(readSettings(home.env));
try {
  mkdirSync(folder, { recursive: true });
  home.write('pair.s2p', readFileSync(MONOPOLE_DATA));
  home.write('imported.yaml', IMPORTED);
  home.write('solved.yaml', SOLVED);
  const [imported, solved] = [await home.json(['run', 'imported.yaml']), await home.json(['run', 'solved.yaml'])];
  await home.run(['export', imported.id, '--format', 'archive', '--out', folder]);
  renameSync(join(folder, `${imported.id}.portweave`), join(folder, 'campaign.portweave'));
  writeFileSync(join(folder, 'results.json.br'), brotliCompressSync(JSON.stringify([imported, solved])));
  writeFileSync(join(folder, 'database.sql.br'), brotliCompressSync(await dumpDatabase(database.url)));
  console.log(`Wrote ${folder}`);
} finally {
  await database.release();
  await home.remove();
}
