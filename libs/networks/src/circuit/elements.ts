import { SPEED_OF_LIGHT } from '@portweave/numerics';
import { REFERENCE_OHMS } from '@portweave/rf';
import type { Board } from '../lines/technology.ts';
import {
  laneWidth,
  standsIn,
  type AcrossSection,
  type BridgeSection,
  type Circuit,
  type CoupledSection,
  type LineSection,
  type PartSection,
  type Section,
  type Strip,
  type Stub,
  type StubSection,
} from './circuit.ts';
import {
  bendShortening,
  detailedTee,
  openEndLength,
  plainTee,
  stepInductance,
  viaInductance,
  type Tee,
} from './junctions.ts';
import {
  lineLink,
  parasiticLink,
  type BranchLink,
  type Element,
  type LineLink,
  type Link,
  type PartLink,
} from './links.ts';
import type { Part } from './parts.ts';

/** Where the walk along one lane has got to. */
interface LaneEnd {
  /** The last element, while it is a line that more of the same may lengthen. */
  line: LineLink | undefined;
  /** Of the last copper in the lane; 0 after a junction, which models its own step. */
  width: number;
  /** The junction that is open here. */
  tee: Tee | undefined;
  widthAfterTee: number;
}

/** The width of the copper with which a section leaves the lane; undefined for one that lies in the lane. */
export function armWidth(section: Section, circuit: Circuit): number | undefined {
  if (section.kind === 'shunt') return circuit.technology.type === 'ideal' ? 0 : circuit.package.padWidth;
  return section.kind === 'bridge' || section.kind === 'stub' || section.kind === 'across' ? section.width : undefined;
}

/** The widest arm of the junction that starts at this index. */
function junctionWidth(circuit: Circuit, index: number, lane: number): number {
  let widest = 0;
  for (let at = index; at < circuit.sections.length; at++) {
    if (!standsIn(circuit.sections[at], lane)) continue;
    const width = armWidth(circuit.sections[at], circuit);
    if (width === undefined) break;
    widest = Math.max(widest, width);
  }
  return widest;
}

const runOf = ({ length, width, bends }: Strip, board: Board | undefined): number =>
  board && bends ? length - bends * bendShortening(board, width) : length;

class Walk {
  readonly elements: Element[] = [];
  private readonly circuit: Circuit;
  private readonly board: Board | undefined;
  private readonly ends: LaneEnd[] = [];

  constructor(circuit: Circuit, lanes: number) {
    this.circuit = circuit;
    this.board = circuit.technology.type === 'ideal' ? undefined : circuit.technology;
    for (let lane = 0; lane < lanes; lane++) {
      this.ends.push({ line: undefined, width: 0, tee: undefined, widthAfterTee: 0 });
      if (circuit.connectorDelay > 0) this.extend(lane, 0, circuit.connectorDelay * SPEED_OF_LIGHT, REFERENCE_OHMS);
    }
    circuit.sections.forEach((section, index) => this.add(section, index));
    for (let lane = 0; lane < lanes; lane++) this.closeJunction(lane);
  }

  private add(section: Section, index: number): void {
    if (section.kind === 'coupled') this.addCoupled(section);
    else if (section.kind === 'bridge' || section.kind === 'across') this.addBridge(section, index);
    else this.addToLanes(section, index);
  }

  private addToLanes(section: LineSection | StubSection | PartSection, index: number): void {
    for (let lane = 0; lane < this.ends.length; lane++) {
      if (!standsIn(section, lane)) continue;
      if (section.kind === 'line') this.addLine(lane, section.width, runOf(section, this.board), section.impedance);
      else if (section.kind === 'stub') this.push(lane, this.stub(section, this.openJunction(index, lane)));
      else if (section.kind === 'shunt') this.push(lane, this.shunt(section.part, this.openJunction(index, lane)));
      else this.addSeries(lane, section.part);
    }
  }

  private push(lane: number, link: Link): void {
    this.elements.push({ kind: 'lane', lane, link });
    this.ends[lane].line = link.kind === 'line' ? link : undefined;
  }

  private extend(lane: number, width: number, length: number, impedance = 0): void {
    const { line } = this.ends[lane];
    if (line?.width === width && line.impedance === impedance) line.length += length;
    else this.push(lane, lineLink(width, length, impedance));
  }

