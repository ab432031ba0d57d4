import type { RuleViolation } from '../drawing.ts';
import type { Misfit } from '../plan/fit.ts';
import type { Plan } from '../plan/plan.ts';
import { showLength, type Sketch } from './sketch.ts';

type Wording = (section: string, by: string, place: string) => string;

const WORDING: Readonly<Record<Misfit['cause'], readonly [RuleViolation['rule'], Wording]>> = {
  length: [
    'outline',
    (_, by, place) => `Folded as tightly as it can be, the network is ${by} mm too long for ${place}.`,
  ],
  width: [
    'outline',
    (section, by, place) => `${section} needs ${by} mm more room beside it than ${place} and the next lane leave.`,
  ],
  route: [
    'length',
    (section, by, place) => `${section} cannot be drawn at its length on ${place}: it misses by ${by} mm.`,
  ],
  crossing: [
    'crossing',
    (section) => `${section} joins ports that are not neighbours, so it crosses the lanes between them.`,
  ],
  entry: [
    'length',
    (section) =>
      `${section} lies at the feeds, where the lanes must first turn a corner. Start each lane with a line of its own, or all with one.`,
  ],
};

/** What kept a plan from following its circuit, in metres and in the site's frame. */
export function explainMisfits({ misfits, circuit }: Plan, sketch: Sketch, place: string): RuleViolation[] {
  const worstFirst = misfits.toSorted((a, b) => b.by - a.by);
  return worstFirst
    .filter(({ cause }, index) => worstFirst.findIndex((other) => other.cause === cause) === index)
    .map(({ cause, section, by }) => {
      const source = circuit.sections[section].source ?? section;
      const [rule, wording] = WORDING[cause];
      const at =
        (cause !== 'length' && sketch.labels.find((label) => label.section === source)) || sketch.generators[0];
      return { rule, by, at: at.at, message: wording(`Section ${source + 1}`, showLength(by, 3), place) };
    });
}
