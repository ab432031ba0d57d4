import { createRandom, deriveSeed, times, type Random } from '@portweave/numerics';
import { partCountOf } from '../circuit/size.ts';
import { searchGlobally } from '../synthesis/design.ts';
import { byCost, startsOf, type Candidate, type Optimiser } from '../synthesis/optimiser.ts';
import { forLanes, leadOf, withLeads, type Kit } from '../synthesis/pieces.ts';
import type { SectionPlan } from '../synthesis/plan.ts';
import { Template } from '../synthesis/template.ts';
import { BLOCKS, drawBlock, isBuildable, partsIn, type BlockName } from './blocks.ts';

/** A block with the dimensions that it has reached. */
interface Gene {
  readonly name: BlockName;
  readonly sections: readonly SectionPlan[];
}

/** An optimised circuit, as plain data. */
export interface Found extends Candidate {
  readonly genes: readonly Gene[];
  readonly parts: number;
}

export interface SearchSpace {
  readonly kit: Kit;
  readonly usable: readonly BlockName[];
  readonly maxParts: number;
}

/** Circuits that are known to serve, and so are tried first and thoroughly. */
const CLASSICS: readonly (readonly BlockName[])[] = [
  ['line', 'bridge', 'line', 'bridge'],
  ['line', 'bridge'],
  ['line'],
  ['seriesInductor', 'capacitorAcross'],
  // These tune the odd mode twice, which no small change to a simpler circuit leads to.
  ['capacitorAcross', 'line', 'bridge', 'line', 'bridge'],
  ['capacitorAcross', 'seriesInductor', 'capacitorAcross', 'plain', 'bridge'],
  ['seriesCapacitor', 'inductorAcross', 'plain', 'capacitorAcross', 'shuntInductor'],
];

/** For a pair. More ports get fewer, since each trial costs more. */
const TRIALS_PER_GENERATION = 24;
const KEPT_PER_PART_COUNT = 4;
const FRESH_SHARE = 0.25;
const MOST_BLOCKS = 14;
const MOST_DRAWS = 200;

const namesOf = (genes: readonly Gene[]): BlockName[] => genes.map(({ name }) => name);
const signatureOf = (genes: readonly Gene[]): string => namesOf(genes).join();

export const templateOf = (kit: Kit, genes: readonly Gene[]): Template =>
  new Template(
    withLeads(
      kit,
      genes.flatMap(({ sections }) => sections),
    ),
  );

/** An evolutionary search over the order of blocks, in which every circuit tried is optimised. */
export class Search {
  private readonly optimiser: Optimiser;
  private readonly space: SearchSpace;

  constructor(optimiser: Optimiser, space: SearchSpace) {
    this.optimiser = optimiser;
    this.space = space;
  }

  /** The first archive. Even with no effort, each classic gets one round. */
  begin(seed: number, effort: number): Found[] {
    const { usable, kit } = this.space;
    // With more ports the long ones cost more than they bring.
    const classics = CLASSICS.filter((names) => kit.base.ports <= 2 || names.length <= 4);
    return classics
      .filter((names) => names.every((name) => usable.includes(name)) && this.allows(names))
      .map((names) => {
        const genes = names.map((name) => this.gene(name));
        const template = templateOf(kit, genes);
        return this.found(genes, template, searchGlobally(this.optimiser, template, seed, effort));
      });
  }

  /** The archive after one more generation: the best few circuits of each part count, best first. */
  advance(start: readonly Found[], seed: number): Found[] {
    let archive = start.toSorted(byCost);
    const trials = Math.ceil(TRIALS_PER_GENERATION / Math.max(1, this.space.kit.base.ports / 2) ** 2);
    for (let trial = 0; trial < trials; trial++) {
      const random = createRandom(deriveSeed(seed, trial));
      const genes = this.propose(archive, random);
      if (genes) archive = prune([...archive, this.optimise(genes, random)]);
    }
    return archive;
  }

  /** The archive after trying each of its leaders without each block, so that no part stays that does nothing. */
  simplify(archive: readonly Found[]): Found[] {
    const lighter = leadersOf(archive, 0)
      .flatMap(({ genes }) => genes.map((_, at) => genes.toSpliced(at, 1)))
      .filter((genes) => this.allows(namesOf(genes)))
      .map((genes) => {
        const template = templateOf(this.space.kit, genes);
        const [start] = startsOf(template, 1, createRandom(0), 1);
        return this.found(genes, template, this.optimiser.descend(template, start, 'polish'));
      });
    return prune([...archive, ...lighter]);
  }

  private allows(names: readonly BlockName[]): boolean {
    const { ports } = this.space.kit.base;
    const parts = partsIn(names, ports);
    return parts > 0 && parts <= this.space.maxParts && names.length <= MOST_BLOCKS && isBuildable(names, ports);
  }

  private gene(name: BlockName): Gene {
    return { name, sections: forLanes(this.space.kit, BLOCKS[name].sections(this.space.kit)) };
  }

  private propose(archive: readonly Found[], random: Random): Gene[] | undefined {
    const isFresh = archive.length === 0 || random.uniform() < FRESH_SHARE;
    const draw = (): Gene => this.gene(drawBlock(this.space.usable, random));
    for (let attempt = 0; attempt < MOST_DRAWS; attempt++) {
      // The cube favours the leaders, yet leaves the simplest circuits their turn.
      const genes = isFresh
        ? times(1 + random.integer(6), draw)
        : mutate(archive[Math.floor(archive.length * random.uniform() ** 3)].genes, draw, random);
      if (this.allows(namesOf(genes))) return genes;
    }
    return undefined;
  }

  private optimise(genes: readonly Gene[], random: Random): Found {
    const template = templateOf(this.space.kit, genes);
    const starts = [1, 0.7, 0].flatMap((keep) => startsOf(template, keep === 1 ? 4 : 2, random, keep));
    return this.found(genes, template, this.optimiser.explore(template, starts)[0]);
  }

  private found(genes: readonly Gene[], template: Template, candidate: Candidate): Found {
    const { kit } = this.space;
    const started = template.startedAt(candidate.x).slice(leadOf(kit, 'antenna').length);
    return {
      ...candidate,
      genes: genes.map(({ name, sections }) => ({ name, sections: started.splice(0, sections.length) })),
      parts: partCountOf(template.realise(candidate.x), this.optimiser.task.load.frequenciesHz[0]),
    };
  }
}

/** Takes out up to one block, and puts in up to two: at the same place, or elsewhere. */
function mutate(genes: readonly Gene[], draw: () => Gene, random: Random): Gene[] {
  const at = random.integer(genes.length + 1);
  const rest = genes.toSpliced(at, random.integer(2));
  const to = random.uniform() < 0.7 ? at : random.integer(rest.length + 1);
  return rest.toSpliced(to, 0, ...times([0, 1, 1, 1, 2][random.integer(5)], draw));
}

function prune(all: readonly Found[]): Found[] {
  const kept: Found[] = [];
  for (const found of all.toSorted(byCost)) {
    const peers = kept.filter(({ parts }) => parts === found.parts);
    if (
      peers.length < KEPT_PER_PART_COUNT &&
      !peers.some(({ genes }) => signatureOf(genes) === signatureOf(found.genes))
    )
      kept.push(found);
  }
  return kept;
}

/** The circuits worth finishing: those that nearly match, or beat, every circuit of fewer parts. */
export const leadersOf = (archive: readonly Found[], marginDb: number): Found[] =>
  archive.filter((found) =>
    archive.every(
      (other) => other.parts > found.parts || found.cost <= other.cost + (other.parts === found.parts ? marginDb : 0),
    ),
  );
