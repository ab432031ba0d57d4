import { REFERENCE_OHMS } from '@portweave/rf';
import { lineProperties } from '../lines/properties.ts';
import { lanesOf, spacingOf, spanAt, standsIn, type Circuit, type Section } from './circuit.ts';
import { armWidth } from './elements.ts';
import { landLength } from './parts.ts';

/** Metres. */
export interface Size {
  /** From the antenna side to the feed side, with the through lines straight. */
  readonly length: number;
  /** Between the centres of the outer through lines, plus the stubs that stand out beyond them. */
  readonly width: number;
}

function advanceOf(section: Section, circuit: Circuit): number {
  if (section.kind === 'series') return circuit.technology.type === 'ideal' ? 0 : landLength(circuit.package);
  if (section.kind === 'line') return section.curved ? (2 * section.length) / Math.PI : section.length;
  return section.kind === 'coupled' ? section.length : 0;
}

function laneLength(circuit: Circuit, lane: number): number {
  let length = 0;
  let junction = 0;
  for (const section of circuit.sections) {
    if (!standsIn(section, lane)) continue;
    const arm = armWidth(section, circuit);
    if (arm === undefined) length += junction + advanceOf(section, circuit);
    junction = arm === undefined ? 0 : Math.max(junction, arm);
  }
  return length + junction;
}

function longestStub({ sections }: Circuit, lane: number): number {
  let longest = 0;
  for (const section of sections)
    if (section.kind === 'stub' && standsIn(section, lane)) longest = Math.max(longest, section.length);
  return longest;
}

/** The least length that the bridges of a board need side by side, each with its folds and its centre stub. */
function crossingsLength(circuit: Circuit): number {
  const { technology, sections, spacings, ports } = circuit;
  if (technology.type === 'ideal' || !spacings) return 0;
  let length = 0;
  sections.forEach((section, index) => {
    if (section.kind !== 'bridge' && section.kind !== 'across') return;
    const span = spanAt(circuit, index, section.between);
    const foldedArea = Math.max(0, section.length - span) * (section.width + 2 * technology.height);
    length += section.width + (span > 0 ? foldedArea / span : 0);
    if (section.kind === 'bridge' && section.stub) length += section.stub.length;
  });
  return length / (ports - 1 || 1);
}

export function sizeOf(circuit: Circuit): Size {
  const last = circuit.ports - 1;
  let length = crossingsLength(circuit);
  for (let lane = 0; lane <= last; lane++) length = Math.max(length, laneLength(circuit, lane));
  const stubs = longestStub(circuit, 0) + (last > 0 ? longestStub(circuit, last) : 0);
  return { length, width: spacingOf(circuit, [0, last]) + stubs };
}

/** A line this close to 50 Ω only carries the signal. */
const PLAIN_LINE_OHMS = 0.5;

function isPlainLine(section: Section, { technology }: Circuit, hz: number): boolean {
  if (section.kind !== 'line') return false;
  const ohms =
    technology.type === 'ideal' ? section.impedance : lineProperties(technology, section.width, hz).impedance;
  return Math.abs((ohms ?? 0) - REFERENCE_OHMS) < PLAIN_LINE_OHMS;
}

/** Every piece in every lane and between them, except plain 50 Ω lines. */
export function partCountOf(circuit: Circuit, hz: number): number {
  return circuit.sections.reduce((count, section) => {
    if (isPlainLine(section, circuit, hz)) return count;
    if (!('between' in section)) return count + lanesOf(section, circuit.ports).length;
    return count + (section.kind === 'bridge' && section.stub ? 2 : 1);
  }, 0);
}
