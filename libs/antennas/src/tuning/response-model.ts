import { complex, inverse, matrixOf, subtract, sum, zeros, type Matrix } from '@portweave/numerics';
import { acceptedPower, REFERENCE_OHMS } from '@portweave/rf';
import { distance } from '../geometry/points.ts';
import type { Response } from './response.ts';
import { addValueAt, shiftBetween, spectrumOf, type Spectrum } from './spectrum.ts';

/** The free dimensions, each from 0 at its min to 1 at its max. */
export type Place = readonly number[];

export interface Sample {
  readonly place: Place;
  readonly spectrum: Spectrum;
  /** Of its features in log frequency, from those of the first sample. */
  readonly shift: number;
}

/** Keeps the system solvable when two samples nearly coincide, and stops their mesh noise from becoming a slope. */
const SMOOTHING = 1e-7;

/**
 * Predicts an antenna's response between solved geometries. A dimension mostly slides a resonance along the
 * frequency axis, so the samples are first slid into line and then blended, by cubic radial basis functions with a
 * linear tail. It needs one sample more than there are dimensions.
 */
export class ResponseModel {
  readonly samples: Sample[] = [];
  #inverse = zeros(0);

  add(place: Place, response: Response): void {
    const spectrum = spectrumOf(response);
    const neighbour = this.samples.length > 0 && this.nearest(place);
    this.samples.push({
      place,
      spectrum,
      shift: neighbour ? neighbour.shift + shiftBetween(neighbour.spectrum, spectrum) : 0,
    });
    if (this.samples.length > place.length) this.#inverse = inverse(this.#system());
  }

  nearest(place: Place): Sample {
    return this.samples.reduce((best, each) =>
      distance(each.place, place) < distance(best.place, place) ? each : best,
    );
  }

  predict(place: Place, frequenciesHz: readonly number[]): Response {
    const weights = this.#weights(place);
    const shift = sum(this.samples.map((sample, index) => weights[index] * sample.shift));
    const blend = (part: 's' | 'loss'): Matrix[] =>
      frequenciesHz.map((hz) => {
        const total = zeros(this.samples[0].spectrum.s[0].rows);
        for (const [index, { spectrum, shift: own }] of this.samples.entries())
          if (weights[index] !== 0)
            addValueAt(total, weights[index], spectrum.logHz, spectrum[part], Math.log(hz) + own - shift);
        return total;
      });
    const s = blend('s');
    const gram = blend('loss').map((loss, index) => subtract(acceptedPower(s[index]), loss));
    return { nPort: { frequenciesHz, s, referenceOhms: REFERENCE_OHMS }, gram };
  }

  #basis(place: Place): number[] {
    return [...this.samples.map((sample) => distance(sample.place, place) ** 3), 1, ...place];
  }

  #system(): Matrix {
    const rows = this.samples.map(({ place }) => this.#basis(place));
    return matrixOf(rows[0].length, rows[0].length, (row, col) => {
      const [low, high] = [Math.min(row, col), Math.max(row, col)];
      return complex(low >= rows.length ? 0 : row === col ? SMOOTHING : rows[low][high]);
    });
  }

  #weights(place: Place): number[] {
    const solved = this.samples.findIndex((sample) => distance(sample.place, place) === 0);
    if (solved >= 0) return this.samples.map((_, index) => Number(index === solved));
    const basis = this.#basis(place);
    const { data, cols } = this.#inverse;
    return this.samples.map((_, row) => sum(basis.map((value, col) => value * data[2 * (row * cols + col)])));
  }
}
