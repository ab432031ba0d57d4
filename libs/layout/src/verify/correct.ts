import { laneWidth, MARGIN_COUNT, type Circuit, type Section } from '@portweave/networks';
import { Descent, sum, times } from '@portweave/numerics';
import { siteOf, type Place } from '../place.ts';
import { quickPlan } from '../plan/fold.ts';
import { NEGLIGIBLE } from '../plan/fit.ts';

/** No dimension moves by more than this share in one correction. */
const LARGEST_CHANGE = 0.15;
/** The cost of moving one dimension that far, against the mean square error in S. It keeps idle dimensions still. */
const RESTRAINT = 2e-5;
const COST_PER_METRE_OF_OVERFLOW = 100;
const ITERATIONS = 80;

export interface Dimension {
  /** Of the written section, whose copies change together. */
  readonly source: number;
  readonly name: 'width' | 'length' | 'gap';
}

const sourceOf = (circuit: Circuit, index: number): number => circuit.sections[index].source ?? index;
const isBridging = ({ kind }: Section): boolean => kind === 'bridge' || kind === 'across';

/** A bridge's length follows its lanes, and a curve's follows the coupled lines; the rest may change. */
export function correctableDimensions(circuit: Circuit): Dimension[] {
  const namesOf = (section: Section): Dimension['name'][] => {
    if (section.kind === 'coupled') return ['length', 'gap'];
    if (section.kind === 'line' && section.curved) return ['width'];
    if (section.kind === 'line' || section.kind === 'stub') return ['width', 'length'];
    if (section.kind === 'bridge') return section.bends ? ['width', 'length'] : ['width'];
    return section.kind === 'across' && section.length > 0 ? ['width'] : [];
  };
  const last = sourceOf(circuit, circuit.sections.length - 1);
  return circuit.sections.flatMap((section, index) => {
    const source = sourceOf(circuit, index);
    const isCopy = index > 0 && sourceOf(circuit, index - 1) === source;
    // The last line meets the connector, whatever else changes.
    const isLead = source === last && section.kind === 'line' && index > 0;
    return isCopy || isLead ? [] : namesOf(section).map((name) => ({ source, name }));
  });
}

function resized(
  circuit: Circuit,
  dimensions: readonly Dimension[],
  factors: readonly number[],
  { rules }: Place,
): Circuit {
  const sections = circuit.sections.map((section) => ({ ...section }));
  sections.forEach((section, index) => {
    dimensions.forEach(({ source, name }, at) => {
      if (source !== sourceOf(circuit, index)) return;
      const sizes = section as Record<Dimension['name'], number>;
      const least = name === 'length' ? 0 : Math.min(sizes[name], rules[name]);
      sizes[name] = Math.max(least, sizes[name] * factors[at]);
    });
  });
  const changed = { ...circuit, sections };
  sections.forEach((section, index) => {
    if (!isBridging(section) || !('between' in section) || section.length === 0) return;
    const lanes = (of: Circuit): number => sum(section.between.map((lane) => laneWidth(of, index, lane, -1))) / 2;
    section.length = Math.max(0, section.length + lanes(circuit) - lanes(changed));
  });
  return changed;
}

/**
 * Output space mapping: the dimensions at which the circuit model, plus the error that the field solver found in it,
 * gives the designed response. `misses` gives that sum less the designed response, for any trial circuit.
 */
export function correctCircuit(circuit: Circuit, place: Place, misses: (trial: Circuit) => readonly number[]): Circuit {
  const dimensions = correctableDimensions(circuit);
  const site = siteOf(circuit, place);
  const trialAt = (x: Float64Array): Circuit =>
    resized(
      circuit,
      dimensions,
      Array.from(x, (share) => 1 + LARGEST_CHANGE * (2 * share - 1)),
      place,
    );
  const evaluate = (x: Float64Array, terms: Float64Array): void => {
    const trial = trialAt(x);
    const errors = misses(trial);
    terms[0] =
      sum(errors.map((error) => error * error)) / errors.length +
      RESTRAINT * sum(x.map((share) => (2 * share - 1) ** 2));
    terms[1] = 0;
    terms.set(
      quickPlan(trial, site).margins.map((margin) => COST_PER_METRE_OF_OVERFLOW * (margin + 2 * NEGLIGIBLE)),
      2,
    );
  };
  const descent = new Descent(
    { dimensions: dimensions.length, groups: [0, ...times(1 + MARGIN_COUNT, () => 1)], evaluate },
    dimensions.map(() => 0.5),
  );
  return trialAt(descent.advance(ITERATIONS, 1e-9).x);
}
