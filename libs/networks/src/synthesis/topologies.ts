import { bridge, coupledLines, forLanes, line, withLeads, type Kit } from './pieces.ts';
import type { Plan, SectionPlan } from './plan.ts';

export interface Topology {
  readonly ports: { readonly min: number; readonly max: number };
  /** The 50 Ω line on the antenna side that it has by default, metres. */
  readonly antennaLead: number;
  readonly hasBridges: boolean;
  /** From the antenna side, without the leads. */
  sections(kit: Kit): SectionPlan[];
}

/** The networks of Leivo and Vukusic (2009), chapter 4. */
export const TOPOLOGIES = {
  transformer: { ports: { min: 1, max: Infinity }, antennaLead: 0, hasBridges: false, sections: (kit) => [line(kit)] },
  'coupled-lines': {
    ports: { min: 2, max: 2 },
    antennaLead: 5e-3,
    hasBridges: true,
    sections: (kit) => [...coupledLines(kit, 'quarterWidth'), bridge(kit)],
  },
  hybrid: {
    ports: { min: 2, max: Infinity },
    antennaLead: 0,
    hasBridges: true,
    sections: (kit) => [line(kit), bridge(kit), line(kit), bridge(kit)],
  },
} as const satisfies Record<string, Topology>;

export type TopologyName = keyof typeof TOPOLOGIES;

export const topologyPlan = (name: TopologyName, kit: Kit): Plan =>
  withLeads(kit, forLanes(kit, TOPOLOGIES[name].sections(kit)));
