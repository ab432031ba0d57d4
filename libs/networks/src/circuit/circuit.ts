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

export type Section = LineSection | BridgeSection | StubSection | CoupledSection | PartSection | AcrossSection;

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
