import { InputError } from '@portweave/input';
import { maxAbs, subtract } from '@portweave/numerics';
import { distance } from '../geometry/points.ts';
import { climb, spreadPlaces, type Peak } from './climb.ts';
import { ResponseModel, type Place } from './response-model.ts';
import { worstReturnLossDb, type Response } from './response.ts';
import { MARGIN, widenedFrequencies } from './spectrum.ts';

export interface TuningProblem {
  /** Each with its min below its max. */
  readonly ranges: readonly { readonly min: number; readonly max: number }[];
  /** The band, rising. */
  readonly frequenciesHz: readonly number[];
  /** Whether these dimensions can be built. It must be quick. */
  readonly possible: (values: readonly number[]) => boolean;
  /** Whether the solver takes this wider list of frequencies. If not, tuning looks at the band alone. */
  reaches?(frequenciesHz: readonly number[]): boolean;
  solve(values: readonly number[], frequenciesHz: readonly number[]): Promise<Response>;
}

export interface Tuned {
  readonly values: readonly number[];
  /** What holds each value back, if anything: a bound, or a geometry that cannot be built. */
  readonly limits: readonly ('min' | 'max' | 'geometry' | undefined)[];
  readonly score: number;
  /** False when the solves ran out first. */
  readonly settled: boolean;
}

/** Higher is better, in dB or a unit of like size. */
export type Score = (response: Response, values: readonly number[]) => number;

/** The model is believed where its S differs by less than this from a solve's. */
const TRUSTED_CHANGE = 0.04;
/** A smaller promised gain is within the noise of remeshing. */
const SMALLEST_GAIN = 0.01;
/** Below this return loss, a resonance may yet hide between the samples. */
const MATCHED_DB = 3;
const ON_BOUND = 0.003;
const FIRST_STEPS = [0.25, 0.1, 0.03, 0.01];

/** The first of a fixed list of dimensions, from the middle of the ranges outward, that can be built. */
export function possibleValues({ ranges, possible }: Pick<TuningProblem, 'ranges' | 'possible'>): number[] | undefined {
  return spreadPlaces(ranges.length, ranges.length === 0 ? 1 : 200)
    .map((place) => valuesAt(ranges, place))
    .find(possible);
}

/** Rounded to about a ten-thousandth of each range, so that results read as dimensions do. */
function valuesAt(ranges: TuningProblem['ranges'], place: Place): number[] {
  return ranges.map(({ min, max }, axis) => {
    if (place[axis] < ON_BOUND) return min;
    if (place[axis] > 1 - ON_BOUND) return max;
    const scale = 10 ** Math.ceil(3 - Math.log10(max - min));
    return Math.round((min + place[axis] * (max - min)) * scale) / scale;
  });
}

/**
 * Tunes an antenna in few solves. It optimises on a model of the complex response, solves the model's best
 * geometry, and repeats until model and solve agree. Solves are shared between the goals given to one tuner.
 */
export class Tuner {
  readonly #problem: TuningProblem;
  readonly #model = new ResponseModel();
  readonly #solveHz: readonly number[];

  constructor(problem: TuningProblem) {
    const wide = widenedFrequencies(problem.frequenciesHz, MARGIN);
    this.#problem = problem;
    this.#solveHz = problem.reaches?.(wide) === false ? problem.frequenciesHz : wide;
  }

  get solves(): number {
    return this.#model.samples.length;
  }

