import { clamp, createRandom, times } from '@portweave/numerics';
import type { Place } from './response-model.ts';

export interface Peak {
  readonly place: Place;
  readonly score: number;
}

/** Points that fill the unit cube evenly, starting at its middle: Roberts's additive sequence. */
export function spreadPlaces(dimensions: number, count: number): Place[] {
  let ratio = 2;
  for (let pass = 0; pass < 30; pass++) ratio = (1 + ratio) ** (1 / (dimensions + 1));
  return times(count, (index) => times(dimensions, (axis) => (0.5 + index / ratio ** (axis + 1)) % 1));
}

/**
 * Looks for a higher score in the unit cube with this many evaluations: a third spread over it, the rest in shrinking
 * steps around the best. Random directions get along the ridges that a worst-case score has.
 */
export function climb(
  score: (place: Place) => number,
  allowed: (place: Place) => boolean,
  start: Peak,
  evaluations: number,
): Peak {
  const dimensions = start.place.length;
  const random = createRandom(1);
  let best = start;
  function attempt(place: Place): boolean {
    if (place.every((value, axis) => value === best.place[axis])) return false;
    const value = score(place);
    const better = value > best.score && allowed(place);
    if (better) best = { place, score: value };
    return better;
  }
  const spread = Math.ceil(evaluations / 3);
  for (const place of spreadPlaces(dimensions, spread)) attempt(place);
  let step = Math.min(0.25, spread ** (-1 / dimensions));
  for (let used = spread; used < evaluations && step > 1e-4; used += 2) {
    const direction = times(dimensions, () => random.normal());
    const along = (sign: number): Place =>
      best.place.map((value, axis) => clamp(value + (sign * step * direction[axis]) / Math.hypot(...direction), 0, 1));
    step *= attempt(along(1)) || attempt(along(-1)) ? 1.3 : 0.5 ** (1 / dimensions ** 2);
  }
  return best;
}
