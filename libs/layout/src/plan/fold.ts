import { bendShortening, type Circuit, type Section } from '@portweave/networks';
import { sum } from '@portweave/numerics';
import type { Site } from '../site.ts';
import { NEGLIGIBLE } from './fit.ts';
import { bendsOf, planNetwork, type Plan } from './plan.ts';

/** How many bends more or fewer are tried for one strip at a time. */
const BENDS_TRIED = [-8, -4, -2, -1, 1, 2, 4, 8];
const MOST_ROUNDS = 12;

const isStrip = ({ kind }: Section): boolean => ['line', 'bridge', 'stub', 'across'].includes(kind);

const loosestPlan = (circuit: Circuit, site: Site): Plan =>
  planNetwork(
    circuit,
    site,
    circuit.sections.map((section) => bendsOf(section) ?? 0),
  );

/** Copper that is too long for its site is still the right circuit, so any other misfit counts for more. */
const badnessOf = ({ misfits }: Plan): number =>
  sum(misfits.map(({ cause, by }) => (cause === 'length' ? by : 20 * by)));

interface Ranked {
  readonly plan: Plan;
  /** What is to be kept small, the most important first. */
  readonly costs: readonly number[];
}

/** Bends shorten a line electrically, and an optimiser or a correction will want that length back. */
function lengthened({ circuit, site, bends }: Plan): Plan {
  const { technology } = circuit;
  const sections = circuit.sections.map((section, index) =>
    technology.type !== 'ideal' && 'width' in section
      ? { ...section, length: section.length + bends[index] * bendShortening(technology, section.width) }
      : section,
  );
  return planNetwork({ ...circuit, sections }, site, [...bends]);
}

const ranked = (plan: Plan): Ranked => ({
  plan,
  costs: [badnessOf(plan), badnessOf(lengthened(plan)), sum(plan.bends)],
});

function isBetter(one: Ranked, than: Ranked): boolean {
  const gains = one.costs.map((cost, rank) => than.costs[rank] - cost);
  return (gains.find((gain) => Math.abs(gain) > NEGLIGIBLE) ?? 0) > 0;
}

function improve(start: Plan): Ranked {
  const { circuit, site } = start;
  const free = [...circuit.sections.entries()].filter(
    ([, section]) => isStrip(section) && bendsOf(section) === undefined,
  );
  let best = ranked(start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = best;
    for (const [index] of free) {
      const now = best.plan.bends[index];
      for (const bends of [0, ...BENDS_TRIED.map((more) => now + more).filter((count) => count > 0)]) {
        const plan = planNetwork(circuit, site, best.plan.bends.with(index, bends));
        if (plan.bends[index] === best.plan.bends[index]) continue;
        const trial = ranked(plan);
        if (isBetter(trial, best)) best = trial;
      }
    }
    if (best === before) break;
  }
  return best;
}

/** The plan that fits with the fewest bends, or else the one that comes closest. Bends that are set are kept. */
export function bestPlan(circuit: Circuit, site: Site): Plan {
  const loosest = loosestPlan(circuit, site);
  if (loosest.misfits.length === 0) return loosest;
  const [fromLoose, fromTight] = [loosest, planNetwork(circuit, site)].map(improve);
  return (isBetter(fromTight, fromLoose) ? fromTight : fromLoose).plan;
}

/** A plan that fits if `bestPlan` does in all but rare cases, and is quick enough for an optimiser. */
export function quickPlan(circuit: Circuit, site: Site): Plan {
  const tightest = planNetwork(circuit, site);
  if (tightest.misfits.every(({ cause }) => cause !== 'route')) return tightest;
  // Tight folds can keep two unequal lanes from meeting, where straight lines would.
  const loosest = loosestPlan(circuit, site);
  return loosest.overflow < tightest.overflow ? loosest : tightest;
}

/** The circuit with the bends that its layout has. */
export function foldCircuit(circuit: Circuit, site: Site): Circuit {
  const { bends, branches } = bestPlan(circuit, site);
  const sections = circuit.sections.map((section, index): Section => {
    if (!isStrip(section)) return section;
    const folded = { bends: bendsOf(section) ?? bends[index] };
    if (section.kind !== 'bridge' || !section.stub) return { ...section, ...folded };
    const centre = branches.find(({ arm }) => arm.index === index)?.span?.stub;
    return { ...section, ...folded, stub: { ...section.stub, bends: section.stub.bends ?? centre?.bends } };
  });
  return { ...circuit, sections };
}
