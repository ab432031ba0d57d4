import { coupledProperties, elementsOf, lineProperties, parasiticOf, partImpedance } from '@portweave/networks';
import type { Circuit, Element, LineLink, LineProperties, Link, Part } from '@portweave/networks';
import { SPEED_OF_LIGHT, times } from '@portweave/numerics';
import { identifierOf, plainText } from './annotations.ts';

const GROUND = '0';
/** A line's loss is lumped once in this many radians. */
const LOSS_SPACING = 0.25;
/** Stands for a plain connection: a source of 0 V would close loops that SPICE cannot solve. */
const WIRE_OHMS = 1e-6;
/** Keeps a node between two capacitors from floating at direct current. */
const LEAK_OHMS = 1e12;

const value = (number: number): string => String(Number(number.toPrecision(10)));
const lossless = (impedance: number): LineProperties => ({
  impedance,
  effectivePermittivity: 1,
  conductorLoss: 0,
  dielectricLoss: 0,
});

/** Each method builds on from a node, and returns the node at the far end. */
class Netlist {
  readonly cards: string[] = [];
  private nodes = 0;
  private readonly circuit: Circuit;
  private readonly hz: number;

  constructor(circuit: Circuit, hz: number) {
    this.circuit = circuit;
    this.hz = hz;
  }

  join(from: string, to: string): void {
    this.card('R', from, to, WIRE_OHMS);
  }

  add(element: Element, ends: string[]): void {
    if (element.kind === 'lane') ends[element.lane] = this.link(ends[element.lane], element.link);
    else if (element.kind === 'coupled') this.coupled(element, ends);
    else {
      const [near, far] = element.between.map((lane) => this.chain(ends[lane], element.half));
      this.join(element.centre ? this.link(near, element.centre) : near, far);
    }
  }

  private node(): string {
    return `n${++this.nodes}`;
  }

  private card(letter: string, ...fields: (string | number)[]): string {
    const name = `${letter}${this.cards.length + 1}`;
    this.cards.push([name, ...fields.map((field) => (typeof field === 'number' ? value(field) : field))].join(' '));
    return name;
  }

  private series(from: string, letter: 'R' | 'L' | 'C', size: number): string {
    if (size === 0) return from;
    const to = this.node();
    this.card(letter, from, to, size);
    if (letter === 'C') this.card('R', from, to, LEAK_OHMS);
    return to;
  }

  private chain(from: string, links: readonly Link[]): string {
    return links.reduce((node, link) => this.link(node, link), from);
  }

  private link(from: string, link: Link): string {
    if (link.kind === 'line') return this.line(from, this.propertiesOf(link), link.length);
    if (link.kind === 'part') return this.part(from, link.part);
    const end = this.chain(from, link.links);
    if (link.end === 'short') this.join(end, GROUND);
    return from;
  }

  private propertiesOf({ width, impedance }: LineLink): LineProperties {
    const { technology } = this.circuit;
    return technology.type === 'ideal' || width === 0
      ? lossless(impedance)
      : lineProperties(technology, width, this.hz);
  }

  private delay(from: string, ohms: number, seconds: number): string {
    const to = this.node();
    this.card('T', from, GROUND, to, GROUND, `Z0=${value(ohms)}`, `TD=${value(seconds)}`);
    return to;
  }

