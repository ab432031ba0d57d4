import { REFERENCE_OHMS } from '@portweave/rf';
import { perLane, type Free, type Plan, type Range, type SectionPlan } from './plan.ts';

/** What topologies and the search build with. Ranges are in SI units. */
export interface Kit {
  readonly base: Omit<Plan, 'sections'>;
  readonly width: Range;
  readonly length: Range;
  readonly gap: Range;
  readonly impedance: Range;
  readonly inductance: Range;
  readonly capacitance: Range;
  readonly inductorQ: number;
  readonly capacitorQ: number;
  /** Of a 50 Ω line; 0 among ideal lines. */
  readonly plainWidth: number;
  readonly lead: { readonly antenna: number; readonly feed: number };
  /** Whether bridges may have any length: ideal ones, and those that a layout folds into an outline. */
  readonly hasFreeBridges: boolean;
  /** Whether each lane gets its own dimensions. */
  readonly isPerLane: boolean;
}

/** Lines leave at least the rest of the port spacing between them. */
const WIDEST_SHARE = 0.7;
/** Of the spacing, for a coupled line or its gap; the curves need the rest. */
const COUPLED_SHARE = 0.2;

const isIdeal = ({ base }: Kit): boolean => base.technology.type === 'ideal';

const capped = (range: Range, { base }: Kit, share: number): Range => ({
  min: range.min,
  max: Math.max(range.min, Math.min(range.max, ...(base.spacings ?? []).map((spacing) => share * spacing))),
});

const strip = (kit: Kit, width = kit.width): { width: Free; impedance?: Free; length: Free } =>
  isIdeal(kit) ? { width: 0, impedance: kit.impedance, length: kit.length } : { width, length: kit.length };

export const line = (kit: Kit): SectionPlan & { kind: 'line' } => ({
  kind: 'line',
  ...strip(kit, capped(kit.width, kit, WIDEST_SHARE)),
});

export const plainLine = (kit: Kit, length: Free = kit.length): SectionPlan => ({
  kind: 'line',
  width: kit.plainWidth,
  ...(isIdeal(kit) && { impedance: REFERENCE_OHMS }),
  length,
});

export const bridge = (kit: Kit): SectionPlan & { kind: 'bridge' } => ({
  kind: 'bridge',
  ...strip(kit),
  ...(!kit.hasFreeBridges && { length: 0, fit: 'span' }),
});

export const foldedBridge = (kit: Kit): SectionPlan => ({ ...bridge(kit), length: 0, fit: 'span', slack: kit.length });

export const stub = (kit: Kit, end: 'open' | 'short'): SectionPlan => ({ kind: 'stub', ...strip(kit), end });

export const bridgeWithStub = (kit: Kit, end: 'open' | 'short'): SectionPlan => ({
  ...bridge(kit),
  stub: { ...strip(kit), end },
});

/** Curves that bring a pair's lanes together, the coupled lines, and curves that part them. */
export function coupledLines(kit: Kit, gap: 'quarterWidth' | 'free'): SectionPlan[] {
  const { length, impedance } = kit;
  if (isIdeal(kit))
    return [
      line(kit),
      { kind: 'coupled', width: 0, gap: 0, length, evenImpedance: impedance, oddImpedance: impedance },
      line(kit),
    ];
  const curve: SectionPlan = { ...line(kit), length: 0, curved: true, fit: 'curve' };
  const spaced =
    gap === 'free' ? { gap: capped(kit.gap, kit, COUPLED_SHARE) } : { gap: kit.gap.min, fit: 'gap' as const };
  return [curve, { kind: 'coupled', width: capped(kit.width, kit, COUPLED_SHARE), length, ...spaced }, curve];
}

export function chip(kit: Kit, place: 'series' | 'shunt' | 'across', kind: 'inductor' | 'capacitor'): SectionPlan {
  const part =
    kind === 'inductor'
      ? { kind, value: kit.inductance, q: kit.inductorQ }
      : { kind, value: kit.capacitance, q: kit.capacitorQ };
  if (place !== 'across') return { kind: place, part };
  if (isIdeal(kit)) return { kind: place, part, width: 0, impedance: REFERENCE_OHMS, length: 0 };
  return { ...bridge(kit), kind: place, part };
}

/** Coupled lines and their curves stay mirrored on any antenna. */
export const forLanes = (kit: Kit, sections: readonly SectionPlan[]): SectionPlan[] =>
  sections.flatMap((section) => (kit.isPerLane && section.fit !== 'curve' ? perLane([section], kit.base) : [section]));

export const leadOf = (kit: Kit, end: 'antenna' | 'feed'): SectionPlan[] =>
  kit.lead[end] > 0 ? [plainLine(kit, kit.lead[end])] : [];

export const withLeads = (kit: Kit, sections: readonly SectionPlan[]): Plan => ({
  ...kit.base,
  sections: [...leadOf(kit, 'antenna'), ...sections, ...leadOf(kit, 'feed')],
});
