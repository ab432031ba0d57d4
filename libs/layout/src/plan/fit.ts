/** A length below which two places are the same: results carry their dimensions to a micrometre. Metres. */
export const NEGLIGIBLE = 3e-6;

const MOST_BENDS = 200;

export const excess = (value: number): number => Math.max(0, value);

/** One way to draw a strip. */
export interface Fit {
  readonly bends: number;
  /** The room that it takes along the lanes. */
  readonly room: number;
  /** By how much it is impossible; negative when it has some to spare. */
  readonly shortfall: number;
}

/** The shapes of a strip have `first`, `first` + `step`, … bends. */
export interface Shapes {
  readonly first: number;
  readonly step: number;
  readonly last: number;
  fit(bends: number): Fit;
}

/** The shape with the wanted bends if there is one, else the possible shape that takes the least room. */
export function chooseShape(shapes: Shapes, wanted: number | undefined): Fit {
  const { first, step, last } = shapes;
  if (wanted !== undefined && wanted >= first && (wanted - first) % step === 0) return shapes.fit(wanted);
  let best = shapes.fit(first);
  for (let bends = first + step; bends <= Math.min(last, MOST_BENDS); bends += step) {
    const fit = shapes.fit(bends);
    const easier = excess(best.shortfall) - excess(fit.shortfall);
    if (easier > NEGLIGIBLE || (easier > -NEGLIGIBLE && fit.room < best.room - NEGLIGIBLE)) best = fit;
  }
  return best;
}

/** The same shape for a section's copies in several lanes. */
export function together(copies: readonly Shapes[]): Shapes {
  const fit = (bends: number): Fit => {
    let [room, shortfall] = [0, -Infinity];
    for (const copy of copies) {
      const own = copy.fit(bends);
      room = Math.max(room, own.room);
      shortfall = Math.max(shortfall, own.shortfall);
    }
    return { bends, room, shortfall };
  };
  return {
    first: copies[0].first,
    step: copies[0].step,
    last: copies.reduce((most, { last }) => Math.max(most, last), 0),
    fit,
  };
}

/** Why a network cannot be drawn as its circuit says. */
export interface Misfit {
  /** `length` and `width` are the site's; `route` is a strip that cannot take its path at its length. */
  readonly cause: 'length' | 'width' | 'route' | 'crossing' | 'entry';
  readonly section: number;
  readonly by: number;
}

/** Takes every limit, met or not: `by` is negative where there is some to spare. */
export type Complain = (cause: Misfit['cause'], section: number, by: number) => void;
