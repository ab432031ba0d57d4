import { linspace, maxAbs, subtract, type Matrix } from '@portweave/numerics';
import { splitMatrix, type SymmetricFactor } from '@portweave/numerics/dense/index';
import type { System } from '../operator/system.ts';
import { factorise } from './factorise.ts';
import { ReducedModel, type ComplexVector, type Response } from './reduced-model.ts';

/** One sector at one frequency. */
export interface SectorPoint extends Response {
  readonly heat: Matrix;
  readonly basis: readonly Float64Array[];
  /** The change in S that the last additions to the basis made. */
  readonly error: number;
}

/** The model grows until two additions in a row change S by less than this. */
const TOLERANCE = 1e-4;
const MOST_ROUNDS = 40;
const PROBES = 5;
/** Of the Taylor series, between the two points that are farthest apart. */
const TRUNCATION = 1e-3;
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

function taylorOrder(phase: number): number {
  let order = 2;
  for (let next = phase ** 2 / 2; next > TRUNCATION * Math.min(1, phase); order += 2)
    next *= phase ** 2 / ((order + 1) * (order + 2));
  return order;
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

const change = (a: Response, b: Response): number => maxAbs(subtract(a.s, b.s));

/**
 * Factorises once, in the middle of the band. The basis starts with the currents there, and each round adds the
 * correction that the same factors give for the residual at another frequency.
 */
function sweepBand(system: System, band: readonly number[]): SectorPoint[] {
  const [low, high] = [band[0], band[band.length - 1]];
  const wavenumber = (low + high) / 2;
  const factor = factorise(system, wavenumber, system.size > 1000 * system.drives.length ? 'single' : 'double');
  const model = new ReducedModel(system, {
    wavenumber,
    order: taylorOrder((high - low) * (system.sources?.radius ?? 0)),
  });
  model.extend(
    corrections(
      system,
      factor,
      system.drives.map((re) => ({ re, im: new Float64Array(re.length) })),
    ),
  );
  const finish = (response: Response, error: number): SectorPoint => ({
    ...response,
    error,
    heat: model.heat(response),
    basis: model.basis,
  });
  if (low === high) return band.map((k) => finish(model.respond(k), 0));

  const sizes = [model.basis.length];
  const errorAt = (response: Response): number =>
    change(response, model.respond(response.wavenumber, sizes.at(-3) ?? sizes[0]));
  const probes = band.length > PROBES ? linspace(low, high, PROBES) : [...band];
  for (let round = 0, worst = high; ; round++) {
    const target = round < 2 ? [low, high][round] : worst;
    model.extend(corrections(system, factor, model.residuals(model.respond(target))));
    sizes.push(model.basis.length);
    if (round === 0) continue;
    const errors = probes.map((k) => (k === target ? 0 : errorAt(model.respond(k))));
    worst = probes[errors.indexOf(Math.max(...errors))];
    if (Math.max(...errors) > TOLERANCE && round < MOST_ROUNDS) continue;
    const points = band.map((k) => model.respond(k)).map((response) => finish(response, errorAt(response)));
    const poorest = points.reduce((a, b) => (b.error > a.error ? b : a));
    if (poorest.error <= TOLERANCE || round >= MOST_ROUNDS) return points;
    probes.push((worst = poorest.wavenumber));
  }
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
