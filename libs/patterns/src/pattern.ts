import type { Complex } from '@portweave/numerics';
import type { SphereGrid } from './far-field.ts';

export type Vector = readonly [number, number, number];

/** How a solver drove a port: by a wave, by a voltage behind the port's resistance, or by a voltage across it. */
export type Drive = 'wave' | 'generator' | 'voltage' | 'voltageOthersShorted';

/** The power that stands behind a pattern, in the unit of ∫|F|² dΩ. */
export interface PowerReference {
  /**
   * `incident` gives realised gain. `supplied`, by the source, and `accepted`, which leaves out what other ports take,
   * both give gain.
   */
  readonly kind: 'incident' | 'supplied' | 'accepted';
  readonly value: number;
  /** The file does not state it: this is its program's default. */
  readonly assumed?: boolean;
}

/** What a file says about one of its patterns. */
export interface PatternFacts {
  readonly hz?: number;
  /** From 0. */
  readonly port?: number;
  /** `volts`: ∫|F|² dΩ is watts. `voltsPerMetre`: it is if the field holds at 1 m. `ratio`: a gain or a directivity. */
  readonly unit: 'volts' | 'voltsPerMetre' | 'ratio';
  /** Absent where the file gives only a shape, as for directivity. */
  readonly power?: PowerReference;
  /** The file has magnitudes alone. */
  readonly magnitudesOnly?: boolean;
  /** The point to which the phase refers, in metres along the pattern's own axes. */
  readonly origin?: Vector;
  /** The pattern's x and z axes, where the file states them. */
  readonly axes?: readonly [Vector, Vector];
  readonly drive?: Drive;
  /** The impedance into which each source worked, where the file states it. */
  readonly sourceOhms?: readonly Complex[];
}

export interface Sphere {
  readonly grid: SphereGrid;
  /** Indexed by θ, φ, then Re Fθ, Im Fθ, Re Fφ, Im Fφ. */
  readonly field: Float64Array;
}

/** One port's far field at one frequency, as a file gives it. */
export interface Pattern extends PatternFacts {
  /** How many different angles the file prints. */
  readonly thetaCount: number;
  readonly phiCount: number;
  /** The largest |F|², and its direction as printed. */
  readonly peak: { readonly intensity: number; readonly thetaDeg: number; readonly phiDeg: number };
  /** False where every value is real and positive. */
  readonly hasPhase: boolean;
  /** Absent for cuts, which cannot be integrated. */
  readonly sphere?: Sphere;
}

export interface PatternFile {
  readonly fileName: string;
  readonly format: string;
  readonly patterns: readonly Pattern[];
}

/** ∫|F|² dΩ */
export function radiatedPower({ grid, field }: Sphere): number {
  let total = 0;
  for (let at = 0; at < field.length; at++) total += grid.weights[at >> 2] * field[at] * field[at];
  return total;
}
