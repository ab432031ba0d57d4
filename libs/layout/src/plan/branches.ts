import { landLength, type AcrossSection, type BridgeSection, type Stub } from '@portweave/networks';
import { depthAt, depthOf, shoulderOf, VIA_PAD, type Arm, type Setting } from './arms.ts';
import { chooseShape, excess, NEGLIGIBLE, together, type Complain, type Shapes } from './fit.ts';
import type { Stop } from './lanes.ts';
import { FLANK, reachOf, type Run } from './run.ts';
import { spurShapes, type Spur } from './stub.ts';

export interface FoldedSpur {
  readonly spur: Spur;
  readonly bends: number;
}

/** A bridge is one run; with a part or a stub at its centre, two alike. */
export interface Span {
  readonly run: Run;
  readonly passes: number;
  /** Of each run, along v. */
  readonly advance: number;
  /** The length of what lies at the centre. */
  readonly centre: number;
  readonly stub?: FoldedSpur;
}

/** An arm with its shape. */
export interface Branch {
  readonly arm: Arm;
  /** Along u, for its folds. */
  readonly direction: 1 | -1;
  readonly bends: number;
  readonly stub?: FoldedSpur;
  readonly span?: Span;
}

/** The straight length of lane from a junction to the next, or to a connector, less what other folds take of it. */
function roomBeside({ lanes, site }: Setting, stop: Stop, direction: number, inward: boolean): number {
  const track = lanes.tracks[stop.lane];
  let room = -site.rules.spacing;
  for (let place = stop.order + direction; place >= 0 && place < track.length; place += direction) {
    const { step, most, forward } = track[place];
    if (step.kind === 'junction' || step.kind === 'coupled') return excess(room - forward);
    room += most;
  }
  if (!site.sideways || direction > 0) return excess(room + site.rules.spacing - site.launch);
  const { from, to, width } = track[0];
  return excess(room - Math.abs(to - from) + (inward ? site.rules.spacing + site.behind : -width / 2));
}

function foldingRoom(setting: Setting, { stop, far = stop, side, hemmed }: Arm): { direction: 1 | -1; room: number } {
  const inward = side === (stop.lane === 0 ? 1 : -1);
  const roomToward = (way: number): number =>
    Math.min(roomBeside(setting, stop, way, inward), roomBeside(setting, far, way, inward));
  const [back, forward] = [hemmed[0] ? 0 : roomToward(-1), hemmed[1] ? 0 : roomToward(1)];
  return { direction: back > forward ? -1 : 1, room: Math.max(back, forward) };
}

function spurOf({ length, width, end }: Stub, depth: number, shoulder: number, spacing: number): Spur {
  return { length, width, depth, clearance: shoulder + spacing, tip: end === 'short' ? VIA_PAD / 2 : 0, spacing };
}

function within(shapes: Shapes, free: number): Shapes {
  const fit: Shapes['fit'] = (bends) => {
    const { room, shortfall } = shapes.fit(bends);
    return { bends, room, shortfall: room > 0 ? Math.max(shortfall, room - free) : shortfall };
  };
  return { ...shapes, fit };
}

function reserve({ stop, far = stop }: Arm, direction: number, room: number): void {
  const key = direction > 0 ? 'forward' : 'back';
  for (const each of [stop, far]) each[key] = Math.max(each[key], room);
}

function foldStubs(
  setting: Setting,
  arms: readonly Arm[],
  stub: Stub,
  bends: number | undefined,
  complain: Complain,
): Branch[] {
  const copies = arms.map((arm) => {
    const depth = depthAt(setting, arm.stop, arm.side);
    const spur = spurOf(stub, depth, shoulderOf(setting, arm.stop), setting.site.rules.spacing);
    const { direction, room } = foldingRoom(setting, arm);
    return { arm, spur, direction, shapes: within(spurShapes(spur), room) };
  });
  const fit = chooseShape(together(copies.map(({ shapes }) => shapes)), bends);
  complain('route', arms[0].index, fit.shortfall);
  return copies.map(({ arm, spur, direction }) => {
    reserve(arm, direction, fit.room);
    return { arm, direction, bends: fit.bends, stub: { spur, bends: fit.bends } };
  });
}

function bridgeShapes(run: Run, advance: number, runs: number): Shapes {
  const slack = excess(run.length - advance);
  return {
    first: 0,
    step: 4 * runs,
    last: 2 * runs * Math.min(slack / run.width, advance / (run.width + run.spacing)),
    fit(bends) {
      const passes = bends / (2 * runs);
      const { least, most, shortfall } = reachOf(run, passes);
      const room = slack < NEGLIGIBLE ? 0 : slack / (passes || 2 * FLANK);
      return { bends, room, shortfall: Math.max(shortfall, least - advance, advance - most) };
    },
  };
}

function foldBridge(
  setting: Setting,
  arm: Arm,
  section: BridgeSection | AcrossSection,
  bends: number | undefined,
  complain: Complain,
): Branch {
  const { stop, far = stop, index } = arm;
  const { spacing } = setting.site.rules;
  const { direction, room } = foldingRoom(setting, arm);
  const centreStub = section.kind === 'bridge' ? section.stub : undefined;
  const centre = section.kind === 'across' ? landLength(setting.circuit.package) : (centreStub?.width ?? 0);
  const runs = centre > 0 ? 2 : 1;
  const advance = (far.from - stop.from - (stop.width + far.width) / 2 - centre) / runs;
  const before = Math.max(shoulderOf(setting, stop), shoulderOf(setting, far));
  const length = (section.length - (centreStub?.width ?? 0)) / runs;
  const run = {
    length,
    width: section.width,
    from: 0,
    to: 0,
    low: 0,
    high: room,
    before,
    after: runs > 1 ? 0 : before,
    spacing,
  };
  const fit = chooseShape(bridgeShapes(run, advance, runs), bends);
  complain('route', index, runs * Math.max(fit.shortfall, -advance));
  complain('crossing', index, far.lane - stop.lane > 1 ? section.width : 0);
  reserve(arm, direction, fit.room);
  const span = { run, passes: fit.bends / (2 * runs), advance: excess(advance), centre };
  if (!centreStub) return { arm, direction, bends: fit.bends, span };
  const spur = spurOf(centreStub, room, 0, spacing);
  const beside = fit.room > 0 ? 0 : excess(advance - before - spacing);
  const stubFit = chooseShape(within(spurShapes(spur), beside), centreStub.bends);
  complain('route', index, stubFit.shortfall);
  reserve(arm, direction, Math.min(room, spur.length + spur.tip));
  return { arm, direction, bends: fit.bends, span: { ...span, stub: { spur, bends: stubFit.bends } } };
}

/** Folds the arms that one section has in a junction, and reserves the room that they take. */
export function foldArms(
  setting: Setting,
  arms: readonly Arm[],
  bends: number | undefined,
  complain: Complain,
): Branch[] {
  const { section, index } = arms[0];
  if (section.kind === 'stub') return foldStubs(setting, arms, section, bends, complain);
  if (section.kind === 'bridge' || section.kind === 'across')
    return [foldBridge(setting, arms[0], section, bends, complain)];
  return arms.map((arm) => {
    complain('width', index, depthOf(setting, arm.stop, section) - depthAt(setting, arm.stop, arm.side));
    return { arm, direction: 1, bends: 0 };
  });
}
