import {
  adjoint,
  clamp,
  congruence,
  entry,
  hermitianEigen,
  hermitianFunction,
  linspace,
  mean,
  multiply,
  powerToDb,
  subtract,
  trace,
  type Matrix,
} from '@portweave/numerics';
import { acceptedPower } from '@portweave/rf';
import { loadAt, type Load } from '../synthesis/response.ts';

export interface ModeLimit {
  readonly q: number;
  readonly efficiencyDb: number;
  /** With a return loss of 6 dB behind a single tuning part and a transformer. */
  readonly bandwidthPotentialHz: number;
}

export interface EfficiencyLimit {
  /** The Bode-Fano estimate of the best efficiency that can hold across the band. */
  readonly efficiencyDb: number;
  /** By how much a design may beat it. */
  readonly uncertaintyDb: number;
  /** The highest Q first; none for a band of one frequency. */
  readonly modes: readonly ModeLimit[];
}

interface Mode {
  /** Q times the relative bandwidth. */
  readonly sweep: number;
  /** Radiated over accepted power at the two frequencies. */
  readonly radiation: readonly number[];
}

/** Keeps a mode that accepts nothing, or data that is not quite passive, finite. */
const LEAST_ACCEPTED = 1e-6;
/** A mode that is no single resonance may be as easy to match as one with this share of its Q. */
const Q_DOUBT = 0.75;
/** Goals are checked only at a band's points, and a network of practical order can dip between about this many. */
const POINTS_DODGED = 4;
/** 2|Γ|/√(1 − |Γ|²) at 6 dB. */
const BANDWIDTH_TIMES_Q = 2 / Math.sqrt(3);

const whitening = (s: Matrix): Matrix =>
  hermitianFunction(acceptedPower(s), (power) => 1 / Math.sqrt(Math.max(power, LEAST_ACCEPTED)));

/** The form that gives radiated power for a unit of accepted power. */
const radiationOf = ({ s, gram }: Load, index: number): Matrix => congruence(gram[index], whitening(s[index]));

/**
 * The singular values of (I − S₁S₁ᴴ)^−½ (S₁ − S₂) (I − S₂ᴴS₂)^−½. No fixed lossless network changes them, and for a
 * single resonance each is its Q times the relative bandwidth.
 */
function modesBetween(load: Load, first: number, second: number): Mode[] {
  const [low, high] = [
    [first, second],
    [second, first],
  ].map(([from, to]) => {
    const chord = multiply(
      whitening(adjoint(load.s[from])),
      multiply(subtract(load.s[from], load.s[to]), whitening(load.s[to])),
    );
    const { values, vectors } = hermitianEigen(multiply(adjoint(chord), chord));
    return { values, radiation: congruence(radiationOf(load, to), vectors) };
  });
  return low.values.map((value, mode) => ({
    sweep: Math.sqrt(Math.max(0, value)),
    radiation: [low, high].map(({ radiation }) => clamp(entry(radiation, mode, mode).re, 0, 1)),
  }));
}

/** Fano's limit on the power that one resonance accepts across a band. */
const matchable = (sweep: number): number => 1 - Math.exp((-2 * Math.PI) / sweep);
const likely = ({ sweep, radiation }: Mode): number => matchable(sweep) * mean(radiation);

/** What no passive network can beat on one band. `load` holds that band's frequencies, rising. */
export function bandLimit(load: Load): EfficiencyLimit {
  const { frequenciesHz, s } = load;
  const last = s.length - 1;
  const ceiling = Math.min(1, ...s.map((_, index) => trace(radiationOf(load, index)) / s[0].rows));
  if (last === 0) return { efficiencyDb: powerToDb(ceiling), uncertaintyDb: 0, modes: [] };
  // The band does no better than any part of it, which matters where S loops back on itself.
  const marks = [...new Set(linspace(0, last, 5).map(Math.round))];
  const spans = marks.flatMap((from) =>
    marks.filter((to) => to - from >= last / 2).map((to) => ({ from, to, modes: modesBetween(load, from, to) })),
  );
  const estimates = spans.map(({ modes }) => mean(modes.map(likely)));
  const hopes = spans.map(({ from, to, modes }) => {
    const share = Q_DOUBT * Math.max(0, 1 - (POINTS_DODGED - 1) / (to - from));
    return mean(modes.map(({ sweep, radiation }) => matchable(share * sweep) * Math.max(...radiation)));
  });
  const efficiencyDb = powerToDb(Math.min(ceiling, ...estimates));
  const { from, to, modes } = spans.findLast((span) => span.from === 0) ?? spans[0];
  const centre = Math.sqrt(frequenciesHz[from] * frequenciesHz[to]);
  return {
    efficiencyDb,
    uncertaintyDb: Math.max(0, powerToDb(Math.min(ceiling, ...hopes)) - efficiencyDb),
    modes: modes.map((mode) => {
      const q = (mode.sweep * centre) / (frequenciesHz[to] - frequenciesHz[from]);
      return {
        q,
        efficiencyDb: powerToDb(likely(mode)),
        bandwidthPotentialHz: centre * Math.min(2, BANDWIDTH_TIMES_Q / q),
      };
    }),
  };
}

/** The limit of the hardest band. Each band is given by its indices into the load's frequencies. */
export const efficiencyLimit = (
  load: Load,
  bands: readonly { readonly indices: readonly number[] }[],
): EfficiencyLimit =>
  bands
    .map(({ indices }) => bandLimit(loadAt(load, indices)))
    .reduce((hardest, next) => (next.efficiencyDb < hardest.efficiencyDb ? next : hardest));
