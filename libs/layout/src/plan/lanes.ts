import { landLength, lanesOf, laneWidth, type Circuit, type Section } from '@portweave/networks';
import { times } from '@portweave/numerics';
import type { Point } from '../geometry/points.ts';
import type { Site } from '../site.ts';
import { NEGLIGIBLE } from './fit.ts';
import { FLANK, type Run } from './run.ts';

export interface Member<Kind extends Section = Section> {
  /** In the circuit's sections. */
  readonly index: number;
  readonly section: Kind;
}

/** One section in line, or all the sections that share a junction. */
export interface Step {
  readonly kind: 'line' | 'series' | 'coupled' | 'junction';
  readonly members: Member[];
  readonly stops: Stop[];
}

/** One step in one lane. The stages of planning fill it in. */
export interface Stop {
  readonly step: Step;
  readonly lane: number;
  /** Its place in the lane. */
  readonly order: number;
  width: number;
  /** The lane's v at its two ends. */
  from: number;
  to: number;
  /** The range of its length along u. */
  least: number;
  most: number;
  /** From its start to the point that must be level with the lanes that it joins. */
  lead: number;
  /** How far a junction's folded arms reach beyond it, toward the antennas and away from them. */
  back: number;
  forward: number;
  run?: Run;
  passes: number;
  start: number;
  advance: number;
}

export interface Lanes {
  readonly steps: readonly Step[];
  /** Each lane's stops, from the antenna side. */
  readonly tracks: readonly (readonly Stop[])[];
  /** The v of the borders between lanes: lane n lies between n and n + 1. */
  readonly borders: readonly number[];
}

const IN_LINE = ['line', 'series', 'coupled'] as const;

function addStop(step: Step, lane: number, track: Stop[]): void {
  const unplanned = { from: 0, to: 0, least: 0, most: 0, lead: 0, back: 0, forward: 0, start: 0, advance: 0 };
  const stop = { step, lane, order: track.length, width: 0, passes: 0, ...unplanned };
  track.push(stop);
  step.stops.push(stop);
}

function stepsOf(circuit: Circuit, tracks: Stop[][]): Step[] {
  const steps: Step[] = [];
  circuit.sections.forEach((section, index) => {
    const kind = IN_LINE.find((each) => each === section.kind) ?? 'junction';
    if (kind !== 'junction' || steps.at(-1)?.kind !== kind) steps.push({ kind, members: [], stops: [] });
    const step = steps[steps.length - 1];
    step.members.push({ index, section });
    for (const lane of lanesOf(section, circuit.ports))
      if (tracks[lane].at(-1)?.step !== step) addStop(step, lane, tracks[lane]);
  });
  return steps;
}

function measure(stop: Stop, circuit: Circuit): void {
  const { index, section } = stop.step.members[0];
  if (section.kind === 'line' || section.kind === 'coupled') [stop.width, stop.most] = [section.width, section.length];
  else if (section.kind === 'series') [stop.width, stop.most] = [circuit.package.padWidth, landLength(circuit.package)];
  else stop.width = laneWidth(circuit, index, stop.lane, -1);
  stop.least = stop.most;
}

/** The line that can best move a lane aside. */
function moverAmong(stops: readonly Stop[]): Stop | undefined {
  const lines = stops.filter(({ step }) => step.kind === 'line');
  const curved = lines.find(({ step }) => 'curved' in step.members[0].section && step.members[0].section.curved);
  return curved ?? lines.sort((a, b) => b.most - a.most).at(0);
}

