import type { DesignResult } from '@portweave/campaign';
import { loadExample } from '@portweave/control/files/examples';
import { times } from '@portweave/numerics';
import { checkCampaign, runPoint } from '@portweave/pipeline';
import { acceptedDb, couplingDb, endsAndMiddle, reflectionDb, runExample } from '../antenna-runs.ts';
import type { ValidationCase } from '../case.ts';

const LINE = { type: 'stripline', substrate: 'neltec-9300', height: 1.6 };
const LOSSLESS = { ...LINE, losses: 'none' };
const LEAD = { line: { width: 0.95, length: 10 } };

/** Tables 4-3, 4-4 and 4-5. */
const PUBLISHED = {
  Transformer: [{ line: { width: 2.57, length: 20.25 } }, LEAD],
  'Coupled lines': [
    { line: { width: 0.95, length: 5 } },
    { line: { width: 2.61, length: 22.21, curved: true } },
    { coupled: { width: 0.76, gap: 0.19, length: 17.43 } },
    { line: { width: 2.78, length: 22.21, curved: true } },
    { bridge: { width: 0.79 } },
    LEAD,
  ],
  Hybrid: [
    { line: { width: 2.32, length: 79.85 } },
    { bridge: { width: 7.59 } },
    { line: { width: 3.38, length: 83.97 } },
    { bridge: { width: 2.17 } },
    LEAD,
  ],
};

/** The designs of these networks on the openEMS monopole pair, the bare antenna first. */
async function onMonopoles(networks: readonly object[], more: object = {}): Promise<readonly DesignResult[]> {
  const text = JSON.stringify({
    band: { start: 750, stop: 800 },
    antenna: { type: 'imported', touchstone: 'data/monopoles-30mm.s2p', spacing: 30 },
    networks: networks.map((network, index) => ({ name: `network ${index}`, connector: { delay: 73 }, ...network })),
    ...more,
  });
  const { point } = checkCampaign({ ...loadExample('from-touchstone'), text });
  return (await runPoint(point)).result.designs;
}

const asPublished = (line: object): Promise<readonly DesignResult[]> =>
  onMonopoles(Object.values(PUBLISHED).map((sections) => ({ line, sections })));

const NAMES = ['No network', ...Object.keys(PUBLISHED)];

const MEANS = [
  { key: 'efficiencyDb', label: 'efficiency, dB', tolerance: 0.25, theirs: [-2.7, -3.1, -1.7, -1.4] },
  { key: 'ecc', label: 'ECC', tolerance: 0.07, theirs: [0.58, 0.25, 0.19, 0.12] },
  { key: 'capacity', label: 'capacity, bit/s/Hz', tolerance: 0.3, theirs: [8.7, 9, 9.9, 10.2] },
  { key: 'diversityGainDb', label: 'diversity gain, dB', tolerance: 0.5, theirs: [7.1, 7.8, 9.4, 9.8] },
] as const;

const simulated: ValidationCase = {
  title: "The thesis's three networks, simulated (Table 5-5)",
  method:
    'The published dimensions without losses, as the thesis simulated them, on the openEMS monopole pair in a Rayleigh channel. The thesis does not give its connectors; their delay of 73 ps is a fitted value.',
  async run() {
    const designs = await asPublished(LOSSLESS);
    return NAMES.flatMap((name, index) =>
      MEANS.map(({ key, label, tolerance, theirs }) => ({
        figure: `${name}, mean ${label}`,
        ours: designs[index].mean[key],
        theirs: theirs[index],
        tolerance,
      })),
    );
  },
};

