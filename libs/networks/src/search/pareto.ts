/** Where a design stands. */
export interface Standing {
  readonly meritDb: number;
  readonly size: number;
  readonly parts: number;
}

/** A design that is larger or has more parts must gain at least this. */
const WORTHWHILE_DB = 0.005;

function distance(a: Standing, b: Standing): number {
  return Math.hypot(a.meritDb - b.meritDb, Math.log((a.size + 1e-9) / (b.size + 1e-9)), (a.parts - b.parts) / 6);
}

/** Those that no other beats in merit, size and part count at once, best first; thinned evenly to `most`. */
export function paretoFront<Member extends Standing>(members: readonly Member[], most: number): Member[] {
  const front: Member[] = [];
  for (const member of members.toSorted((a, b) => a.parts - b.parts || a.size - b.size || b.meritDb - a.meritDb))
    if (!front.some(({ size, meritDb }) => size <= member.size && meritDb > member.meritDb - WORTHWHILE_DB))
      front.push(member);
  front.sort((a, b) => b.meritDb - a.meritDb);
  const kept = front.slice(0, 1);
  const isolation = (member: Member): number => Math.min(...kept.map((each) => distance(each, member)));
  while (kept.length < Math.min(most, front.length))
    kept.push(front.reduce((farthest, next) => (isolation(next) > isolation(farthest) ? next : farthest)));
  return front.filter((member) => kept.includes(member));
}
