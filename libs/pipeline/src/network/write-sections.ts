import { MHZ, MM, NH, PF, tidy, type ResolvedSection } from '@portweave/campaign';
import type { Circuit, Part, Section, Strip } from '@portweave/networks';

type WrittenPart = Omit<NonNullable<ResolvedSection['series']>, 'ports'>;

const mm = (metres: number): number => Number((metres / MM).toFixed(6));

function writePart(part: Part): WrittenPart {
  if (part.kind === 'vendor') return { touchstone: part.files[Math.round(part.value)].path };
  return {
    ...(part.kind === 'inductor' ? { inductance: tidy(part.value / NH) } : { capacitance: tidy(part.value / PF) }),
    q: part.q,
    ...(part.selfResonanceHz !== undefined && { selfResonance: tidy(part.selfResonanceHz / MHZ) }),
  };
}

function writeSection(section: Section, showsNoBends: boolean): ResolvedSection {
  const strip = ({ width, impedance, length, bends }: Strip): NonNullable<ResolvedSection['line']> => ({
    ...(width > 0 ? { width: mm(width) } : { impedance }),
    length: mm(length),
    ...(bends !== undefined && (bends > 0 || showsNoBends) && { bends }),
  });
  const ports = 'lanes' in section && section.lanes && { ports: section.lanes.map((lane) => lane + 1) };
  switch (section.kind) {
    case 'line':
      return { line: { ...strip(section), ...(section.curved && { curved: true }), ...ports } };
    case 'stub':
      return { stub: { ...strip(section), end: section.end, ...ports } };
    case 'series':
    case 'shunt':
      return { [section.kind]: { ...writePart(section.part), ...ports } };
    case 'bridge':
      return {
        bridge: { ...strip(section), ...(section.stub && { stub: { ...strip(section.stub), end: section.stub.end } }) },
      };
    case 'across':
      return { across: { ...writePart(section.part), ...strip(section) } };
    case 'coupled': {
      const { width, gap, evenImpedance, oddImpedance, length } = section;
      return {
        coupled: {
          ...(width > 0 ? { width: mm(width), gap: mm(gap) } : { evenImpedance, oddImpedance }),
          length: mm(length),
        },
      };
    }
  }
}

/** The sections as a campaign file would write them. Equal pieces between all neighbours become one. */
export function writeSections({ sections, ports }: Circuit, showsNoBends: boolean): ResolvedSection[] {
  const written = sections.map((section) => writeSection(section, showsNoBends));
  const joinsAllFrom = (first: number): boolean =>
    first + ports - 1 <= sections.length &&
    sections.slice(first, first + ports - 1).every((section, lane) => {
      const isAlike = JSON.stringify(written[first + lane]) === JSON.stringify(written[first]);
      return isAlike && 'between' in section && section.between[0] === lane && section.between[1] === lane + 1;
    });
  const result: ResolvedSection[] = [];
  for (let index = 0; index < sections.length; index++) {
    const section = sections[index];
    if (!('between' in section)) {
      result.push(written[index]);
    } else if (joinsAllFrom(index) && (section.kind !== 'coupled' || ports === 2)) {
      result.push(written[index]);
      index += ports - 2;
    } else {
      result.push({
        [section.kind]: { ...written[index][section.kind], between: section.between.map((lane) => lane + 1) },
      });
    }
  }
  return result;
}
