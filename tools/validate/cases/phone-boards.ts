import type { DesignResult, FrequencyFigures, PointBundle } from '@portweave/campaign';
import { mean } from '@portweave/numerics';
import { acceptedDb, couplingDb, endsAndMiddle, reflectionDb, runExample } from '../antenna-runs.ts';
import type { Comparison, ValidationCase } from '../case.ts';

type Row = readonly [number, number, number, number];

const S_FIGURES: readonly (readonly [name: string, figure: (figures: FrequencyFigures) => number])[] = [
  ['S11, dB', reflectionDb],
  ['S21, dB', couplingDb],
  ['1 − S11² − S21², dB', acceptedDb],
  ['ECC from S', ({ eccFromS }) => eccFromS],
];

const PATTERN_FIGURES = [
  ['efficiency, dB', 'efficiencyDb', 0.4],
  ['ECC', 'ecc', 0.1],
  ['capacity, bit/s/Hz', 'capacity', 0.3],
  ['diversity gain, dB', 'diversityGainDb', 0.6],
] as const;

/** Tables 6-4 and 6-10 in the order of `S_FIGURES`, and Table 6-15 in that of `PATTERN_FIGURES`. */
const SLOT_BOARDS = {
  'slots-120x45': {
    bare: { s: [-9.1, -4.0, -3.4, 0.47], patterns: [-3.5, 0.73, 7.9, 5.1] },
    network: { s: [-9.5, -6.2, -2.3, 0.31], patterns: [-2.8, 0.68, 8.4, 6.5] },
  },
  'slots-145x50': {
    bare: { s: [-9.3, -4.6, -2.8, 0.36], patterns: [-2.9, 0.54, 8.7, 7.1] },
    network: { s: [-7.6, -7.8, -1.7, 0.22], patterns: [-2.1, 0.47, 9.2, 8.0] },
  },
} as const;

/** The thesis averages the decibels at 750, 775 and 800 MHz. */
const thesisMean = ({ byFrequency }: DesignResult, figure: (figures: FrequencyFigures) => number): number =>
  mean(endsAndMiddle(byFrequency).map(figure));

const sRows = (label: string, design: DesignResult, theirs: Row): Comparison[] =>
  S_FIGURES.map(([name, figure], index) => ({
    figure: `${label}: ${name}`,
    ours: thesisMean(design, figure),
    theirs: theirs[index],
  }));

const patternRows = (label: string, design: DesignResult, theirs: Row, claimed: boolean): Comparison[] =>
  PATTERN_FIGURES.map(([name, key, tolerance], index) => ({
    figure: `${label}, from patterns: ${name}`,
    ours: design.mean[key],
    theirs: theirs[index],
    ...(claimed && { tolerance }),
  }));

async function slotBoard(name: keyof typeof SLOT_BOARDS): Promise<Comparison[]> {
  const [{ result }] = await runExample(name);
  const [bare, network] = result.designs;
  const thesis = SLOT_BOARDS[name];
  return [
    {
      figure: 'Tuned s2, mm',
      ours: result.tuning?.dimensions[0].value ?? NaN,
      theirs: 10.5,
      reason: 'The geometry is a reconstruction; openEMS needs the longer leg too.',
    },
    ...sRows('Bare', bare, thesis.bare.s),
    ...patternRows('Bare', bare, thesis.bare.patterns, true),
    ...sRows('Network', network, thesis.network.s),
    ...patternRows('Network', network, thesis.network.patterns, false),
  ];
}

async function meanders(): Promise<Comparison[]> {
  const [matched, efficient] = (await runExample('meanders')).map(({ result }) => result);
  return [
    {
      figure: 'For return loss: d, mm',
      ours: matched.tuning?.dimensions[0].value ?? NaN,
      theirs: 18.8,
      reason: 'The thesis does not give the number of turns; fewer need longer legs.',
    },
    ...sRows('For return loss', matched.designs[0], [-15.8, -1.8, -5.1, 0.37]),
    ...sRows('For efficiency', efficient.designs[0], [-8.2, -4.1, -3.5, 0.85]),
  ];
}

async function fr4(): Promise<Comparison[]> {
  const [neltec, lossy] = await runExample('slots-fr4');
  const bare = ({ result }: PointBundle): DesignResult => result.designs[0];
  return [
    {
      figure: 'Coupling on FR4 less that on Neltec, dB',
      ours: thesisMean(bare(lossy), couplingDb) - thesisMean(bare(neltec), couplingDb),
      theirs: -3.1,
    },
    {
      figure: 'Loss of a network on FR4, dB',
      ours: lossy.result.designs[2].mean.networkLossDb,
      theirs: 1.44,
      reason: 'Our optimiser sees the loss and avoids it; the thesis optimised without loss.',
    },
  ];
}

async function groundPlane(): Promise<Comparison[]> {
  const [short, chosen, long] = (await runExample('ground-plane-sweep', [0, 5, 8])).map(({ result }) => result.designs);
  const gainDb = (after: DesignResult, before: DesignResult): number =>
    after.mean.efficiencyDb - before.mean.efficiencyDb;
  return [
    {
      figure: '145 mm: efficiency that the ideal network gains, dB',
      ours: gainDb(chosen[1], chosen[0]),
      theirs: 0.8,
      reason: "The thesis's figure is for its microstrip network, with losses.",
    },
    {
      figure: 'Coupling at 145 mm less that at 120 mm, dB',
      ours: thesisMean(chosen[0], couplingDb) - thesisMean(short[0], couplingDb),
      theirs: -0.6,
      reason: "The thesis's shorter board is also 5 mm narrower.",
    },
    {
      figure: 'Behind the ideal network: efficiency at 160 mm less that at 145 mm, dB',
      ours: gainDb(long[1], chosen[1]),
      theirs: 0,
      reason: 'The thesis calls the gain past 145 mm insignificant, and gives no number.',
    },
  ];
}

export const cases: ValidationCase[] = [
  {
    title: 'The meander pair',
    method:
      "`examples/meanders.yaml`, a reconstruction, against the thesis's Table 6-1. S-parameter figures are means of the values at 750, 775 and 800 MHz, as there.",
    run: meanders,
  },
  ...(['slots-120x45', 'slots-145x50'] as const).map((name) => ({
    title: `The slot pair on ${name.slice(6).replace('x', ' × ')} mm`,
    method:
      `\`examples/${name}.yaml\`, a reconstruction, against the thesis's Tables 6-4, 6-10 and 6-15. Our network is a microstrip ` +
      'hybrid optimised as the thesis did, without losses and on S-parameters; it is not the same circuit, so its rows are no claim. Its lines lose more than those of the thesis, which lowers its reflection and coupling too.',
    run: () => slotBoard(name),
  })),
  {
    title: 'The slot pair on FR4',
    method: "`examples/slots-fr4.yaml` against the thesis's section 6.1.2.2.",
    run: fr4,
  },
  {
    title: 'The length of the ground plane',
    method:
      "Three points of `examples/ground-plane-sweep.yaml` against the thesis's section 6.1.2.1 and Tables 6-4 and 6-15.",
    run: groundPlane,
  },
];