  private line(from: string, properties: LineProperties, length: number): string {
    const { effectivePermittivity, conductorLoss, dielectricLoss } = properties;
    const perMetre = Math.sqrt(effectivePermittivity) / SPEED_OF_LIGHT;
    // The metal's internal reactance equals its resistance, and raises both impedance and delay.
    const slowing = 1 + conductorLoss / (2 * Math.PI * this.hz * perMetre);
    const [impedance, seconds] = [properties.impedance * slowing, length * perMetre * slowing];
    if (length === 0) return from;
    if (length < 0) {
      // A junction can move a reference plane backward, which no delay can.
      const middle = this.series(from, 'L', (impedance * seconds) / 2);
      this.card('C', middle, GROUND, seconds / impedance);
      return this.series(middle, 'L', (impedance * seconds) / 2);
    }
    if (conductorLoss + dielectricLoss === 0) return this.delay(from, impedance, seconds);
    const pieces = Math.ceil((2 * Math.PI * this.hz * seconds) / LOSS_SPACING);
    let node = this.delay(from, impedance, seconds / pieces / 2);
    for (let piece = 1; piece <= pieces; piece++) {
      node = this.series(node, 'R', (2 * impedance * conductorLoss * length) / pieces);
      if (dielectricLoss > 0) this.card('R', node, GROUND, (impedance * pieces) / (2 * dielectricLoss * length));
      node = this.delay(node, impedance, seconds / pieces / (piece === pieces ? 2 : 1));
    }
    return node;
  }

  private part(from: string, part: Part): string {
    const omega = 2 * Math.PI * this.hz;
    if (part.kind === 'vendor') {
      const { re, im } = partImpedance(part, this.circuit.package, this.hz);
      const middle = this.series(from, 'R', re);
      return im >= 0 ? this.series(middle, 'L', im / omega) : this.series(middle, 'C', -1 / (omega * im));
    }
    const [own, parasitic] = [omega * part.value, parasiticOf(part, this.circuit.package)];
    if (part.kind === 'capacitor')
      return this.series(this.series(this.series(from, 'R', 1 / (own * part.q)), 'L', parasitic), 'C', part.value);
    const to = this.series(this.series(from, 'R', own / part.q), 'L', part.value);
    if (parasitic > 0) this.card('C', from, to, parasitic);
    return to;
  }

  /** Controlled sources give V₁,₂ = Vₑ ± Vₒ and Iₑ,ₒ = (I₁ ± I₂)/2. */
  private splitModes(lines: readonly string[], [even, odd]: readonly string[]): void {
    lines.forEach((line, index) => {
      const [sensed, inner, sign] = [this.node(), this.node(), index === 0 ? 1 : -1];
      const meter = this.card('V', this.series(line, 'R', WIRE_OHMS), sensed, 0);
      this.card('E', sensed, inner, even, GROUND, 1);
      this.card('E', inner, GROUND, odd, GROUND, sign);
      this.card('F', GROUND, even, meter, 0.5);
      this.card('F', GROUND, odd, meter, sign / 2);
    });
  }

  private coupled(element: Element & { kind: 'coupled' }, ends: string[]): void {
    const { technology } = this.circuit;
    const { between, width, gap, length } = element;
    const { even, odd } =
      technology.type === 'ideal'
        ? { even: lossless(element.evenImpedance), odd: lossless(element.oddImpedance) }
        : coupledProperties(technology, width, gap, this.hz);
    const modes = [this.node(), this.node()];
    this.splitModes(
      between.map((lane) => ends[lane]),
      modes,
    );
    for (const lane of between) ends[lane] = this.node();
    this.splitModes(
      between.map((lane) => ends[lane]),
      [this.line(modes[0], even, length), this.line(modes[1], odd, length)],
    );
  }
}

/** The circuit model in plain SPICE 3 elements, with losses, dispersion and vendors' parts taken at one frequency. */
export function spiceSubcircuit(circuit: Circuit, hz: number, title: string): string {
  const netlist = new Netlist(circuit, hz);
  const [generators, antennas] = ['G', 'A'].map((side) => times(circuit.ports, (lane) => `${side}${lane + 1}`));
  const ends = [...antennas];
  for (const element of elementsOf(circuit)) netlist.add(element, ends);
  ends.forEach((end, lane) => netlist.join(end, generators[lane]));
  return [
    `* Portweave: ${plainText(title)}`,
    '* G are the generator ports and A the antenna ports, all against node 0.',
    `* Losses, dispersion and vendors' parts are those at ${value(hz / 1e6)} MHz.`,
    `.subckt ${identifierOf(title)} ${[...generators, ...antennas].join(' ')}`,
    ...netlist.cards,
    '.ends\n',
  ].join('\n');
}