/** How far toward each other the ends of a step's bridges or coupled lines pull each lane from its home. */
function pullsOf(step: Step, homes: readonly number[], circuit: Circuit): Map<number, number> {
  const pulls = new Map<number, Point>();
  for (const { section } of step.members) {
    if (!('between' in section)) continue;
    const [lower, upper] = section.between.toSorted((a, b) => a - b);
    const widths = step.stops.filter(({ lane }) => lane === lower || lane === upper).map(({ width }) => width);
    const between = section.kind === 'coupled' ? section.gap : section.length;
    const land = section.kind === 'across' ? landLength(circuit.package) : 0;
    const pull = (homes[upper] - homes[lower] - between - land - (widths[0] + widths[1]) / 2) / 2;
    const [[up, down], [otherUp, otherDown]] = [pulls.get(lower) ?? [0, 0], pulls.get(upper) ?? [0, 0]];
    pulls.set(lower, [Math.max(up, pull), down]).set(upper, [otherUp, Math.max(otherDown, pull)]);
  }
  return new Map([...pulls].map(([lane, [up, down]]) => [lane, up - down]));
}

/** Where each lane runs unless something pulls it: on its port, or just past the corner when the feed lies along v. */
function homesOf(tracks: readonly (readonly Stop[])[], site: Site): number[] {
  return site.ports.map((port, lane) => {
    if (!site.sideways || tracks[lane].at(0)?.step.kind !== 'line') return port;
    const [corner, widest] = [tracks[lane][0].width / 2, Math.max(...tracks[lane].map(({ width }) => width)) / 2];
    return lane === 0 ? Math.max(port + corner, site.low + widest) : Math.min(port - corner, site.high - widest);
  });
}

/** Moves the lane by `shift` at a line, and with it all that follows. */
function steer(track: readonly Stop[], mover: Stop | undefined, shift: number): void {
  if (!mover || Math.abs(shift) < NEGLIGIBLE / 4) return;
  mover.to += shift;
  for (const stop of track.slice(mover.order + 1)) [stop.from, stop.to] = [stop.from + shift, stop.to + shift];
}

/** After the last coupled lines, a lane moves back as far as its lines can take it. */
function leaveCoupling(track: readonly Stop[], anchor: Stop, home: number, { rules }: Site): void {
  const mover = moverAmong(track.slice(anchor.order + 1));
  if (!mover) return;
  const { section } = mover.step.members[0];
  const slanted = (mover.most - 2 * rules.spacing - FLANK * mover.width) / Math.SQRT2 - NEGLIGIBLE;
  const most = 'curved' in section && section.curved ? mover.most - mover.width : slanted;
  const shift = home - anchor.to;
  steer(track, mover, Math.sign(shift) * Math.min(Math.abs(shift), Math.max(0, most)));
}

/** Splits a circuit into steps, and gives every lane its course across the site. */
export function lanesFor(circuit: Circuit, site: Site): Lanes {
  const tracks = times(circuit.ports, (): Stop[] => []);
  const steps = stepsOf(circuit, tracks);
  for (const track of tracks) for (const stop of track) measure(stop, circuit);
  const homes = homesOf(tracks, site);
  tracks.forEach((track, lane) => {
    for (const stop of track) stop.from = stop.to = homes[lane];
    if (track.length > 0) track[0].from = site.ports[lane];
  });
  const anchors: (Stop | undefined)[] = [];
  for (const step of steps) {
    if (step.kind === 'line' || step.kind === 'series') continue;
    const pulls = pullsOf(step, homes, circuit);
    for (const stop of step.stops) {
      const [pull, track] = [pulls.get(stop.lane), tracks[stop.lane]];
      if (pull === undefined) continue;
      const since = (anchors[stop.lane]?.order ?? -1) + 1;
      steer(track, moverAmong(track.slice(since, stop.order)), homes[stop.lane] + pull - stop.from);
      anchors[stop.lane] = stop;
    }
  }
  anchors.forEach((anchor, lane) => {
    if (anchor?.step.kind === 'coupled') leaveCoupling(tracks[lane], anchor, homes[lane], site);
  });
  return { steps, tracks, borders: [site.low, ...homes.slice(1).map((v, lane) => (v + homes[lane]) / 2), site.high] };
}

/** The v that a lane's copper may reach on one side, leaving `between` to the next lane's. */
export function limitOf({ borders }: Lanes, lane: number, side: number, between: number): number {
  const border = side > 0 ? lane + 1 : lane;
  return borders[border] - (border === 0 || border === borders.length - 1 ? 0 : (side * between) / 2);
}
