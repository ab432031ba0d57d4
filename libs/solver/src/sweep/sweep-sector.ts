import { linspace, maxAbs, subtract, type Matrix } from '@portweave/numerics';
import { splitMatrix, type SymmetricFactor } from '@portweave/numerics/dense/index';
import type { System } from '../operator/system.ts';
import { factorise } from './factorise.ts';
import { ReducedModel, type ComplexVector, type Response } from './reduced-model.ts';
import type { Expansion } from './terms.ts';

/** One sector at one frequency. */
export interface SectorPoint extends Response {
  readonly heat: Matrix;
  readonly basis: readonly Float64Array[];
  /** The change in S that the last additions to the basis made. */
  readonly error: number;
}

/** The model grows until its last two additions change S by less than this. What is left is some 30 times less. */
const TOLERANCE = 1e-3;
const MOST_ROUNDS = 40;
const PROBES = 5;
/** Unknowns for each terminal, above which single precision saves more than its refinement costs. */
const SINGLE_FROM = 1000;
/** Of the Taylor series, in the coupling between the two points that are farthest apart. */
const TRUNCATION = 1.5e-3;
/** One factorisation serves this ratio of frequencies, and this change of phase across the structure each way. */
const WIDEST_RATIO = 1.7;
const WIDEST_PHASE = 2;

/** Splits rising wavenumbers into the bands that share a factorisation. */
export function bandsOf(wavenumbers: readonly number[], radius: number): number[][] {
  const bands: number[][] = [];
  for (const k of wavenumbers) {
    const band = bands.at(-1);
    if (band && k <= WIDEST_RATIO * band[0] && (k - band[0]) * radius <= WIDEST_PHASE) band.push(k);
    else bands.push([k]);
  }
  return bands;
}

function expansionOver({ sources, drives }: System, low: number, high: number): Expansion {
  const radius = sources?.radius ?? 0;
  const phase = (high - low) * radius;
  // Coupling falls as 1/kR across a large structure, and more terminals have weaker modes.
  const allowed = (TRUNCATION * Math.min(1, phase) * Math.max(1, (low + high) * radius)) / drives.length ** 3;
  let order = 1;
  for (let next = phase; next > allowed; next *= phase / order) order++;
  return { wavenumber: (low + high) / 2, order };
}

/** The real and imaginary parts of K₀⁻¹ b. */
function corrections(
  { space, size, idle }: System,
  factor: SymmetricFactor,
  sides: readonly ComplexVector[],
): Float64Array[] {
  return space.scope(() => {
    const rows = splitMatrix(space, sides.length, size);
    sides.forEach(({ re, im }, row) => {
      rows.re.set(re, row * size);
      rows.im.set(im, row * size);
      for (const branch of idle) rows.re[row * size + branch] = rows.im[row * size + branch] = 0;
    });
    const { re, im } = factor.solve(rows);
    return sides.flatMap((_, row) => [re, im].map((part) => part.slice(row * size, (row + 1) * size)));
  });
}

const pointOf = (model: ReducedModel, response: Response, error: number): SectorPoint => ({
  ...response,
  error,
  heat: model.heat(response),
  basis: model.basis,
});

const change = (a: Response, b: Response): number => maxAbs(subtract(a.s, b.s));

/** Adds a correction at the worst frequency until S has settled at all of them. */
function settle(model: ReducedModel, band: readonly number[], correct: (wavenumber: number) => void): SectorPoint[] {
  // The basis so far holds the middle of the band and, in its last two thirds, the two ends.
  const sizes = [Math.ceil(model.basis.length / 3), Math.ceil((2 * model.basis.length) / 3), model.basis.length];
  const errorOf = (response: Response): number => change(response, model.respond(response.wavenumber, sizes.at(-3)));
  const probes = band.length > PROBES ? linspace(band[0], band[band.length - 1], PROBES) : [...band];
  for (let round = 0; ; round++) {
    const errors = probes.map((k) => errorOf(model.respond(k)));
    let worst = probes[errors.indexOf(Math.max(...errors))];
    if (Math.max(...errors) <= TOLERANCE || round === MOST_ROUNDS) {
      const points = band.map((k) => model.respond(k)).map((response) => pointOf(model, response, errorOf(response)));
      const poorest = points.reduce((a, b) => (b.error > a.error ? b : a));
      if (poorest.error <= TOLERANCE || round === MOST_ROUNDS) return points;
      probes.push((worst = poorest.wavenumber));
    }
    correct(worst);
    sizes.push(model.basis.length);
  }
}

/**
 * Factorises once, in the middle of the band. The basis starts with the currents there, and grows by the corrections
 * that the same factors give for the residuals at other frequencies.
 */
function sweepBand(system: System, band: readonly number[]): SectorPoint[] {
  const { size, drives } = system;
  const [low, high] = [band[0], band[band.length - 1]];
  const expansion = expansionOver(system, low, high);
  const factor = factorise(system, expansion.wavenumber, size > SINGLE_FROM * drives.length ? 'single' : 'double');
  const model = new ReducedModel(system, expansion);
  model.extend(
    corrections(
      system,
      factor,
      drives.map((re) => ({ re, im: new Float64Array(size) })),
    ),
  );
  if (low === high) return [pointOf(model, model.respond(low), 0)];
  const correct = (...wavenumbers: number[]): void =>
    model.extend(
      corrections(
        system,
        factor,
        wavenumbers.flatMap((k) => model.residuals(model.respond(k))),
      ),
    );
  correct(low, high);
  return settle(model, band, correct);
}

export function sweepSector(
  system: System,
  wavenumbers: readonly number[],
  onBand: (share: number) => void,
): SectorPoint[] {
  return bandsOf(wavenumbers, system.sources?.radius ?? 0).flatMap((band) => {
    const points = system.space.scope(() => sweepBand(system, band));
    onBand(band.length / wavenumbers.length);
    return points;
  });
}
