import type { Circuit, Section } from '@portweave/networks';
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

function isBetter(plan: Plan, than: Plan): boolean {
  const gain = badnessOf(than) - badnessOf(plan);
  return gain > NEGLIGIBLE || (gain >= 0 && sum(plan.bends) < sum(than.bends));
}

function improve(start: Plan): Plan {
  const { circuit, site } = start;
  const free = [...circuit.sections.entries()].filter(
    ([, section]) => isStrip(section) && bendsOf(section) === undefined,
  );
  let best = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = best;
    for (const [index] of free) {
      const now = best.bends[index];
      for (const bends of [0, ...BENDS_TRIED.map((more) => now + more).filter((count) => count > 0)]) {
        const plan = planNetwork(circuit, site, best.bends.with(index, bends));
        if (isBetter(plan, best)) best = plan;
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
  return isBetter(fromTight, fromLoose) ? fromTight : fromLoose;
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
