import type { DataFiles, DesignResult, PointBundle } from '@portweave/campaign';
import { loadExample } from '@portweave/control/files/examples';
import { dbToPower } from '@portweave/numerics';
import { checkCampaign, exportAntenna, runPoint } from '@portweave/pipeline';
import type { Comparison, ValidationCase } from '../case.ts';

const SLOTS = {
  type: 'slots',
  board: { length: 120, width: 45, substrate: 'neltec-9300', height: 0.8 },
  ...{ s1: 43.4, s2: 13.5, d: 26, b: 7.3, w: 5 },
};
const SECTIONS = [{ line: { impedance: 40, length: 60 } }, { bridge: { impedance: 120, length: 80 } }];

const run = (settings: object, files: DataFiles = {}): Promise<PointBundle> =>
  runPoint(checkCampaign({ text: JSON.stringify(settings), fileName: 'campaign.json', files }).point);

async function roundTrip(): Promise<Comparison[]> {
  const shared = {
    band: { start: 770, stop: 820, points: 5 },
    networks: [{ name: 'behind a bridge', line: { type: 'ideal' }, sections: SECTIONS }],
  };
  const own = await run({ ...shared, antenna: SLOTS });
  const files = Object.fromEntries(exportAntenna(own).map(({ name, content }) => [name, Buffer.from(content)]));
  const formats = { '.ffd': ['antenna-port1.ffd', 'antenna-port2.ffd'], CSV: 'antenna-patterns.csv' };
  const rows: Comparison[] = [];
  for (const [format, patterns] of Object.entries(formats)) {
    const again = await run({ ...shared, antenna: { type: 'imported', touchstone: 'antenna.s2p', patterns } }, files);
    again.result.designs.forEach(({ name, mean }, index) => {
      const before = own.result.designs[index].mean;
      const label = `${format}, ${index === 0 ? 'alone' : name}`;
      rows.push(
        {
          figure: `${label}: mean efficiency, dB`,
          ours: mean.efficiencyDb,
          theirs: before.efficiencyDb,
          tolerance: 0.02,
        },
        { figure: `${label}: mean ECC`, ours: mean.ecc, theirs: before.ecc, tolerance: 0.005 },
      );
    });
  }
  return rows;
}

/** The efficiency that each power budget of the listing prints: by frequency, then by port. */
const printedEfficiencies = (listing: Uint8Array): number[] =>
  Array.from(new TextDecoder().decode(listing).matchAll(/EFFICIENCY\s*=\s*([\d.]+)/g), ([, percent]) =>
    Number(percent),
  );

async function necEfficiencies(): Promise<Comparison[]> {
  const { files } = loadExample('imported-patterns');
  const printed = printedEfficiencies(files['data/dipoles.out']);
  const rows: Comparison[] = [];
  for (const port of [1, 2]) {
    const antenna = {
      type: 'imported',
      touchstone: 'data/dipoles.s2p',
      patterns: 'data/dipoles.out',
      ports: [port],
      otherPorts: 'short',
    };
    const [{ byFrequency }]: readonly DesignResult[] = (
      await run({ band: { start: 290, stop: 310, points: 3 }, antenna }, files)
    ).result.designs;
    rows.push(
      ...byFrequency.map(({ hz, efficiencyDb, budget }, index) => ({
        figure: `Port ${port}, ${hz / 1e6} MHz: radiation efficiency, %`,
        ours: (100 * dbToPower(efficiencyDb)) / (1 - budget.mismatch),
        theirs: printed[2 * index + port - 1],
        tolerance: 1,
      })),
    );
  }
  return rows;
}

export const cases: ValidationCase[] = [
  {
    title: 'Export and import of the slot pair',
    method:
      'The 120 × 45 mm slot pair is exported as Touchstone and patterns, and imported again. "Theirs" is the figure before the export.',
    run: roundTrip,
  },
  {
    title: 'Patterns imported from nec2c',
    method:
      "Two dipoles of resistive wire, with one port driven and the other shorted. Ours is the integral of the imported pattern; theirs is nec2c's power budget, from the wires' loss.",
    run: necEfficiencies,
  },
];