  private stepTo(lane: number, width: number): void {
    this.closeJunction(lane);
    const last = this.ends[lane].width;
    if (this.board && this.circuit.junctions === 'detailed' && last > 0 && last !== width)
      this.push(lane, parasiticLink('inductor', stepInductance(this.board, last, width)));
    this.ends[lane].width = width;
  }

  private addLine(lane: number, width: number, length: number, impedance?: number): void {
    this.stepTo(lane, width);
    this.extend(lane, width, length, impedance);
  }

  private addSeries(lane: number, part: Part): void {
    const { padWidth, padLength } = this.circuit.package;
    if (this.board) this.addLine(lane, padWidth, padLength);
    this.push(lane, this.partLink(part));
    if (this.board) this.addLine(lane, padWidth, padLength);
  }

  private addCoupled({ between, length, width, gap, evenImpedance = 0, oddImpedance = 0 }: CoupledSection): void {
    for (const lane of between) {
      if (lane >= this.ends.length) continue;
      this.stepTo(lane, width);
      this.ends[lane].line = undefined;
    }
    this.elements.push({ kind: 'coupled', between, length, width, gap, evenImpedance, oddImpedance });
  }

  private addBridge(section: BridgeSection | AcrossSection, index: number): void {
    const { between, width, impedance } = section;
    const last = this.ends.length - 1;
    const ends = [Math.min(between[0], last), Math.min(between[1], last)];
    const length =
      (runOf(section, this.board) + this.openJunction(index, ends[0]) + this.openJunction(index, ends[1])) / 2;
    const half = this.board || length > 0 ? [lineLink(width, length, impedance)] : [];
    const { padWidth, padLength } = this.circuit.package;
    if (section.kind === 'across' && this.board) half.push(lineLink(padWidth, padLength));
    const centre = section.kind === 'across' ? this.partLink(section.part) : section.stub && this.stub(section.stub, 0);
    this.elements.push({ kind: 'bridge', between, half, centre });
    for (const lane of ends) this.ends[lane].line = undefined;
  }

  /** Returns what the junction adds to the length of an arm. */
  private openJunction(index: number, lane: number): number {
    const { circuit, board } = this;
    const end = this.ends[lane];
    if (!board || end.tee) return end.tee?.arm ?? 0;
    const before = laneWidth(circuit, index, lane, -1);
    const arm = junctionWidth(circuit, index, lane);
    end.widthAfterTee = laneWidth(circuit, index, lane, 1);
    end.tee = circuit.junctions === 'plain' ? plainTee(arm) : detailedTee(board, before, end.widthAfterTee, arm);
    this.extend(lane, before, end.tee.before);
    if (end.tee.capacitance !== 0)
      this.push(lane, { kind: 'branch', links: [parasiticLink('capacitor', end.tee.capacitance)], end: 'short' });
    return end.tee.arm;
  }

  private closeJunction(lane: number): void {
    const end = this.ends[lane];
    if (!end.tee) return;
    this.extend(lane, end.widthAfterTee, end.tee.after);
    end.tee = undefined;
    end.width = 0;
  }

  private stub(stub: Stub, added: number): BranchLink {
    const { board } = this;
    const fringe = board && stub.end === 'open' ? openEndLength(board, stub.width) : 0;
    const line = lineLink(stub.width, runOf(stub, board) + added + fringe, stub.impedance);
    const grounded = board && stub.end === 'short';
    return {
      kind: 'branch',
      links: grounded ? [line, parasiticLink('inductor', viaInductance(board))] : [line],
      end: stub.end,
    };
  }

  private shunt(part: Part, added: number): BranchLink {
    const { board } = this;
    const { padWidth, padLength } = this.circuit.package;
    const links = board
      ? [
          lineLink(padWidth, padLength + added),
          this.partLink(part),
          lineLink(padWidth, padLength),
          parasiticLink('inductor', viaInductance(board)),
        ]
      : [this.partLink(part)];
    return { kind: 'branch', links, end: 'short' };
  }

  private partLink(part: Part): PartLink {
    if (part.kind === 'vendor') return { kind: 'part', part };
    const q = this.circuit.technology.losses === 'all' ? part.q : Infinity;
    const selfResonanceHz = part.selfResonanceHz ?? (this.board ? undefined : Infinity);
    return { kind: 'part', part: { kind: part.kind, value: part.value, q, selfResonanceHz } };
  }
}

/** The cascade from the antennas to the generators. `lanes` is 1 for one half of a mirrored pair. */
export const elementsOf = (circuit: Circuit, lanes = circuit.ports): Element[] => new Walk(circuit, lanes).elements;
