import type { Part } from './parts.ts';

/** A uniform line: on the board when it has a width, otherwise ideal. */
export interface LineLink {
  readonly kind: 'line';
  readonly width: number;
  readonly impedance: number;
  /** Electrical: junctions, bends and open ends are in it. A junction's share can make it negative. */
  length: number;
}

/** A part in series. */
export interface PartLink {
  readonly kind: 'part';
  readonly part: Part;
}

/** A chain that leaves the path, listed from the path outward, and ends open or on ground. */
export interface BranchLink {
  readonly kind: 'branch';
  readonly links: readonly (LineLink | PartLink)[];
  readonly end: 'open' | 'short';
}

export type Link = LineLink | PartLink | BranchLink;

/** What the evaluator solves: a circuit with its junctions, pads and vias spelt out. */
export type Element =
  | { readonly kind: 'lane'; readonly lane: number; readonly link: Link }
  | {
      readonly kind: 'bridge';
      readonly between: readonly [number, number];
      /** From either lane to the centre. */
      readonly half: readonly LineLink[];
      readonly centre: PartLink | BranchLink | undefined;
    }
  | {
      readonly kind: 'coupled';
      readonly between: readonly [number, number];
      readonly length: number;
      /** 0 for ideal lines, which have the two impedances instead. */
      readonly width: number;
      readonly gap: number;
      readonly evenImpedance: number;
      readonly oddImpedance: number;
    };

export const lineLink = (width: number, length: number, impedance = 0): LineLink => ({
  kind: 'line',
  width,
  impedance,
  length,
});

/** A pure inductance or capacitance that stands for a via or a junction. */
export const parasiticLink = (kind: 'inductor' | 'capacitor', value: number): PartLink => ({
  kind: 'part',
  part: { kind, value, q: Infinity, selfResonanceHz: Infinity },
});
