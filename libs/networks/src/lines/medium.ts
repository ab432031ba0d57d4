import { SPEED_OF_LIGHT } from '@portweave/numerics';
import { REFERENCE_OHMS } from '@portweave/rf';
import { modeOf } from './properties.ts';
import type { Board, LineModel, Technology } from './technology.ts';

/** Four numbers for each frequency: the impedance over 50 Ω (real, imaginary), then α in Np/m and β in rad/m. */
export type Propagation = Float64Array;

/** Between the table's widths, as a logarithm. The cubic through them is good to about 10⁻⁷. */
const TABLE_STEP = 0.06;
/** Covers 1 µm to 1 m. */
const TABLE_REACH = 240;
const COUPLED_KEPT = 12;

/** A technology's lines at a list of frequencies. What a method returns is valid until the next call. */
export class Medium {
  readonly frequenciesHz: readonly number[];
  private readonly technology: Technology;
  private readonly scratch: Propagation;
  private readonly table: (Propagation | undefined)[] | undefined;
  private readonly recent: { width: number; gap: number; modes: readonly [Propagation, Propagation] }[] = [];

  /** A tabulated medium interpolates over width, for the optimiser. */
  constructor(technology: Technology, frequenciesHz: readonly number[], tabulated = false) {
    this.technology = technology;
    this.frequenciesHz = frequenciesHz;
    this.scratch = new Float64Array(4 * frequenciesHz.length);
    this.table = tabulated ? Array.from({ length: TABLE_REACH + 4 }) : undefined;
  }

  ideal(ohms: number): Propagation {
    const { scratch, frequenciesHz } = this;
    for (let index = 0; index < frequenciesHz.length; index++) {
      scratch[4 * index] = ohms / REFERENCE_OHMS;
      scratch[4 * index + 1] = scratch[4 * index + 2] = 0;
      scratch[4 * index + 3] = (2 * Math.PI * frequenciesHz[index]) / SPEED_OF_LIGHT;
    }
    return scratch;
  }

  line(width: number): Propagation {
    const place = Math.log(width * 1e6) / TABLE_STEP;
    if (!this.table || !(place >= 1 && place < TABLE_REACH)) return this.compute('single', width);
    const node = Math.floor(place);
    const t = place - node;
    const a = this.node(this.table, node - 1);
    const b = this.node(this.table, node);
    const c = this.node(this.table, node + 1);
    const d = this.node(this.table, node + 2);
    const outer = (t * (t - 1)) / 6;
    const inner = ((t + 1) * (t - 2)) / 2;
    const { scratch } = this;
    for (let at = 0; at < scratch.length; at++)
      scratch[at] = outer * ((t + 1) * d[at] - (t - 2) * a[at]) + inner * ((t - 1) * b[at] - t * c[at]);
    return scratch;
  }

  /** The even mode and the odd. */
  coupled(width: number, gap: number): readonly [Propagation, Propagation] {
    const known = this.recent.find((each) => each.width === width && each.gap === gap);
    if (known) return known.modes;
    const modes = [this.compute('even', width, gap), this.compute('odd', width, gap)] as const;
    if (this.recent.unshift({ width, gap, modes }) > COUPLED_KEPT) this.recent.pop();
    return modes;
  }

  private node(table: (Propagation | undefined)[], index: number): Propagation {
    return (table[index] ??= this.compute('single', 1e-6 * Math.exp(index * TABLE_STEP)));
  }

  private board(): Board {
    if (this.technology.type === 'ideal') throw new RangeError('An ideal line needs an impedance.');
    return this.technology;
  }

  /**
   * Losses to first order. The metal's internal reactance equals its resistance, which slows the wave, and the
   * impedance is complex, so that metal loses where the current is and the substrate where the voltage is.
   */
  private compute(mode: keyof LineModel, width: number, gap?: number): Propagation {
    const propertiesAt = modeOf(this.board(), mode, width, gap);
    const propagation = new Float64Array(this.scratch.length);
    this.frequenciesHz.forEach((hz, index) => {
      const { impedance, effectivePermittivity, conductorLoss, dielectricLoss } = propertiesAt(hz);
      const lossless = (2 * Math.PI * hz * Math.sqrt(effectivePermittivity)) / SPEED_OF_LIGHT;
      const perBeta = impedance / REFERENCE_OHMS / lossless;
      propagation[4 * index] = perBeta * (lossless + conductorLoss);
      propagation[4 * index + 1] = perBeta * (dielectricLoss - conductorLoss);
      propagation[4 * index + 2] = conductorLoss + dielectricLoss;
      propagation[4 * index + 3] = lossless + conductorLoss;
    });
    return propagation;
  }
}
