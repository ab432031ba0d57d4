import { landLength, standsIn, VIA_DIAMETER, type Circuit, type Section } from '@portweave/networks';
import { sum } from '@portweave/numerics';
import { VIA_RING, type Site } from '../site.ts';
import { limitOf, type Lanes, type Member, type Step, type Stop } from './lanes.ts';

export const VIA_PAD = VIA_DIAMETER + 2 * VIA_RING;

/** What leaves a junction to one side: a stub, a shunt part, or a bridge to the lane of `far`. */
export interface Arm extends Member {
  readonly stop: Stop;
  readonly far?: Stop;
  readonly side: 1 | -1;
  /** Along u. */
  readonly width: number;
  /** The u of its middle, from the point at which its junctions are level. */
  offset: number;
  /** Whether another arm lies beside it, toward the antennas and away from them. */
  hemmed: [back: boolean, forward: boolean];
}

export interface Setting {
  readonly circuit: Circuit;
  readonly site: Site;
  readonly lanes: Lanes;
}

/** How far the lines on either side of a junction stand out beyond it. */
export function shoulderOf({ lanes }: Setting, { lane, order, width }: Stop): number {
  const widthAt = (place: number): number => lanes.tracks[lane][place]?.width || 0;
  return (Math.max(width, widthAt(order - 1), widthAt(order + 1)) - width) / 2;
}

/** The room from a junction's edge to the lane's limit. */
export const depthAt = ({ lanes, site }: Setting, stop: Stop, side: number): number =>
  side * (limitOf(lanes, stop.lane, side, site.rules.spacing) - stop.from) - stop.width / 2;

/** The room that an arm takes when it is straight. */
export function depthOf(setting: Setting, stop: Stop, section: Section): number {
  if (section.kind === 'stub') return section.length + (section.end === 'short' ? VIA_PAD / 2 : 0);
  return shoulderOf(setting, stop) + landLength(setting.circuit.package) + VIA_PAD;
}

function widthOf(section: Section, { package: { padWidth } }: Circuit): number {
  if (section.kind === 'across') return section.length > 0 ? Math.max(section.width, padWidth) : padWidth;
  return 'width' in section ? section.width : padWidth;
}

const isOn = (arm: Arm, stop: Stop, side: number): boolean =>
  (arm.stop === stop && arm.side === side) || (arm.far === stop && arm.side === -side);

/** A free side is best, since a second arm on one side lengthens the junction. */
function bestSide(setting: Setting, stop: Stop, section: Section, arms: readonly Arm[]): 1 | -1 {
  const straight = depthOf(setting, stop, section);
  const folded = section.kind === 'stub' ? 2 * (section.width + setting.site.rules.spacing) : straight;
  const [below, above] = [-1, 1].map((side) => {
    const depth = depthAt(setting, stop, side);
    const free = !arms.some((arm) => isOn(arm, stop, side));
    return (depth >= Math.min(straight, folded) ? (free ? 3 : 1) : 0) + (depth >= straight ? 1 : 0) + Math.tanh(depth);
  });
  return above > below ? 1 : -1;
}

/** Sets arms side by side, about the level point or after those that are placed already. */
function stack(arms: readonly Arm[], placed: readonly Arm[], spacing: number): void {
  if (arms.length === 0) return;
  const total = sum(arms.map(({ width }) => width + spacing)) - spacing;
  let next = Math.max(-total / 2, ...placed.map(({ offset, width }) => offset + width / 2 + spacing));
  arms.forEach((arm, place) => {
    arm.offset = next + arm.width / 2;
    next += arm.width + spacing;
    arm.hemmed = [place + placed.length > 0, place < arms.length - 1];
  });
  for (const arm of placed) arm.hemmed[1] = true;
}

const hasVia = (section: Section): boolean =>
  section.kind === 'shunt' || (section.kind === 'stub' && section.end === 'short');

/** At either end of a lane, the junction also covers a via's pad, which would else stand out past the port. */
function sizeJunction({ lanes, site }: Setting, stop: Stop, arms: readonly Arm[]): void {
  const { spacing } = site.rules;
  const atEnd = stop.order === 0 || stop.order === lanes.tracks[stop.lane].length - 1;
  let front = 0;
  for (const side of [-1, 1]) {
    const onSide = arms.filter((arm) => isOn(arm, stop, side));
    stack(
      onSide.filter(({ far }) => !far),
      onSide.filter(({ far }) => far),
      spacing,
    );
    for (const { offset, width: own, section } of onSide) {
      const width = atEnd && hasVia(section) ? Math.max(own, VIA_PAD) : own;
      stop.lead = Math.max(stop.lead, width / 2 - offset);
      front = Math.max(front, width / 2 + offset);
    }
  }
  stop.least = stop.most = stop.lead + front;
}

/** Gives each arm of a junction its side and its place, and the junction its length in each lane. */
export function arrangeArms(setting: Setting, step: Step): Arm[] {
  const { circuit, site } = setting;
  const arms: Arm[] = [];
  const add = ({ index, section }: Member, stop: Stop, side: 1 | -1, far?: Stop): number =>
    arms.push({ index, section, stop, far, side, width: widthOf(section, circuit), offset: 0, hemmed: [false, false] });
  const stops = step.stops.toSorted((a, b) => a.lane - b.lane);
  for (const member of step.members) {
    const { section } = member;
    if (!('between' in section)) continue;
    const [near, far] = stops.filter(({ lane }) => section.between.includes(lane));
    add(member, near, 1, far);
  }
  for (const stop of stops)
    stack(
      arms.filter((arm) => arm.stop === stop),
      [],
      site.rules.spacing,
    );
  for (const member of step.members) {
    const { section } = member;
    if ('between' in section) continue;
    for (const stop of stops.filter(({ lane }) => standsIn(section, lane)))
      add(member, stop, bestSide(setting, stop, section, arms));
  }
  for (const stop of stops) sizeJunction(setting, stop, arms);
  return arms;
}
