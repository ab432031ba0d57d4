import { cAdd, cDiv, cMul, complex, cScale, cSub, entry, type Complex, type Matrix } from '@portweave/numerics';
import { interpolate, type NPort } from '@portweave/rf';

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
  /** By default from the package; infinite for none. */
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

/** An inductor's winding capacitance, which is in parallel, or a capacitor's body inductance, which is in series. */
export function parasiticOf({ kind, value, selfResonanceHz }: ReactivePart, chip: Package): number {
  if (selfResonanceHz !== undefined) return 1 / ((2 * Math.PI * selfResonanceHz) ** 2 * value);
  return kind === 'inductor' ? chip.windingCapacitance : chip.bodyInductance;
}

function reactiveImpedance(part: ReactivePart, chip: Package, hz: number): Complex {
  const omega = 2 * Math.PI * hz;
  const parasitic = omega * parasiticOf(part, chip);
  const own = omega * part.value;
  if (part.kind === 'capacitor') return complex(1 / (own * part.q), parasitic - 1 / own);
  return cDiv(complex(own / part.q, own), complex(1 - own * parasitic, (own * parasitic) / part.q));
}

/** A one-port's own impedance, or a two-port's series arm (−1/Y₂₁), which leaves out its test fixture's pads. */
function measuredImpedance(s: Matrix, ohms: number): Complex {
  const plusOne = (port: number): Complex => cAdd(complex(1), entry(s, port, port));
  if (s.rows === 1) return cScale(cDiv(plusOne(0), cSub(complex(1), entry(s, 0, 0))), ohms);
  const determinant = cSub(cMul(plusOne(0), plusOne(1)), cMul(entry(s, 0, 1), entry(s, 1, 0)));
  return cScale(cDiv(determinant, entry(s, 1, 0)), ohms / 2);
}

const measured = new WeakMap<NPort, Map<number, Complex>>();

/** Noise in a file can read as a negative resistance, which an optimiser would seek out; it is taken as none. */
export function vendorImpedance({ nPort }: VendorFile, hz: number): Complex {
  const known = measured.get(nPort) ?? new Map<number, Complex>();
  let impedance = known.get(hz);
  if (impedance) return impedance;
  const { re, im } = measuredImpedance(interpolate(nPort, [hz]).s[0], nPort.referenceOhms);
  impedance = complex(Math.max(0, re), im);
  measured.set(nPort, known.set(hz, impedance));
  return impedance;
}

/** Ω, between its two pads. */
export function partImpedance(part: Part, chip: Package, hz: number): Complex {
  if (part.kind !== 'vendor') return reactiveImpedance(part, chip, hz);
  const { files, value, scale = 1 } = part;
  const share = value - Math.floor(value);
  return cAdd(
    cScale(vendorImpedance(files[Math.floor(value)], hz), scale * (1 - share)),
    cScale(vendorImpedance(files[Math.ceil(value)], hz), scale * share),
  );
}
