import type { Random } from '@portweave/numerics';
import {
  bridge,
  bridgeWithStub,
  chip,
  coupledLines,
  foldedBridge,
  line,
  plainLine,
  stub,
  type Kit,
} from '../synthesis/pieces.ts';
import type { SectionPlan } from '../synthesis/plan.ts';

export type Family = 'lines' | 'bridges' | 'stubs' | 'coupled' | 'lumped';

interface Block {
  /** The families that it needs. */
  readonly uses: readonly Family[];
  /** Along the lanes, out to one side of them, or from one to the next. */
  readonly lies: 'along' | 'aside' | 'across';
  /** In each lane, or between each two. */
  readonly parts: number;
  /** How often it is drawn. */
  readonly weight: number;
  sections(kit: Kit): SectionPlan[];
}

const block = (
  uses: Family[],
  lies: Block['lies'],
  weight: number,
  make: (kit: Kit) => SectionPlan | SectionPlan[],
  parts = 1,
): Block => ({ uses, lies, parts, weight, sections: (kit) => [make(kit)].flat() });

/** What the search strings together. */
export const BLOCKS = {
  plain: block([], 'along', 1, plainLine, 0),
  line: block(['lines'], 'along', 6, line),
  bridge: block(['bridges'], 'across', 4, bridge),
  foldedBridge: block(['bridges'], 'across', 1, foldedBridge),
  bridgeWithOpenStub: block(['bridges', 'stubs'], 'across', 1, (kit) => bridgeWithStub(kit, 'open'), 2),
  bridgeWithShortedStub: block(['bridges', 'stubs'], 'across', 0.5, (kit) => bridgeWithStub(kit, 'short'), 2),
  openStub: block(['stubs'], 'aside', 1.5, (kit) => stub(kit, 'open')),
  shortedStub: block(['stubs'], 'aside', 1, (kit) => stub(kit, 'short')),
  coupled: block(['coupled'], 'along', 0.7, (kit) => coupledLines(kit, 'free'), 2.5),
  seriesInductor: block(['lumped'], 'along', 2, (kit) => chip(kit, 'series', 'inductor')),
  seriesCapacitor: block(['lumped'], 'along', 2, (kit) => chip(kit, 'series', 'capacitor')),
  shuntInductor: block(['lumped'], 'aside', 1.5, (kit) => chip(kit, 'shunt', 'inductor')),
  shuntCapacitor: block(['lumped'], 'aside', 1.5, (kit) => chip(kit, 'shunt', 'capacitor')),
  inductorAcross: block(['lumped'], 'across', 2, (kit) => chip(kit, 'across', 'inductor')),
  capacitorAcross: block(['lumped'], 'across', 3, (kit) => chip(kit, 'across', 'capacitor')),
} as const satisfies Record<string, Block>;

export type BlockName = keyof typeof BLOCKS;

export function partsIn(names: readonly BlockName[], ports: number): number {
  return names.reduce(
    (count, name) => count + BLOCKS[name].parts * (BLOCKS[name].lies === 'across' ? ports - 1 : ports),
    0,
  );
}

/** The blocks that these families, this antenna and this technology allow. */
export function usableBlocks(kit: Kit, use: readonly Family[], hasRoomAside: boolean): BlockName[] {
  const { ports, spacings, technology } = kit.base;
  const canJoin = ports > 1 && (spacings !== undefined || technology.type === 'ideal');
  return (Object.keys(BLOCKS) as BlockName[]).filter((name) => {
    const { uses, lies } = BLOCKS[name];
    if (name === 'coupled' && (ports !== 2 || !canJoin)) return false;
    if (name === 'foldedBridge' && kit.hasFreeBridges) return false;
    if (lies === 'aside' && uses.includes('stubs') && !hasRoomAside) return false;
    return uses.every((family) => use.includes(family)) && (lies !== 'across' || canJoin);
  });
}

export function drawBlock(usable: readonly BlockName[], random: Random): BlockName {
  let left = random.uniform() * usable.reduce((total, name) => total + BLOCKS[name].weight, 0);
  return usable.find((name) => (left -= BLOCKS[name].weight) <= 0) ?? usable[0];
}

/** Whether copper can follow this order: one arm to each side of a junction, and no 50 Ω line that does nothing. */
export function isBuildable(names: readonly BlockName[], ports: number): boolean {
  let arms: string[] = [];
  for (const [index, name] of names.entries()) {
    const { lies } = BLOCKS[name];
    if (name === 'plain' && (names.at(index + 1) ?? 'plain') === 'plain') return false;
    if (lies !== 'along' && (arms.includes(lies) || (arms.length > 0 && ports > 2))) return false;
    arms = lies === 'along' ? [] : [...arms, lies];
  }
  return names.length > 0;
}
