import type { LineSection } from '@portweave/networks';
import type { Setting } from './arms.ts';
import { chooseShape, excess, together, type Complain, type Shapes } from './fit.ts';
import { limitOf, type Step, type Stop } from './lanes.ts';
import { reachOf, type Run } from './run.ts';

/** How far along a line the folds of the nearest junction, or a connector, reach from one side. */
function reachedFrom({ lanes, site }: Setting, stop: Stop, direction: number): number {
  const track = lanes.tracks[stop.lane];
  let between = 0;
  for (let place = stop.order + direction; place >= 0 && place < track.length; place += direction) {
    const { step, back, forward, least } = track[place];
    if (step.kind === 'junction') return excess((direction > 0 ? back : forward) - between);
    between += least;
  }
  return excess(site.launch - between);
}

function runAt(setting: Setting, stop: Stop, { length, width, curved }: LineSection): Run {
  const { lanes, site } = setting;
  const { spacing } = site.rules;
  return {
    length,
    width,
    from: stop.from,
    to: stop.to,
    low: limitOf(lanes, stop.lane, -1, spacing) + width / 2,
    high: limitOf(lanes, stop.lane, 1, spacing) - width / 2,
    before: reachedFrom(setting, stop, -1),
    after: reachedFrom(setting, stop, 1),
    spacing,
    entry: site.sideways && stop.order === 0 ? (stop.lane === 0 ? 1 : -1) : undefined,
    curved,
  };
}

const passesOf = (bends: number): number => Math.ceil(bends / 2);

function lineShapes(run: Run): Shapes {
  const pitch = run.width + run.spacing;
  const swing = Math.max(Math.min(run.high - run.low, run.length), run.width);
  return {
    first: run.entry ? 1 : 0,
    step: 2,
    last: run.curved && !run.entry ? 0 : 2 * (run.length / (swing + pitch) + 2),
    fit(bends) {
      const { least, most, shortfall } = reachOf(run, passesOf(bends));
      return { bends, room: bends > 0 ? least : most, shortfall };
    },
  };
}

/** Shapes a line in all its lanes, and returns its bends. */
export function foldLine(
  setting: Setting,
  step: Step,
  section: LineSection,
  bends: number | undefined,
  complain: Complain,
): number {
  const runs = step.stops.map((stop) => runAt(setting, stop, section));
  const fit = chooseShape(together(runs.map(lineShapes)), bends);
  complain('route', step.members[0].index, fit.shortfall);
  step.stops.forEach((stop, copy) => {
    const run = runs[copy];
    const passes = Math.max(passesOf(fit.bends), run.entry ? 1 : 0);
    const { least, most } = reachOf(run, passes);
    stop.run = run;
    stop.passes = passes;
    stop.least = least;
    stop.most = most;
  });
  return fit.bends;
}