/** At 750, 775 and 800 MHz, behind each of the three networks. */
const MEASURED = [
  {
    label: 'reflection',
    of: reflectionDb,
    theirs: [
      [-10.8, -14.5, -7.6],
      [-8, -11.5, -8.9],
      [-10.1, -9.4, -8.6],
    ],
  },
  {
    label: 'coupling',
    of: couplingDb,
    theirs: [
      [-4.2, -3.5, -4.3],
      [-7.3, -9.6, -6.7],
      [-7.7, -12.1, -11],
    ],
  },
  {
    label: 'power not returned',
    of: acceptedDb,
    theirs: [
      [-2.7, -2.9, -3.5],
      [-1.9, -1, -1.9],
      [-1.8, -1.4, -1.7],
    ],
  },
];

const measured: ValidationCase = {
  title: "The thesis's three networks, measured (Table 4-6)",
  method:
    'The published dimensions with all losses, on the openEMS monopole pair, beside the hardware. These are shown and not claimed: the odd mode has a Q of 76, so the unknown connectors and the boards as built move every figure.',
  async run() {
    const [, ...designs] = await asPublished(LINE);
    return designs.flatMap(({ byFrequency }, network) =>
      MEASURED.flatMap(({ label, of, theirs }) =>
        endsAndMiddle(byFrequency).map((figures, at) => ({
          figure: `${NAMES[network + 1]}, ${label} at ${figures.hz / 1e6} MHz, dB`,
          ours: of(figures),
          theirs: theirs[network][at],
        })),
      ),
    );
  },
};

const optimised: ValidationCase = {
  title: 'Optimised networks',
  method:
    'The hybrid found from scratch on the openEMS monopole pair with ECC at most 0.3, against an independent even and odd mode model with its own optimiser, and against the dimensions of Table 4-5.',
  async run() {
    const withSeed = (seed: number): Promise<readonly DesignResult[]> =>
      onMonopoles(
        [LINE, LOSSLESS].map((line) => ({ topology: 'hybrid', line })),
        { goals: { ecc: 0.3 }, evaluate: { seed, realisations: 100 } },
      );
    const runs = await Promise.all(times(10, (index) => withSeed(index + 1)));
    const worst = (network: number): number => Math.min(...runs.map((designs) => designs[network].worst.efficiencyDb));
    const [first, , second] = runs[0][2].sections;
    return [
      {
        figure: 'Worst efficiency with all losses, worst of ten seeds, dB',
        ours: worst(1),
        theirs: -1.83,
        tolerance: 0.05,
      },
      {
        figure: 'Worst efficiency without losses, worst of ten seeds, dB',
        ours: worst(2),
        theirs: -1.47,
        tolerance: 0.05,
      },
      { figure: 'First line without losses, length, mm', ours: first.line?.length ?? 0, theirs: 79.85, tolerance: 2 },
      { figure: 'Second line without losses, length, mm', ours: second.line?.length ?? 0, theirs: 83.97, tolerance: 2 },
    ];
  },
};

const beyond: ValidationCase = {
  title: 'Networks beyond the thesis',
  method:
    "The examples `network-best` and `network-capacity`, with all losses. The first stands beside the thesis's goal; the second beside a hybrid on the same antenna that is optimised as the thesis did.",
  async run() {
    const [[best], [slots]] = [await runExample('network-best'), await runExample('network-capacity')];
    const { worst } = best.result.designs[2];
    const [, thesis, searched] = slots.result.designs.map(({ mean }) => mean);
    return [
      {
        figure: 'Best monopole network, worst efficiency, dB',
        ours: worst.efficiencyDb,
        theirs: -1.55,
        reason: 'Higher is better.',
      },
      { figure: 'Best monopole network, worst ECC', ours: worst.ecc, theirs: 0.3, reason: 'Lower is better.' },
      {
        figure: 'Slot pair, capacity, bit/s/Hz',
        ours: searched.capacity,
        theirs: thesis.capacity,
        reason: 'Higher is better.',
      },
      {
        figure: 'Slot pair, diversity gain, dB',
        ours: searched.diversityGainDb,
        theirs: thesis.diversityGainDb,
        reason: 'Higher is better.',
      },
    ];
  },
};

export const cases: ValidationCase[] = [simulated, measured, optimised, beyond];
