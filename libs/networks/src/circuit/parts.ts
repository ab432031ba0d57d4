import type { NPort } from '@portweave/rf';

/** A chip part's lands and parasitics, in SI units. */
export interface Package {
  readonly name: string;
  /** Across the current. */
  readonly padWidth: number;
  /** Along the current. */
  readonly padLength: number;
  /** Between the two pads. */
  readonly gap: number;
  /** Sets an inductor's self-resonance where none is given. */
  readonly windingCapacitance: number;
  /** Sets a capacitor's self-resonance where none is given. */
  readonly bodyInductance: number;
}

const chip = (
  name: string,
  [padWidth, padLength, gap]: number[],
  picofarads: number,
  nanohenries: number,
): Package => ({
  name,
  padWidth: padWidth * 1e-3,
  padLength: padLength * 1e-3,
  gap: gap * 1e-3,
  windingCapacitance: picofarads * 1e-12,
  bodyInductance: nanohenries * 1e-9,
});

/** Round figures for each size, not any one vendor's. */
export const PACKAGES = {
  '0201': chip('0201', [0.35, 0.3, 0.3], 0.05, 0.25),
  '0402': chip('0402', [0.6, 0.5, 0.5], 0.07, 0.4),
  '0603': chip('0603', [0.9, 0.8, 0.7], 0.1, 0.55),
  '0805': chip('0805', [1.3, 1, 0.9], 0.14, 0.7),
} as const satisfies Record<string, Package>;

/** Of the via that grounds a shunt part or a shorted stub, metres. */
export const VIA_DIAMETER = 0.4e-3;

/** From one pad's outer edge to the other's. */
export const landLength = ({ padLength, gap }: Package): number => 2 * padLength + gap;

export interface ReactivePart {
  kind: 'inductor' | 'capacitor';
  /** Henries or farads. */
  value: number;
  /** The same at every frequency; infinite for no loss. */
  q: number;
  /** By default from the package, and none among ideal lines. */
  selfResonanceHz?: number;
}

/** A vendor's one-port, or two-port with the part in series between its ports. */
export interface VendorFile {
  readonly path: string;
  readonly nPort: NPort;
}

export interface VendorPart {
  kind: 'vendor';
  /** In order of reactance. */
  files: readonly VendorFile[];
  /** An index into `files`. While the optimiser is at work it may lie between two of them. */
  value: number;
  /** Multiplies the part's impedance, for tolerance analysis. */
  scale?: number;
}

export type Part = ReactivePart | VendorPart;
