import { lanesOf, type Circuit, type Section } from '../circuit/circuit.ts';
import type { Part } from '../circuit/parts.ts';
import type { Technology } from '../lines/technology.ts';

/** How one built board differs from its drawing. */
export interface Variation {
  /** Added to the relative permittivity. */
  readonly permittivity: number;
  /** Added to every width and taken from every gap, metres. */
  readonly etching: number;
  /** Shares of the drawn values. */
  readonly height: number;
  readonly thickness: number;
  /** One share for each part, in the order of the sections and then of the lanes. */
  readonly parts: readonly number[];
}

/** No error in etching removes more than this share of a strip or a gap. */
const MOST_ETCHED = 0.9;

export function varyTechnology(technology: Technology, { permittivity, height, thickness }: Variation): Technology {
  if (technology.type === 'ideal') return technology;
  return {
    ...technology,
    permittivity: Math.max(1, technology.permittivity + permittivity),
    height: technology.height * (1 + height),
    thickness: technology.thickness * (1 + thickness),
  };
}

function varyPart(part: Part, share: number): Part {
  return part.kind === 'vendor' ? { ...part, scale: 1 + share } : { ...part, value: part.value * (1 + share) };
}

/** Each part that is soldered on, as a section of its own. */
export const chipsOf = ({ sections, ports }: Circuit): Extract<Section, { part: Part }>[] =>
  sections.flatMap((section) => ('part' in section ? separate(section, ports) : []));

const separate = <Chip extends Extract<Section, { part: Part }>>(section: Chip, ports: number): Chip[] =>
  section.kind === 'across' ? [section] : lanesOf(section, ports).map((lane) => ({ ...section, lanes: [lane] }));

export function vary(circuit: Circuit, variation: Variation): Circuit {
  const etch = (size: number, sign = 1): number =>
    size && Math.max(size + sign * variation.etching, (1 - MOST_ETCHED) * size);
  let chip = 0;
  const sections = circuit.sections.flatMap((drawn): Section[] => {
    const section = 'width' in drawn ? { ...drawn, width: etch(drawn.width) } : drawn;
    if (section.kind === 'coupled') section.gap = etch(section.gap, -1);
    if (section.kind === 'bridge' && section.stub) section.stub = { ...section.stub, width: etch(section.stub.width) };
    if (!('part' in section)) return [section];
    return separate(section, circuit.ports).map((each) => ({
      ...each,
      part: varyPart(each.part, variation.parts.at(chip++) ?? 0),
    }));
  });
  return { ...circuit, technology: varyTechnology(circuit.technology, variation), sections };
}
