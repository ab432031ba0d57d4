import type { DesignResult, MonteCarloFigure, Verification } from '@portweave/campaign';
import { MHZ } from '@portweave/campaign/units';
import { showCount } from '@portweave/input';
import type { Cell } from '../plot/figure.ts';
import { fixed } from '../plot/text.ts';
import type { Listing } from './section.ts';

export const frequencyListing = ({ byFrequency }: DesignResult): Listing => ({
  id: 'by-frequency',
  title: 'Figures by frequency',
  wide: true,
  columns: [
    { label: 'Frequency', unit: 'MHz' },
    { label: 'Efficiency', unit: 'dB', digits: 2 },
    { label: 'ECC', digits: 3 },
    { label: 'ECC from S', digits: 3 },
    { label: 'Network loss', unit: 'dB', digits: 2 },
    { label: 'TARC', unit: 'dB', digits: 2 },
    { label: 'Branch imbalance', unit: 'dB', digits: 2 },
    { label: 'Capacity loss', unit: 'bit/s/Hz', digits: 2 },
    { label: 'Multiplexing efficiency', unit: 'dB', digits: 2 },
  ],
  rows: byFrequency.map((row) => [
    row.hz / MHZ,
    row.efficiencyDb,
    row.ecc,
    row.eccFromS,
    row.networkLossDb,
    row.tarcDb,
    row.branchImbalanceDb,
    row.capacityLoss,
    row.multiplexingEfficiencyDb,
  ]),
});

export function channelListing({ mean, standardError }: DesignResult): Listing {
  const drawn = (label: string, figure: MonteCarloFigure, unit: string): Cell[] => [
    label,
    mean[figure],
    standardError[figure],
    unit,
  ];
  return {
    id: 'channel-figures',
    title: 'Figures over the band',
    caption: 'Diversity gains hold at 1 %. The standard error is that of the Monte Carlo estimate.',
    columns: [{ label: 'Figure' }, { label: 'Value', digits: 2 }, { label: 'Error', digits: 3 }, { label: 'Unit' }],
    rows: [
      drawn('Capacity, water filling', 'capacity', 'bit/s/Hz'),
      drawn('Capacity, equal power', 'equalPowerCapacity', 'bit/s/Hz'),
      drawn('Outage capacity', 'outageCapacity', 'bit/s/Hz'),
      ['Capacity loss', mean.capacityLoss, undefined, 'bit/s/Hz'],
      drawn('Effective diversity gain, MRC', 'diversityGainDb', 'dB'),
      drawn('Apparent diversity gain, MRC', 'apparentDiversityGainDb', 'dB'),
      drawn('Effective diversity gain, selection', 'selectionDiversityGainDb', 'dB'),
      ['Multiplexing efficiency', mean.multiplexingEfficiencyDb, undefined, 'dB'],
    ],
  };
}

export function verificationListings(verification: Verification): Listing[] {
  const { circuit, rounds, corrections, solved, unknowns, gainOverBareDb } = verification;
  const subject = solved === 'network' ? "The network's board" : 'The network together with the antennas';
  const summary: Listing = {
    id: 'full-wave',
    title: 'Circuit model beside full wave',
    caption: `${subject}, with ${showCount(unknowns, 'unknown')}. By the field solver, the network changes the bare antenna's mean efficiency by ${gainOverBareDb > 0 ? '+' : ''}${fixed(gainOverBareDb, 2)} dB.`,
    wide: true,
    columns: [
      { label: 'Account' },
      { label: 'Mean efficiency', unit: 'dB', digits: 2 },
      { label: 'Worst efficiency', unit: 'dB', digits: 2 },
      { label: 'Mean ECC', digits: 3 },
      { label: 'Largest difference in |S|', digits: 3 },
    ],
    rows: [
      ['Circuit model', circuit.efficiencyDb, circuit.worstEfficiencyDb, circuit.ecc, undefined],
      ...rounds.map((round, index) => [
        `Full wave${index > 0 ? `, correction ${index}` : ''}${round.kept && rounds.length > 1 ? ' (kept)' : ''}`,
        round.efficiencyDb,
        round.worstEfficiencyDb,
        round.ecc,
        round.largestDifference,
      ]),
    ],
  };
  const changes: Listing = {
    id: 'corrections',
    title: 'Corrections',
    caption: "Where the layout differs from the design's sections.",
    columns: [
      { label: 'Section' },
      { label: 'Dimension' },
      { label: 'Designed', unit: 'mm', digits: 3 },
      { label: 'Laid out', unit: 'mm', digits: 3 },
    ],
    rows: corrections.map(({ section, dimension, from, to }) => [section + 1, dimension, from, to]),
  };
  return corrections.length > 0 ? [summary, changes] : [summary];
}
