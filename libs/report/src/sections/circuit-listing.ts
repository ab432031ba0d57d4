import type { DesignResult } from '@portweave/campaign';
import { showCount } from '@portweave/input';
import { elementOf, partText, stripText, type Element } from '../model/circuit.ts';
import { portsOf } from '../model/designs.ts';
import { brief, fixed } from '../plot/text.ts';
import type { Listing } from './section.ts';

function remarks({ settings }: Element): string | undefined {
  const { end, stub, curved, bends, q, selfResonance, evenImpedance, oddImpedance } = settings;
  const parts = [
    end && `${end} end`,
    stub && `${stub.end} stub at its centre: ${stripText(stub).join(', ')}`,
    curved && 'curved',
    bends && showCount(bends, 'bend'),
    q && `Q ${brief(q)}`,
    selfResonance && `self-resonant at ${brief(selfResonance)} MHz`,
    ...stripText({ evenImpedance, oddImpedance }),
  ];
  return parts.filter(Boolean).join('; ') || undefined;
}

export function sectionsListing(design: DesignResult): Listing {
  const { size, partCount, line } = design;
  const facts = [
    'From the antenna side; lengths exclude the junctions.',
    line && `The lines are ${line.type}.`,
    size && `With them straight, the network takes ${fixed(size.length, 1)} × ${fixed(size.width, 1)} mm.`,
    partCount !== undefined && `It has ${showCount(partCount, 'part')}.`,
  ];
  return {
    id: 'sections',
    title: 'Sections',
    caption: facts.filter(Boolean).join(' '),
    wide: true,
    columns: [
      { label: 'No.' },
      { label: 'Section' },
      { label: 'Ports' },
      { label: 'Part' },
      { label: 'Width', unit: 'mm', digits: 3 },
      { label: 'Gap', unit: 'mm', digits: 3 },
      { label: 'Impedance', unit: 'Ω', digits: 1 },
      { label: 'Length', unit: 'mm', digits: 2 },
      { label: 'Remarks' },
    ],
    rows: design.sections.map((section, index) => {
      const element = elementOf(section, portsOf(design));
      const { width, gap, impedance, length } = element.settings;
      const where = [
        ...element.ports.map((port) => `${port + 1}`),
        ...element.pairs.map(([a, b]) => `${a + 1} to ${b + 1}`),
      ];
      return [
        index + 1,
        element.kind,
        where.join(', '),
        partText(element.settings).join(', ') || undefined,
        width,
        gap,
        impedance,
        length,
        remarks(element),
      ];
    }),
  };
}
