import { sum, times } from '@portweave/numerics';
import type { Dielectric, Microstrip, Stripline, Structure } from '../structure.ts';

/** One term of a static Green's function: a copy of the source, `drop` lower. */
export interface Echo {
  readonly drop: number;
  /** Its weights in the vector potential, the scalar potential, and the latter's imaginary part. */
  readonly current: number;
  readonly charge: number;
  readonly chargeLoss: number;
}

export interface Echoes {
  readonly flat: readonly Echo[];
  readonly upright: readonly Echo[];
}

/** The relative step of the two derivatives here: by permittivity, and by the distance to a ground plane. */
const STEP = 0.01;
const TERMS = 9;

/** A permittivity at which to take a quantity again, and the factor that turns its change into its imaginary part. */
export const lossProbe = ({ permittivity, lossTangent }: Dielectric): { permittivity: number; factor: number } => ({
  permittivity: permittivity / (1 + STEP),
  factor: lossTangent / STEP,
});

/** Euler's weights for the first terms of Σ (−ratio)ⁿ aₙ. They sum a constant a exactly, and a smooth one closely. */
function eulerWeights(ratio: number): number[] {
  const chance = 1 / (1 + ratio);
  let stops = [1];
  for (let term = 1; term < TERMS; term++)
    stops = times(term + 1, (at) => (stops.at(at) ?? 0) * (1 - chance) + (at > 0 ? stops[at - 1] * chance : 0));
  const last = times(TERMS, (term) => (-ratio) ** term * sum(stops.slice(term)));
  return last.with(TERMS - 1, last[TERMS - 1] + 1 / (1 + ratio) - sum(last));
}

/** Images of alternating sign, `spacing` apart on both sides. */
function striplineEchoes(line: Stripline, spacing: number): Echoes {
  const flat = [1, ...eulerWeights(1).map((weight) => -2 * weight)].map((current, order) => ({
    drop: order * spacing,
    current,
    charge: current / line.permittivity,
    chargeLoss: (current * line.lossTangent) / line.permittivity,
  }));
  // A via runs to both planes, each way with half the current.
  return { flat, upright: flat.map((echo) => ({ ...echo, current: echo.current / 2 })) };
}

/** (1 − K) [1/R(0) − (1 + K) Σ (−K)ⁿ⁻¹ / R(2nh)], with K = (εr − 1)/(εr + 1). */
function slabWeights(permittivity: number): number[] {
  const k = (permittivity - 1) / (permittivity + 1);
  return [1, ...eulerWeights(k).map((weight) => -(1 + k) * weight)].map((weight) => (1 - k) * weight);
}

function microstripEchoes(line: Microstrip, height: number): Echoes {
  const probe = lossProbe(line);
  const probed = slabWeights(probe.permittivity);
  const flat = slabWeights(line.permittivity).map((charge, order) => ({
    drop: 2 * order * height,
    current: [1, -1].at(order) ?? 0,
    charge,
    chargeLoss: probe.factor * (probed[order] - charge),
  }));
  return { flat, upright: [0, line.height].map((drop) => ({ drop, current: 1, charge: 0, chargeLoss: 0 })) };
}

/** With every ground plane moved away from the metal by the share `recession` of its distance. */
export function echoesOf({ stripline, microstrip, copperThickness = 0 }: Structure, recession = 0): Echoes {
  if (stripline) return striplineEchoes(stripline, (stripline.height - copperThickness) * (1 + recession));
  if (microstrip) return microstripEchoes(microstrip, microstrip.height * (1 + recession));
  const direct = [{ drop: 0, current: 1, charge: 1, chargeLoss: 0 }];
  return { flat: direct, upright: direct };
}

/** Echoes that give ∫|J|² over a line's ground planes, by Wheeler's rule: the change of inductance as they recede. */
export function groundLossEchoes(structure: Structure): Echoes | undefined {
  const { stripline, microstrip, copperThickness = 0 } = structure;
  const distance = stripline ? (stripline.height - copperThickness) / 2 : microstrip?.height;
  if (distance === undefined || structure.conductivity === Infinity) return undefined;
  const flat = [STEP, -STEP].flatMap((recession) =>
    echoesOf(structure, recession)
      .flat.filter(({ drop, current }) => drop > 0 && current !== 0)
      .map((echo) => ({ ...echo, current: echo.current / (8 * Math.PI * recession * distance) })),
  );
  return { flat, upright: [] };
}
