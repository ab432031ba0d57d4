import { InputError } from '@portweave/input';

/** Each kind's units, as multiples of the first: the unit of a bare number, of a parsed campaign and of results. */
export const UNITS = {
  length: { mm: 1, m: 1e3, cm: 10, um: 1e-3, nm: 1e-6, mil: 0.0254, mils: 0.0254, in: 25.4, inch: 25.4 },
  frequency: { MHz: 1, Hz: 1e-6, kHz: 1e-3, GHz: 1e3 },
  time: { ps: 1, ns: 1e3, us: 1e6, s: 1e12 },
  level: { dB: 1 },
  resistance: { ohm: 1, ohms: 1, kohm: 1e3 },
  inductance: { nH: 1, pH: 1e-3, uH: 1e3 },
  capacitance: { pF: 1, fF: 1e-3, nF: 1e3, uF: 1e6 },
  angle: { deg: 1, '°': 1, rad: 180 / Math.PI },
  conductivity: { 'S/m': 1, 'MS/m': 1e6 },
  power: { W: 1, mW: 1e-3 },
  ratio: { '': 1, '%': 0.01 },
} as const satisfies Record<string, Record<string, number>>;

export type QuantityKind = keyof typeof UNITS;

export const MM = 1e-3;
export const MHZ = 1e6;
export const PS = 1e-12;
export const NH = 1e-9;
export const PF = 1e-12;
export const DEGREE = Math.PI / 180;

const QUANTITY = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(\D*)$/i;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** Drops the binary dust of a conversion, so that `0.775 GHz` and `775 MHz` are one number. */
export const tidy = (value: number): number => Number(value.toPrecision(13));

/** The µ of DOS, and the Ω of DOS and of Greek Windows, read as Windows-1252 letters that no unit has. */
const spelling = (unit: string): string => unit.toLowerCase().replace(/[μæ]/, 'u').replace(/[ωùê]/, 'ohm');

function findUnit(unit: string): { kind: QuantityKind; factor: number } | undefined {
  for (const [kind, units] of Object.entries(UNITS))
    for (const [name, factor] of Object.entries<number>(units))
      if (spelling(name) === spelling(unit)) return { kind: kind as QuantityKind, factor };
  return undefined;
}

function unitAdvice(kind: QuantityKind | undefined): string {
  if (!kind) return 'Write a number and its unit, such as 30 mm.';
  return kind === 'ratio' ? 'Write a plain number or a percentage.' : `Use ${Object.keys(UNITS[kind]).join(', ')}.`;
}

/** The value in its kind's first unit. Without a kind, the written unit decides it. */
export function readQuantity(written: string, kind?: QuantityKind): { value: number; kind?: QuantityKind } {
  const match = QUANTITY.exec(written.normalize('NFKC').replace(/[−–]/g, '-').trim());
  if (!match) throw new InputError(`is "${written}", which is not a number with a unit. ${unitAdvice(kind)}`);
  const [, digits, unit] = match;
  if (THOUSANDS_OR_DECIMALS.test(digits)) {
    const readings = `${digits.replace(',', '')} or ${digits.replace(',', '.')}`;
    throw new InputError(`is "${written}", where the comma could mark thousands or decimals. Write ${readings}.`);
  }
  const found = unit === '' ? { kind, factor: 1 } : findUnit(unit);
  if (!found) throw new InputError(`is "${written}", but ${unit} is not a known unit. ${unitAdvice(kind)}`);
  if (kind && found.kind !== kind)
    throw new InputError(`is "${written}", but ${unit} measures ${found.kind}, not ${kind}. ${unitAdvice(kind)}`);
  const value = tidy(Number(digits.replace(',', '.')) * found.factor);
  if (!Number.isFinite(value)) throw new InputError(`is "${written}", which is too large. Use a smaller value.`);
  return { value, kind: found.kind };
}

export const parseQuantity = (written: string, kind?: QuantityKind): number => readQuantity(written, kind).value;

export const baseUnit = (kind: QuantityKind): string => Object.keys(UNITS[kind])[0];

/** A value as a message shows it: `52 mm`. */
export const showQuantity = (value: number, kind: QuantityKind): string =>
  `${Number(value.toPrecision(6))} ${baseUnit(kind)}`.trim();
