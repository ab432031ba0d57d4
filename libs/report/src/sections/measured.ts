import type { Band, ComparedFigures, DesignResult, MeasuredComparison } from '@portweave/campaign';
import { entryName } from '../figures/frequency.ts';
import { measuredFigures } from '../figures/measured.ts';
import { fixed, megahertz } from '../plot/text.ts';
import type { Listing, Section } from './section.ts';

const FIGURES: Readonly<Record<keyof ComparedFigures, string>> = {
  efficiencyDb: 'Mean efficiency (dB)',
  ecc: 'Mean ECC',
  portLossDb: 'Network loss (dB)',
  capacity: 'Capacity (bit/s/Hz)',
  diversityGainDb: 'Diversity gain (dB)',
};

function differences({
  file,
  design,
  mean,
  difference,
  largestDifference: largest,
  chamber,
}: MeasuredComparison): Listing {
  const errors: Partial<ComparedFigures> = chamber?.standardError ?? {};
  const furthest =
    largest &&
    ` |${entryName([largest.ports[0] - 1, largest.ports[1] - 1])}| lies furthest from the design: by ${fixed(Math.abs(largest.magnitude), 3)} at ${megahertz(largest.hz)}.`;
  return {
    id: 'differences',
    title: 'Measured beside designed',
    caption: `From ${file}.${furthest ?? ''}`,
    wide: true,
    columns: [
      { label: 'Figure' },
      ...['Design', 'Measured', 'Difference', 'Standard error'].map((label) => ({ label, digits: 3 })),
    ],
    rows: (Object.keys(FIGURES) as (keyof ComparedFigures)[])
      .filter((key) => mean[key] !== undefined)
      .map((key) => [FIGURES[key], design[key], mean[key], difference[key], errors[key]]),
  };
}

/** One section for each measurement of the design. */
export const measuredSections = (design: DesignResult, bands: readonly Band[]): Section[] =>
  (design.measured ?? []).map((measured, index, all) => {
    const id = `measured-${index + 1}`;
    const exhibits = [differences(measured), ...measuredFigures({ design, measured, bands })];
    return {
      id,
      title: all.length > 1 ? `Measurement ${index + 1}` : 'Measured',
      warnings: measured.notes,
      exhibits: exhibits.map((exhibit) => ({ ...exhibit, id: `${id}-${exhibit.id}` })),
    };
  });
