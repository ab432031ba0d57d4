import { sum } from '@portweave/numerics';
import type { Circuit } from '../circuit/circuit.ts';
import { bendShortening } from '../circuit/junctions.ts';
import { joinsLanes } from './plan.ts';
import { placeOf, valueAt, type Template } from './template.ts';

/** The place at which the folded strips are electrically as long as the straight ones were, so a polish stays in its basin. */
export function lengthenForBends({ plan, variables }: Template, x: readonly number[], folded: Circuit): number[] {
  const { technology, sections } = folded;
  const copies = plan.sections.map((section) => (joinsLanes(section) && !section.between ? plan.ports - 1 : 1));
  return variables.map((variable, k) => {
    if (technology.type === 'ideal' || !['length', 'slack'].includes(variable.key)) return x[k];
    const strip = sections[sum(copies.slice(0, variable.section))];
    if (!('bends' in strip) || !strip.bends) return x[k];
    return placeOf(variable, valueAt(variable, x[k]) + strip.bends * bendShortening(technology, strip.width));
  });
}
