import { MARGIN_COUNT, type Circuit, type Section } from '@portweave/networks';
import { sum } from '@portweave/numerics';
import type { Site } from '../site.ts';
import { FOLDS_TIGHT, placeAlong } from './advance.ts';
import { arrangeArms, type Setting } from './arms.ts';
import { foldArms, type Branch } from './branches.ts';
import { NEGLIGIBLE, type Complain, type Misfit } from './fit.ts';
import { lanesFor, limitOf, type Step, type Stop } from './lanes.ts';
import { foldLine } from './lines.ts';

/** Where every piece of a network lies, before it is drawn. */
export interface Plan extends Setting {
  readonly branches: readonly Branch[];
  /** Of each section, as planned. */
  readonly bends: readonly number[];
  readonly misfits: readonly Misfit[];
  /** The length, then the nearest limit of each section, as `Room.margins` gives them. */
  readonly margins: readonly number[];
  /** The misfits together; with none, the negative of the length to spare, down to −1 m. */
  readonly overflow: number;
}

export const bendsOf = (section: Section): number | undefined => ('bends' in section ? section.bends : undefined);

function checkStep({ lanes, site }: Setting, { kind, members, stops }: Step, complain: Complain): void {
  const { index, section } = members[0];
  const gap = kind === 'coupled' ? 0 : site.rules.gap;
  let beyond = -Infinity;
  for (const { lane, from, to, width, run } of stops) {
    const start = run?.entry ? to : from;
    const [below, above] = [
      limitOf(lanes, lane, -1, gap) - Math.min(start, to),
      Math.max(start, to) - limitOf(lanes, lane, 1, gap),
    ];
    beyond = Math.max(beyond, Math.max(below, above, run?.entry ? -site.behind : -Infinity) + width / 2);
  }
  complain('width', index, beyond);
  const isFirst = ({ order }: Stop): boolean => order === 0;
  if (site.sideways && stops.some(isFirst) && !(kind === 'line' && stops.every(isFirst)))
    complain('entry', index, site.rules.spacing);
  const abuts = stops.some(({ lane, order }) => order > 0 && lanes.tracks[lane][order - 1].step.kind === 'junction');
  if (kind === 'junction' && abuts) complain('route', index, site.rules.gap);
  if (section.kind !== 'coupled') return;
  const apart = Math.abs(stops[1].from - stops[0].from) - section.width;
  complain(Math.abs(stops[1].lane - stops[0].lane) > 1 ? 'crossing' : 'route', index, Math.abs(apart - section.gap));
}

/** Plans a network as tightly as it folds. A strip has the `wanted` bends where a shape with that many exists. */
export function planNetwork(circuit: Circuit, site: Site, wanted = circuit.sections.map(bendsOf)): Plan {
  const misfits: Misfit[] = [];
  const margins = new Array<number>(MARGIN_COUNT).fill(-1);
  const complain: Complain = (cause, section, by) => {
    if (by > NEGLIGIBLE) misfits.push({ cause, section, by });
    // A limit that is met exactly is met by construction, and tells an optimiser nothing.
    else if (cause !== 'length' && by > -NEGLIGIBLE) return;
    const slot = cause === 'length' ? 0 : 1 + (section % (MARGIN_COUNT - 1));
    margins[slot] = Math.max(margins[slot], by);
  };
  const lanes = lanesFor(circuit, site);
  const setting = { circuit, site, lanes };
  const junctions = lanes.steps.filter(({ kind }) => kind === 'junction');
  const branches: Branch[] = [];
  for (const [at, arms] of junctions.map((step) => arrangeArms(setting, step)).entries())
    for (const { index } of junctions[at].members)
      branches.push(
        ...foldArms(
          setting,
          arms.filter((arm) => arm.index === index),
          wanted[index],
          complain,
        ),
      );
  const bends = circuit.sections.map(() => 0);
  for (const branch of branches) bends[branch.arm.index] = branch.bends;
  for (const step of lanes.steps) {
    const { index, section } = step.members[0];
    if (section.kind === 'line') bends[index] = foldLine(setting, step, section, wanted[index], complain);
    checkStep(setting, step, complain);
  }
  const tooLong = placeAlong(lanes, FOLDS_TIGHT, complain) - site.length;
  const others = sum(misfits.map(({ by }) => by));
  complain('length', circuit.sections.length - 1, tooLong);
  return {
    circuit,
    site,
    lanes,
    branches,
    bends,
    misfits,
    margins,
    overflow: others > 0 ? others + Math.max(0, tooLong) : Math.max(tooLong, -1),
  };
}

/** Lets the folds of a plan out as far as its site allows. Returns its length. */
export function loosen({ lanes, site }: Plan): number {
  const lengthAt = (tightness: number): number => placeAlong(lanes, tightness, () => undefined);
  let [loose, tight] = [0, lengthAt(0) <= site.length ? 0 : FOLDS_TIGHT];
  while (tight - loose > 1e-12) {
    const middle = (loose + tight) / 2;
    if (lengthAt(middle) > site.length) loose = middle;
    else tight = middle;
  }
  return lengthAt(tight);
}
