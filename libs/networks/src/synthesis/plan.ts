import { times } from '@portweave/numerics';
import type { Circuit, Section } from '../circuit/circuit.ts';

/** A dimension left to the optimiser. */
export interface Range {
  readonly min: number;
  readonly max: number;
  /** A value that is known to do well. */
  readonly start?: number;
}

export type Free = number | Range;

type Dimension = 'width' | 'length' | 'gap' | 'impedance' | 'evenImpedance' | 'oddImpedance' | 'value';

export type Loose<T> = T extends object
  ? { [Key in keyof T]: Key extends Dimension ? Free : Key extends 'stub' | 'part' ? Loose<T[Key]> : T[Key] }
  : T;

/** How a dimension follows from the others. */
export interface Fit {
  /**
   * `span`: the length is what the port spacing leaves, plus `slack`. `curve`: the length is that of the quarter circle
   * to the coupled lines beside it. `gap`: the gap is a quarter of the width, and at least `gap` as given.
   * `twin`: the length is its twin's.
   */
  fit?: 'span' | 'curve' | 'gap' | 'twin';
  slack?: Free;
  /** How many sections back the same piece stands in the first lane. */
  twin?: number;
}

type AnyNeighbours<T> = T extends { between: infer Lanes } ? Omit<T, 'between'> & { between?: Lanes } : T;

/** A section with ranges. Without `between`, one that joins lanes stands between all neighbours. */
export type SectionPlan = AnyNeighbours<Loose<Section>> & Fit;

/** A circuit with ranges in place of some dimensions. */
export interface Plan extends Omit<Circuit, 'sections' | 'connectorDelay'> {
  readonly sections: readonly SectionPlan[];
  readonly connectorDelay: Free;
}

export const isFree = (value: unknown): value is Range => typeof value === 'object' && value !== null && 'min' in value;

type Crossing = Extract<SectionPlan, { kind: 'bridge' | 'across' | 'coupled' }>;

export const joinsLanes = (section: SectionPlan): section is Crossing =>
  section.kind === 'bridge' || section.kind === 'across' || section.kind === 'coupled';

export const neighboursOf = (ports: number): [number, number][] => times(ports - 1, (lane) => [lane, lane + 1]);

/**
 * Gives each lane its own dimensions, for an antenna whose ports differ. Through lines on a board keep one length,
 * so that bridges stay square.
 */
export function perLane(
  sections: readonly SectionPlan[],
  { ports, technology }: Omit<Plan, 'sections'>,
): SectionPlan[] {
  return sections.flatMap((section): SectionPlan[] => {
    if (joinsLanes(section)) return neighboursOf(ports).map((between, twin) => ({ ...section, between, twin }));
    const isLevel = section.kind === 'line' && technology.type !== 'ideal' && isFree(section.length);
    if (section.kind === 'line' && ![section.width, section.impedance, !isLevel && section.length].some(isFree))
      return [section];
    return times(ports, (lane) => ({
      ...section,
      lanes: [lane],
      twin: lane,
      ...(isLevel && lane > 0 && { length: 0, fit: 'twin' as const }),
    }));
  });
}
