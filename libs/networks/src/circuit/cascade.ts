import { REFERENCE_OHMS } from '@portweave/rf';
import type { Medium } from '../lines/medium.ts';
import type { Circuit } from './circuit.ts';
import { elementsOf } from './elements.ts';
import type { BranchLink, Element, LineLink, Link } from './links.ts';
import { partImpedance, type Package, type Part } from './parts.ts';
import { Wave } from './wave.ts';

type Crossing = Exclude<Element, { kind: 'lane' }>;

/** Carries voltages and currents through a circuit, from its antenna side to its generators. */
export class Cascade {
  private readonly medium: Medium;
  private readonly branch: Wave;
  /** Half a bridge, with its centre open for the even mode and shorted for the odd. */
  private readonly half: Wave;
  private readonly immittance: Float64Array;

  constructor(medium: Medium) {
    const frequencies = medium.frequenciesHz.length;
    this.medium = medium;
    this.branch = new Wave(frequencies, 1);
    this.half = new Wave(frequencies, 2);
    this.immittance = new Float64Array(2 * frequencies);
  }

  /** Any circuit, with one wave for each lane. */
  passLanes(circuit: Circuit, lanes: readonly Wave[]): void {
    for (const element of elementsOf(circuit)) {
      if (element.kind === 'lane') {
        this.passLink(element.link, lanes[element.lane], circuit.package);
        continue;
      }
      const even = lanes[element.between[0]];
      const odd = lanes[element.between[1]];
      even.mixWith(odd);
      this.passCrossing(element, even, odd, circuit.package);
      even.mixWith(odd);
    }
  }

  /** A mirrored pair, with the even mode in column 0 of one wave and the odd mode in column 1. */
  passModes(circuit: Circuit, modes: Wave): void {
    for (const element of elementsOf(circuit, 1)) {
      if (element.kind === 'lane') this.passLink(element.link, modes, circuit.package);
      else this.passCrossing(element, modes, modes, circuit.package);
    }
  }

  private passCrossing(element: Crossing, even: Wave, odd: Wave, chip: Package): void {
    const { medium, half, immittance } = this;
    const evenEnd = even === odd ? 1 : even.columns;
    const oddStart = even === odd ? 1 : 0;
    if (element.kind === 'coupled') {
      const modes = element.width > 0 ? medium.coupled(element.width, element.gap) : undefined;
      even.passLine(modes?.[0] ?? medium.ideal(element.evenImpedance), element.length, 0, evenEnd);
      odd.passLine(modes?.[1] ?? medium.ideal(element.oddImpedance), element.length, oddStart);
      return;
    }
    half.terminate(0, 'open');
    half.terminate(1, 'short');
    const { centre } = element;
    if (centre?.kind === 'part') half.addSeries(this.impedanceOf(centre.part, chip, 0.5));
    else if (centre) half.addShunt(this.admittanceOf(centre, chip, 0.5));
    for (let at = element.half.length - 1; at >= 0; at--) this.passLine(element.half[at], half);
    even.addShunt(half.admittance(0, 1, immittance), 0, evenEnd);
    odd.addShunt(half.admittance(1, 1, immittance), oddStart);
  }

  private passLink(link: Link, wave: Wave, chip: Package): void {
    if (link.kind === 'line') this.passLine(link, wave);
    else if (link.kind === 'part') wave.addSeries(this.impedanceOf(link.part, chip, 1));
    else wave.addShunt(this.admittanceOf(link, chip, 1));
  }

  private passLine({ width, impedance, length }: LineLink, wave: Wave): void {
    wave.passLine(width > 0 ? this.medium.line(width) : this.medium.ideal(impedance), length);
  }

  private admittanceOf({ links, end }: BranchLink, chip: Package, factor: number): Float64Array {
    this.branch.terminate(0, end);
    for (let at = links.length - 1; at >= 0; at--) this.passLink(links[at], this.branch, chip);
    return this.branch.admittance(0, factor, this.immittance);
  }

  private impedanceOf(part: Part, chip: Package, factor: number): Float64Array {
    const { immittance } = this;
    const { frequenciesHz } = this.medium;
    for (let index = 0; index < frequenciesHz.length; index++) {
      const { re, im } = partImpedance(part, chip, frequenciesHz[index]);
      immittance[2 * index] = (re * factor) / REFERENCE_OHMS;
      immittance[2 * index + 1] = (im * factor) / REFERENCE_OHMS;
    }
    return immittance;
  }
}
