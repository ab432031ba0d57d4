import type { Piece } from './draw/sketch.ts';
import { MM_PER_METRE, showMm, type RuleViolation } from './drawing.ts';
import { boxAround, ringsOf, type Polygon, type Region } from './geometry/points.ts';
import { areaOf, boxGap, closestApproach, overlapOf, solid, without, type Approach } from './geometry/polygons.ts';
import type { Rules } from './site.ts';

/** No rule is missed by less than this, mm. */
const ROUNDING = 0.004;

/** Copper on a board, in mm. */
export interface Artwork {
  readonly pieces: readonly Piece[];
  readonly outline: Polygon;
  /** Where lines must lie over it; absent when it covers the board. */
  readonly ground?: readonly Region[];
  /** The nodes at which the antenna's feeds join, which may lie on the ground's edge. */
  readonly feedNodes: readonly string[];
}

const nameOf = ({ kind, section }: Piece): string =>
  section === undefined
    ? kind === 'antenna'
      ? "the antenna's copper"
      : 'a connector launch'
    : `section ${section + 1}`;
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function tooNarrow(piece: Piece, least: number): RuleViolation[] {
  const { width = Infinity, points } = piece;
  const message = `${capitalised(nameOf(piece))} is ${showMm(width, 3)} mm wide, but rules.width is ${showMm(least, 3)} mm.`;
  return [{ rule: 'width', by: least - width, at: points[0], message }];
}

/** The side of a square as large as these regions. */
const extentOf = (regions: readonly Region[]): number => Math.sqrt(areaOf(regions));

function tooClose(a: Piece, b: Piece, least: number): RuleViolation[] {
  const joined = a.nodes.some((node) => b.nodes.includes(node));
  if (joined && [a, b].some(({ kind }) => ['junction', 'pad', 'antenna'].includes(kind))) return [];
  const { distance, at } = closestApproach(a.points, b.points);
  const pair = `${capitalised(nameOf(a))} and ${nameOf(b)}`;
  const overlap = distance < ROUNDING ? extentOf(overlapOf([solid(a.points)], [solid(b.points)])) : 0;
  if (joined ? overlap > least : distance < ROUNDING)
    return [{ rule: 'crossing', by: Math.max(overlap, least), at, message: `${pair} cross or touch.` }];
  const message = `${pair} are ${showMm(distance, 3)} mm apart, but rules.gap is ${showMm(least, 3)} mm.`;
  return joined ? [] : [{ rule: 'gap', by: least - distance, at, message }];
}

/** How far a piece keeps inside some regions: negative, by its farthest corner, where it leaves them. */
function marginIn(regions: readonly Region[], { points }: Piece): Approach {
  const rings = regions.flatMap(ringsOf);
  const nearest = (polygon: Polygon): Approach =>
    rings.map((ring) => closestApproach(polygon, ring)).reduce((a, b) => (a.distance <= b.distance ? a : b));
  const outside = without([solid(points)], regions).filter((region) => extentOf([region]) > 10 * ROUNDING);
  if (outside.length === 0) return nearest(points);
  const farthest = Math.max(...outside.flatMap((region) => region.points).map((corner) => nearest([corner]).distance));
  return { distance: -(farthest > ROUNDING ? farthest : extentOf(outside)), at: outside[0].points[0] };
}

function nearEdge(rule: 'edge' | 'slot', piece: Piece, regions: readonly Region[], least: number): RuleViolation[] {
  const { distance, at } = marginIn(regions, piece);
  const edge = rule === 'edge' ? "the board's edge" : "a slot or the ground's edge";
  const fault =
    distance < 0
      ? `runs ${showMm(-distance)} mm over ${edge}`
      : `is ${showMm(distance)} mm from ${edge}, but rules.edge is ${showMm(least)} mm`;
  return [{ rule, by: least - distance, at, message: `${capitalised(nameOf(piece))} ${fault}.` }];
}

/** The worst breach of each rule, found from the copper alone. */
export function checkRules({ pieces, outline, ground, feedNodes }: Artwork, rules: Rules): RuleViolation[] {
  const [width, gap, edge] = [rules.width, rules.gap, rules.edge].map((metres) => metres * MM_PER_METRE);
  const boxes = pieces.map(({ points }) => boxAround(points));
  const found = pieces.flatMap((piece, index) => {
    if (piece.kind === 'antenna') return [];
    const neighbours = pieces.filter(
      (other, at) => (at > index || other.kind === 'antenna') && boxGap(boxes[index], boxes[at]) < gap,
    );
    const fed = piece.nodes.some((node) => feedNodes.includes(node));
    return [
      ...tooNarrow(piece, width),
      ...neighbours.flatMap((other) => tooClose(piece, other, gap)),
      ...nearEdge('edge', piece, [solid(outline)], edge),
      ...(ground ? nearEdge('slot', piece, ground, fed ? 0 : edge) : []),
    ];
  });
  const breaches = found.filter(({ by }) => by > ROUNDING).sort((a, b) => b.by - a.by);
  return breaches.filter(({ rule }, index) => breaches.findIndex((other) => other.rule === rule) === index);
}
