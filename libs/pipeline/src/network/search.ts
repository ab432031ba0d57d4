import type { NetworkDesign } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { partCountOf, sizeOf, type Circuit } from '@portweave/networks';
import {
  assess,
  constraintsOf,
  finishDesign,
  leadersOf,
  meets,
  paretoFront,
  Search,
  templateOf,
  type Standing,
  type Task,
} from '@portweave/networks/synthesis';
import { deriveSeed } from '@portweave/numerics';
import { layOutDesign } from '../layout/lay-out.ts';
import type { FinishInput, StepContext } from '../step.ts';
import { circuitOf } from './circuit.ts';
import { present, type Job } from './job.ts';
import { searchSpaceOf } from './search-space.ts';
import { middleHz } from './setting.ts';

const GENERATIONS = 6;
const DESIGNS = 8;
/** Snapping to stock values can change the order of circuits that lie this close. */
const CLOSE_DB = 0.1;
/** A tiny circuit can keep a goal by wasting power. One this far below the bare antenna and the best is left out. */
const ABSURD_DB = 1;
/** Metres */
const SIZE_ROUNDING = 1e-9;

function fits(circuit: Circuit, { room, maxSize }: Task): boolean {
  const { length, width } = sizeOf(circuit);
  const excesses = [
    room?.overflow(circuit) ?? 0,
    length - (maxSize?.length ?? Infinity),
    width - (maxSize?.width ?? Infinity),
  ];
  return Math.max(...excesses) <= SIZE_ROUNDING;
}

/** The front of the circuits that keep the goals or, where none does, of all. */
function frontOf<Member extends { readonly circuit: Circuit }>(
  members: readonly Member[],
  job: Job,
  task: Task,
  most: number,
): Member[] {
  const standings = members.map((member): Standing & { member: Member; keepsGoals: boolean } => {
    const assessment = assess(member.circuit, task);
    const { length, width } = sizeOf(member.circuit);
    return {
      member,
      meritDb: assessment.meritDb,
      size: length * (job.setting.ports > 1 && job.setting.spacings ? width : 1),
      parts: partCountOf(member.circuit, middleHz(job.setting)),
      keepsGoals: meets(assessment, constraintsOf(task)),
    };
  });
  const kept = standings.filter(({ keepsGoals }) => keepsGoals);
  const eligible = kept.length > 0 ? kept : standings;
  const bare = members.length && assess({ ...members[0].circuit, sections: [] }, task).meritDb;
  const least = Math.min(bare, Math.max(...eligible.map(({ meritDb }) => meritDb))) - ABSURD_DB;
  return paretoFront(
    eligible.filter(({ meritDb }) => meritDb > least),
    most,
  ).map(({ member }) => member);
}

/** One part of a search: the best circuit of each part count within one size. */
export async function searchTier(job: Job, tier: number, context: StepContext): Promise<NetworkDesign[]> {
  const { optimise, parts } = job.setting.network;
  const { maxSize, ...space } = searchSpaceOf(job.setting, job.isPerLane, tier);
  const optimiser = job.optimiserWithin(maxSize);
  const kit = { ...space.kit, base: { ...space.kit.base, technology: optimiser.technology } };
  const search = new Search(optimiser, { ...space, kit });
  const generations = Math.ceil(GENERATIONS * optimise.effort);
  let archive = await context.remember('classics', () => search.begin(job.seed, tier === 0 ? optimise.effort : 0));
  for (let generation = 0; generation < generations; generation++) {
    context.progress((generation + 1) / (generations + 2));
    const seed = deriveSeed(job.seed, tier, generation);
    archive = await context.remember(`generation ${generation}`, () => search.advance(archive, seed));
  }
  const designs = leadersOf(search.simplify(archive), CLOSE_DB)
    .map((found) => finishDesign(optimiser, templateOf(kit, found.genes), found, { values: parts.values }))
    .filter(({ circuit }) => fits(circuit, optimiser.task));
  return frontOf(designs, job, optimiser.task, Infinity).map((design) => present(job, optimiser, design, false));
}

/** The front over all parts of a search, named by rank. */
export function chooseFront(job: Job, { candidates, ...input }: FinishInput): NetworkDesign[] {
  const { name, search, outline } = job.setting.network;
  if (candidates.length === 0) {
    const room = job.optimiserWithin().task.room?.description;
    const message = `The search found no circuit that fits ${outline && room ? room : 'search.maxSize'}. Allow more room, or shorten lead.feed.`;
    throw new InputError(message, { path: [outline ? 'outline' : 'search'] });
  }
  const { ports, spacings, network } = job.setting;
  const isUnjoined = ports > 1 && !spacings && network.line.type !== 'ideal';
  const notes = isUnjoined ? ['Nothing that joins two ports was tried, since antenna.spacing is not given.'] : [];
  const sound = candidates.filter((design) => !layOutDesign({ ...input, design }).layout?.violations.length);
  const members = (sound.length > 0 ? sound : candidates).map((design) => ({
    design,
    circuit: circuitOf({ ...input, design }),
  }));
  return frontOf(members, job, job.pursued, search?.designs ?? DESIGNS).map(({ design }, rank) => ({
    ...design,
    name: `${name} ${rank + 1}`,
    notes: [...design.notes, ...notes],
  }));
}
