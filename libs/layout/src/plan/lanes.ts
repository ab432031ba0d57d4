import { landLength, laneWidth, standsIn, type Circuit, type Section } from '@portweave/networks';

import type { Site } from '../site.ts';
import { excess, NEGLIGIBLE } from './fit.ts';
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
  run: Run | undefined;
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
  const stop = {
    step,
    lane,
    order: track.length,
    width: 0,
    from: 0,
    to: 0,
    least: 0,
    most: 0,
    lead: 0,
    back: 0,
    forward: 0,
    run: undefined,
    passes: 0,
    start: 0,
    advance: 0,
  };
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
    tracks.forEach((track, lane) => {
      if (standsIn(section, lane) && track.at(-1)?.step !== step) addStop(step, lane, track);
    });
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

/** How far a step's bridges or coupled lines pull a lane from its home; undefined where none joins it. */
function pullOn({ step, lane, width }: Stop, homes: readonly number[], circuit: Circuit): number | undefined {
  let [up, down, joined] = [0, 0, false];
  for (const { section } of step.members) {
    if (!('between' in section) || !section.between.includes(lane)) continue;
    const far = section.between[0] + section.between[1] - lane;
    const widths = width + (step.stops.find((stop) => stop.lane === far)?.width ?? width);
    const between = section.kind === 'coupled' ? section.gap : section.length;
    const land = section.kind === 'across' ? landLength(circuit.package) : 0;
    const pull = (Math.abs(homes[far] - homes[lane]) - between - land - widths / 2) / 2;
    if (far > lane) up = Math.max(up, pull);
    else down = Math.max(down, pull);
    joined = true;
  }
  return joined ? up - down : undefined;
}

/** Where each lane runs unless something pulls it: on its port, or just past the corner when the feed lies along v. */
function homesOf(tracks: readonly (readonly Stop[])[], site: Site): number[] {
  return site.ports.map((port, lane) => {
    if (!site.sideways || tracks[lane].at(0)?.step.kind !== 'line') return port;
    const [corner, widest] = [tracks[lane][0].width / 2, Math.max(...tracks[lane].map(({ width }) => width)) / 2];
    return lane === 0 ? Math.max(port + corner, site.low + widest) : Math.min(port - corner, site.high - widest);
  });
}

function displace(track: readonly Stop[], order: number, shift: number): void {
  for (let at = order; at < track.length; at++) {
    track[at].from += shift;
    track[at].to += shift;
  }
}

/** Moves the lane by `shift` at a line, and with it all that follows. */
function steer(track: readonly Stop[], mover: Stop | undefined, shift: number): void {
  if (!mover || Math.abs(shift) < NEGLIGIBLE / 4) return;
  mover.to += shift;
  displace(track, mover.order + 1, shift);
}

/** A line wider than the coupled line that it meets stands back until their inner edges are flush. */
const setback = (stop: Stop, neighbour: Stop | undefined): number =>
  stop.step.kind === 'coupled' && neighbour?.step.kind === 'line' ? excess(neighbour.width - stop.width) / 2 : 0;

/** After the last coupled lines, a lane moves back as far as its lines can take it. */
function leaveCoupling(track: readonly Stop[], anchor: Stop, home: number, { rules }: Site): void {
  const mover = moverAmong(track.slice(anchor.order + 1));
  if (!mover) return;
  const { section } = mover.step.members[0];
  const slanted = (mover.most - 2 * rules.spacing - FLANK * mover.width) / Math.SQRT2 - NEGLIGIBLE;
  const most = 'curved' in section && section.curved ? mover.most - mover.width : slanted;
  const shift = home - mover.from;
  steer(track, mover, Math.sign(shift) * Math.min(Math.abs(shift), excess(most)));
}

function setCourse(track: readonly Stop[], lane: number, homes: readonly number[], circuit: Circuit, site: Site): void {
  for (const stop of track) stop.from = stop.to = homes[lane];
  if (track.length > 0) track[0].from = site.ports[lane];
  let anchor: Stop | undefined;
  for (const stop of track) {
    const pull = stop.step.kind === 'line' ? undefined : pullOn(stop, homes, circuit);
    if (pull === undefined) continue;
    const [before, after] = [-1, 1].map((way) => Math.sign(pull) * setback(stop, track[stop.order + way]));
    steer(
      track,
      moverAmong(track.slice((anchor?.order ?? -1) + 1, stop.order)),
      homes[lane] + pull - before - stop.from,
    );
    displace(track, stop.order, before);
    displace(track, stop.order + 1, -after);
    anchor = stop;
  }
  if (anchor?.step.kind === 'coupled') leaveCoupling(track, anchor, homes[lane], site);
}

/** Splits a circuit into steps, and gives every lane its course across the site. */
export function lanesFor(circuit: Circuit, site: Site): Lanes {
  const tracks = site.ports.map((): Stop[] => []);
  const steps = stepsOf(circuit, tracks);
  for (const track of tracks) for (const stop of track) measure(stop, circuit);
  const homes = homesOf(tracks, site);
  tracks.forEach((track, lane) => setCourse(track, lane, homes, circuit, site));
  return { steps, tracks, borders: [site.low, ...homes.slice(1).map((v, lane) => (v + homes[lane]) / 2), site.high] };
}

/** The v that a lane's copper may reach on one side, leaving `between` to the next lane's. */
export function limitOf({ borders }: Lanes, lane: number, side: number, between: number): number {
  const border = side > 0 ? lane + 1 : lane;
  return borders[border] - (border === 0 || border === borders.length - 1 ? 0 : (side * between) / 2);
}
