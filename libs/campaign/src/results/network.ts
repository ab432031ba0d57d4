import type { EfficiencyLimit, YieldAnalysis } from '@portweave/networks';
import type { NPort } from '@portweave/rf';
import type { LineSpec, ResolvedSection } from '../schema/network.ts';
import type { LayoutDrawing, Verification } from './layout.ts';

export type JsonValue =
  string | number | boolean | null | readonly JsonValue[] | { readonly [key: string]: JsonValue | undefined };

export type { YieldAnalysis };

/** What no passive network can beat on this antenna. */
export type AntennaLimits = EfficiencyLimit;

/** The part of a design's result that its synthesis gives. */
export interface NetworkDetails {
  readonly sections: readonly ResolvedSection[];
  readonly line?: LineSpec;
  /** ps */
  readonly connector?: { readonly delay: number };
  /** mm, with the through lines straight; the width runs between the outer ones' centres, plus any stubs beyond. */
  readonly size?: { readonly length: number; readonly width: number };
  /** Every piece in every through line, except plain 50 Ω lines. */
  readonly partCount?: number;
  readonly tolerance?: YieldAnalysis;
  readonly verification?: Verification;
}

export interface NetworkDesign {
  readonly name: string;
  /** The name of the campaign's network that this design came from. */
  readonly network: string;
  /** Generators first, then antennas, connectors included; absent for the bare antenna. */
  readonly nPort?: NPort;
  readonly details: NetworkDetails;
  readonly layout?: LayoutDrawing;
  /** The circuit model in SPICE. */
  readonly subcircuit?: string;
  readonly notes: readonly string[];
}