  /** For a score that costs next to nothing. The result may lie a little off any solved geometry. */
  async tune(score: Score): Promise<Tuned> {
    await this.#begin();
    const dimensions = this.#problem.ranges.length;
    const scoreAt = this.#onModel(score);
    const limit = this.solves + 6 + 6 * dimensions;
    for (let explored = 0; this.solves < limit;) {
      const solved = this.#bestSolved(scoreAt);
      const peak = climb(scoreAt, this.#allowed, solved, 200 * dimensions);
      const trusted = this.#isTrusted(peak.place);
      if (!trusted && peak.score > solved.score + SMALLEST_GAIN) await this.#solve(peak.place);
      else if (!this.#isMatched(peak.place) && explored++ < 2 + dimensions) await this.#solve(this.#widestGap());
      else if (this.solves === dimensions + 1)
        await this.#solve(this.#isSolved(peak.place) ? this.#widestGap() : peak.place);
      else return this.#result(trusted ? peak : solved, true);
    }
    return this.#result(this.#bestSolved(scoreAt), false);
  }

  /** For a score that costs as much as a solve. The result is a solved geometry, and no worse than any of `starts`. */
  async tuneCostly(score: Score, starts: readonly Tuned[]): Promise<Tuned> {
    const { ranges } = this.#problem;
    for (const { values } of starts) await this.#solve(this.#placeOf(values));
    const scoreAt = this.#onModel(score);
    let best = this.#bestSolved(scoreAt);
    for (let round = 0; round < 2 + ranges.length; round++) {
      const peak = climb(scoreAt, this.#allowed, best, 4 + 10 * ranges.length);
      if (peak.score < best.score + SMALLEST_GAIN) break;
      const trusted = this.#isTrusted(peak.place);
      const place = await this.#solve(peak.place);
      const solvedScore = scoreAt(place);
      if (solvedScore > best.score) best = { place, score: solvedScore };
      if (trusted) break;
    }
    return this.#result(best, true);
  }

  readonly #allowed = (place: Place): boolean => this.#problem.possible(this.#valuesAt(place));

  #valuesAt(place: Place): number[] {
    return valuesAt(this.#problem.ranges, place);
  }

  #placeOf(values: readonly number[]): Place {
    return this.#problem.ranges.map(({ min, max }, axis) => (values[axis] - min) / (max - min));
  }

  #predict(place: Place): Response {
    return this.#model.predict(place, this.#problem.frequenciesHz);
  }

  #onModel(score: Score): (place: Place) => number {
    return (place) => score(this.#predict(place), this.#valuesAt(place));
  }

  #bestSolved(scoreAt: (place: Place) => number): Peak {
    return this.#model.samples
      .map(({ place }) => ({ place, score: scoreAt(place) }))
      .reduce((best, each) => (each.score > best.score ? each : best));
  }

  #isSolved(place: Place): boolean {
    const rounded = this.#placeOf(this.#valuesAt(place));
    return this.#model.samples.some((sample) => distance(sample.place, rounded) === 0);
  }

  #isMatched(place: Place): boolean {
    return worstReturnLossDb(this.#predict(place)) > MATCHED_DB;
  }

  #isTrusted(place: Place): boolean {
    if (this.#isSolved(place)) return true;
    const nearest = this.#model.nearest(place).place;
    const [here, there] = [place, nearest].map((each) => this.#predict(each).nPort.s);
    return (
      distance(place, nearest) < 0.1 && here.every((s, index) => maxAbs(subtract(s, there[index])) < TRUSTED_CHANGE)
    );
  }

  #widestGap(): Place {
    const gap = (place: Place): number => distance(place, this.#model.nearest(place).place);
    const { place } = this.#model.samples[0];
    return climb(gap, this.#allowed, { place, score: 0 }, 100 * place.length).place;
  }

  /** One geometry near the middle, and a step from it along each dimension. */
  async #begin(): Promise<void> {
    if (this.solves > 0) return;
    const values = possibleValues(this.#problem);
    if (!values)
      throw new InputError('No geometry within the ranges can be built. Widen or move them.', { path: ['antenna'] });
    const start = this.#placeOf(values);
    const steps = start.map((value, axis) =>
      FIRST_STEPS.flatMap((step) => [value - step, value + step])
        .filter((moved) => moved >= 0 && moved <= 1)
        .map((moved) => start.with(axis, moved))
        .find(this.#allowed),
    );
    for (const place of [start, ...steps]) {
      if (!place)
        throw new InputError('Almost no geometry within the ranges can be built. Narrow them to what can be.', {
          path: ['antenna'],
        });
      await this.#solve(place);
    }
  }

  /** Returns the place of the rounded dimensions that were solved. */
  async #solve(place: Place): Promise<Place> {
    const values = this.#valuesAt(place);
    const solved = this.#placeOf(values);
    if (!this.#isSolved(place)) this.#model.add(solved, await this.#problem.solve(values, this.#solveHz));
    return solved;
  }

  #result({ place, score }: Peak, settled: boolean): Tuned {
    const limits = place.map((value, axis) => {
      if (value < ON_BOUND) return 'min';
      if (value > 1 - ON_BOUND) return 'max';
      return [-ON_BOUND, ON_BOUND].every((step) => this.#allowed(place.with(axis, value + step)))
        ? undefined
        : 'geometry';
    });
    return { values: this.#valuesAt(place), limits, score, settled };
  }
}
