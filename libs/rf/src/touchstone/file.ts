import { complex, times, type Complex, type Matrix } from '@portweave/numerics';
import type { Immittance } from '../convert.ts';
import type { WaveDefinition } from '../renormalise.ts';

export const MOST_TOUCHSTONE_PORTS = 999;

/** One row of mixed-mode data: single-ended, differential or common. Terminals count from 0, the positive one first. */
export interface PortMode {
  readonly kind: 'S' | 'D' | 'C';
  readonly terminals: readonly number[];
}

export interface NoisePoint {
  readonly hz: number;
  readonly minimumFigureDb: number;
  readonly bestSourceReflection: Complex;
  readonly resistanceOhms: number;
}

/** What a Touchstone file holds, as S-parameters at the file's own references. */
export interface TouchstoneFile {
  readonly fileName: string;
  readonly version: string;
  /** The kind that the file gave, before it became S. */
  readonly parameter: 'S' | Immittance;
  readonly ports: number;
  /** As comments name them; empty where they do not. */
  readonly portNames: readonly string[];
  readonly frequenciesHz: Float64Array;
  /** Every matrix, one after another. */
  readonly values: Float64Array;
  /** Real and imaginary ohms of each port: once, or again for each frequency. */
  readonly references: Float64Array;
  readonly waveDefinition: WaveDefinition;
  /** A pair's differential mode stands at its lower port number, and its common mode at the higher. */
  readonly modes?: readonly PortMode[];
  readonly noise: readonly NoisePoint[];
  /** Choices that the reader made where the file was at odds with itself. */
  readonly notes: readonly string[];
}

/** A view of the matrix at one frequency. */
export function matrixAt({ ports, values }: Pick<TouchstoneFile, 'ports' | 'values'>, index: number): Matrix {
  const size = 2 * ports * ports;
  return { rows: ports, cols: ports, data: values.subarray(index * size, (index + 1) * size) };
}

export function referencesAt({ ports, references }: TouchstoneFile, index: number): Complex[] {
  const first = references.length > 2 * ports ? 2 * ports * index : 0;
  return times(ports, (port) => complex(references[first + 2 * port], references[first + 2 * port + 1]));
}
