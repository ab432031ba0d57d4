import type { ResolvedSection } from '@portweave/campaign';
import { range } from 'd3-array';
import type { Pair } from '../plot/figure.ts';
import { brief } from '../plot/text.ts';

export type SectionKind = keyof ResolvedSection;

type Settings<Kind extends SectionKind> = Partial<NonNullable<ResolvedSection[Kind]>>;
type AnySettings = Settings<'line'> & Settings<'bridge'> & Settings<'stub'> & Settings<'coupled'> & Settings<'across'>;

/** A section in the one form that the schematic and the table need. Ports count from 0. */
export interface Element {
  readonly kind: SectionKind;
  readonly settings: AnySettings;
  /** The through lines that it sits on. */
  readonly ports: readonly number[];
  /** The pairs of through lines that it joins. */
  readonly pairs: readonly Pair[];
}

const JOINING: readonly SectionKind[] = ['bridge', 'coupled', 'across'];

export function elementOf(section: ResolvedSection, portCount: number): Element {
  const [[kind, settings]] = Object.entries(section) as [SectionKind, AnySettings][];
  if (!JOINING.includes(kind))
    return { kind, settings, ports: settings.ports?.map((port) => port - 1) ?? range(portCount), pairs: [] };
  const neighbours = range(kind === 'coupled' ? 1 : portCount - 1).map((port): Pair => [port, port + 1]);
  const { between } = settings;
  return {
    kind,
    settings,
    ports: [],
    pairs: between ? [[Math.min(...between) - 1, Math.max(...between) - 1]] : neighbours,
  };
}

const stated = (value: number | undefined, unit: string, prefix = ''): string[] =>
  value === undefined ? [] : [`${prefix}${brief(value)} ${unit}`];

export function partText({ inductance, capacitance, touchstone }: AnySettings): string[] {
  const file = touchstone?.split(/[\\/]/).slice(-1) ?? [];
  return [...stated(inductance, 'nH'), ...stated(capacitance, 'pF'), ...file];
}

/** A line's dimensions, one to a row. */
export const stripText = ({ width, impedance, gap, evenImpedance, oddImpedance, length }: AnySettings): string[] => [
  ...stated(width, 'mm', 'w '),
  ...stated(impedance, 'Ω'),
  ...stated(gap, 'mm', 'gap '),
  ...stated(evenImpedance, 'Ω', 'even '),
  ...stated(oddImpedance, 'Ω', 'odd '),
  ...stated(length, 'mm', 'ℓ '),
];
