import { MM, NH, PF, PS, showQuantity, type QuantityKind } from '@portweave/campaign';
import { showList } from '@portweave/input';
import { guidedWavelength } from '@portweave/networks';
import { dimensionsOnBounds, type Design, type Task } from '@portweave/networks/synthesis';
import { mean } from '@portweave/numerics';
import { showMetres } from './board-checks.ts';

const UNITS: Readonly<Partial<Record<string, readonly [string, QuantityKind, number]>>> = {
  width: ['a width', 'length', MM],
  length: ['a length', 'length', MM],
  gap: ['a gap', 'length', MM],
  impedance: ['a line impedance', 'resistance', 1],
  inductor: ['an inductor', 'inductance', NH],
  capacitor: ['a capacitor', 'capacitance', PF],
  connectorDelay: ['a connector delay', 'time', PS],
};

export function boundNotes(design: Design): string[] {
  const phrases = dimensionsOnBounds(design).flatMap(({ key, value, bound }) => {
    const unit = UNITS[key];
    const amount = unit && showQuantity(Number((value / unit[2]).toPrecision(4)), unit[1]);
    return unit ? [`${unit[0]} at its ${bound === 'min' ? 'least' : 'most'} (${amount})`] : [];
  });
  return phrases.length > 0 ? [`The design has ${showList([...new Set(phrases)])}; a wider range may do better.`] : [];
}

/** In half wavelengths. */
const NEAR_RESONANCE = 0.07;

/** A topology's straight bridge of half a wavelength ties its lanes together however narrow it is. */
export function bridgeNotes({ circuit, template }: Design, { load }: Task): string[] {
  const isForced = template.plan.sections.some(({ kind, fit, slack }) => kind === 'bridge' && fit === 'span' && !slack);
  const bridge = circuit.sections.find((section) => section.kind === 'bridge');
  if (!isForced || !bridge) return [];
  const halves = (2 * bridge.length) / guidedWavelength(circuit.technology, mean(load.frequenciesHz));
  if (halves < 0.5 || Math.abs(halves - Math.round(halves)) > NEAR_RESONANCE) return [];
  return [
    `The port spacing makes a bridge ${showMetres(bridge.length)} long, near a multiple of half a wavelength, where it ties the ports together at any width. topology: search can fold a longer one.`,
  ];
}
