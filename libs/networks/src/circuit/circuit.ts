import type { Technology } from '../lines/technology.ts';
import type { Package, Part } from './parts.ts';

/** A run of line. Lengths and widths are metres. */
export interface Strip {
  /** 0 for an ideal line. */
  width: number;
  /** Along the centre line, junctions excluded. */
  length: number;
  /** Ω; ideal lines only. */
  impedance?: number;
  /** Mitred right angles along it. */
  bends?: number;
}

export interface Stub extends Strip {
  end: 'open' | 'short';
}

/** Each port has a through line, its lane. Lanes count from 0; a section without `lanes` stands in all of them. */
interface InLanes {
  lanes?: readonly number[];
}

interface BetweenLanes {
  between: readonly [number, number];
}

export interface LineSection extends Strip, InLanes {
  kind: 'line';
  /** A quarter circle that brings the lanes to or from a coupled section. */
  curved?: boolean;
}

/** A line from one lane to another; folded when it is longer than the space between them. */
export interface BridgeSection extends Strip, BetweenLanes {
  kind: 'bridge';
  /** At its centre. */
  stub?: Stub;
}

export interface StubSection extends Stub, InLanes {
  kind: 'stub';
}

export interface CoupledSection extends BetweenLanes {
  kind: 'coupled';
  width: number;
  gap: number;
  length: number;
  /** Ω; ideal lines only. */
  evenImpedance?: number;
  oddImpedance?: number;
}

/** A part in the lane (pad, part, pad), or from the lane to a via (a pad beside the lane, part, grounded pad). */
export interface PartSection extends InLanes {
  kind: 'series' | 'shunt';
  part: Part;
}

/** A part from one lane to another, in the middle of a trace. `length` is both halves together, pads excluded. */
export interface AcrossSection extends Strip, BetweenLanes {
  kind: 'across';
  part: Part;
}

export type Section = (LineSection | BridgeSection | StubSection | CoupledSection | PartSection | AcrossSection) & {
  /** The index of the written section that it comes from: one bridge stands for all pairs of neighbours. */
  source?: number;
};

/** A network between N antennas and N generators. */
export interface Circuit {
  ports: number;
  technology: Technology;
  /** From the antenna side. Bridges, stubs and shunt parts with no line between them share one junction in each lane. */
  sections: readonly Section[];
  /** Of a matched line between each antenna and the network, seconds. */
  connectorDelay: number;
  /** From each lane's centre to the next, where the antenna's ports have positions. */
  spacings?: readonly number[];
  /** `plain` lengthens the lines beside a junction by half its width; `detailed` also models steps and tees. */
  junctions: 'plain' | 'detailed';
  package: Package;
}

export function lanesOf(section: Section, ports: number): readonly number[] {
  if ('between' in section) return section.between;
  return section.lanes ?? Array.from({ length: ports }, (_, lane) => lane);
}

export const standsIn = (section: Section, lane: number): boolean =>
  'between' in section ? section.between.includes(lane) : (section.lanes?.includes(lane) ?? true);

/** From one lane's centre to another's; 0 where the ports have no positions. */
export function spacingOf({ spacings = [] }: Pick<Circuit, 'spacings'>, [a, b]: readonly [number, number]): number {
  let total = 0;
  for (let lane = Math.min(a, b); lane < Math.min(Math.max(a, b), spacings.length); lane++) total += spacings[lane];
  return total;
}

function throughWidth(circuit: Circuit, index: number, lane: number, direction: 1 | -1): number | undefined {
  for (let at = index + direction; at >= 0 && at < circuit.sections.length; at += direction) {
    const section = circuit.sections[at];
    if ((section.kind === 'line' || section.kind === 'coupled') && standsIn(section, lane)) return section.width;
    if (section.kind === 'series' && standsIn(section, lane)) return circuit.package.padWidth;
  }
  return undefined;
}

/** A lane's width on the antenna side (−1) or the feed side (1) of a section. Where one side has no line, the other's. */
export const laneWidth = (circuit: Circuit, index: number, lane: number, side: 1 | -1): number =>
  circuit.technology.type === 'ideal'
    ? 0
    : (throughWidth(circuit, index, lane, side) ??
      throughWidth(circuit, index, lane, side === 1 ? -1 : 1) ??
      circuit.package.padWidth);

/** What a bridge at this index must span: the spacing of its lanes less the width of the lines before it. */
export const spanAt = (circuit: Circuit, index: number, between: readonly [number, number]): number =>
  spacingOf(circuit, between) -
  (laneWidth(circuit, index, between[0], -1) + laneWidth(circuit, index, between[1], -1)) / 2;

/** Whether a pair's two lanes are alike, so that it has an even and an odd mode. */
export const isMirrored = ({ ports, sections }: Circuit): boolean =>
  ports === 2 && sections.every((section) => standsIn(section, 0) && standsIn(section, 1));
