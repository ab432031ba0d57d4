import { clamp, SPEED_OF_LIGHT } from '@portweave/numerics';
import type { Accuracy } from '../solution.ts';
import type { Structure } from '../structure.ts';

interface Rule {
  /** On plates of about a wavelength or less. Larger ones, which do not resonate sharply, take down to 0.4 of it. */
  readonly cellsPerWavelength: number;
  /** The cell at an edge, over the width of its strip or slot. */
  readonly edgeOverWidth: number;
  /** The cell at an edge, over the distance to the next layer. */
  readonly edgeOverGap: number;
  /** From one cell to the next, away from an edge. */
  readonly ratio: number;
}

const RULES: Record<Accuracy, Rule> = {
  draft: { cellsPerWavelength: 14, edgeOverWidth: 0.45, edgeOverGap: 1.2, ratio: 4 },
  normal: { cellsPerWavelength: 22, edgeOverWidth: 0.2, edgeOverGap: 0.55, ratio: 2.7 },
  fine: { cellsPerWavelength: 34, edgeOverWidth: 0.11, edgeOverGap: 0.28, ratio: 1.9 },
};

export interface Density extends Rule {
  /** In free space, at the highest frequency. */
  readonly wavelength: number;
}

export const densityFor = (accuracy: Accuracy, highestHz: number): Density => ({
  ...RULES[accuracy],
  wavelength: SPEED_OF_LIGHT / highestHz,
});

/** The longest cell on printed copper. */
export function longestPrintedCell({ board, stripline, microstrip }: Structure, density: Density): number {
  const permittivity = stripline?.permittivity ?? (1 + 2 * ((board ?? microstrip)?.permittivity ?? 1)) / 3;
  return density.wavelength / Math.sqrt(permittivity) / density.cellsPerWavelength;
}

export const longestPlateCell = (plateSize: number, { wavelength, cellsPerWavelength }: Density): number =>
  Math.min(clamp(plateSize, wavelength, 2.5 * wavelength) / cellsPerWavelength, wavelength / 7);

export const longestWireCell = ({ wavelength, cellsPerWavelength }: Density): number =>
  wavelength / cellsPerWavelength / 1.5;

/** Cells of `edge` + `growth` × distance, taken as a density, begin with `first` and grow by the rule's ratio. */
export function grading(first: number, { ratio }: Density): { edge: number; growth: number } {
  return { edge: (first * Math.log(ratio)) / (ratio - 1), growth: Math.log(ratio) };
}

/** How many cells a stretch needs, and where each count is reached. */
export interface Spacing {
  readonly cells: number;
  placeOf(count: number): number;
}

/** Integrates the density 1 / `sizeAt`. */
export function spacingOver(low: number, high: number, sizeAt: (place: number) => number): Spacing {
  const STEP = 0.125;
  const places = [low];
  for (let place = low; place < high; places.push(place))
    place += STEP * sizeAt(Math.min(high, place + (STEP / 2) * sizeAt(place)));
  const last = places.length - 2;
  return {
    cells: STEP * (last + (high - places[last]) / (places[last + 1] - places[last])),
    placeOf(count) {
      const step = clamp(Math.floor(count / STEP), 0, last);
      return places[step] + (count / STEP - step) * (places[step + 1] - places[step]);
    },
  };
}
