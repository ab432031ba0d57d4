import type { Point } from '../geometry/points.ts';
import type { Stop } from '../plan/lanes.ts';
import type { Plan } from '../plan/plan.ts';
import { pathOf } from '../plan/run.ts';
import { drawBranch, nodeAt } from './branches.ts';
import { Pen } from './pen.ts';
import { showLength, type Sketch } from './sketch.ts';

function drawStop(sketch: Sketch, plan: Plan, stop: Stop, reached: number): void {
  const { index, section } = stop.step.members[0];
  const pen = new Pen(sketch, plan.circuit, index);
  const nodes = [nodeAt(plan, stop), nodeAt(plan, { lane: stop.lane, order: stop.order + 1 })] as const;
  const straight: Point[] = [
    [0, stop.from],
    [stop.advance, stop.to],
  ];
  const shape = stop.run ? pathOf(stop.run, stop.passes, stop.advance) : straight;
  const path = shape.map(([u, v]): Point => [stop.start + u, v]);
  // Only a lane too short to meet its neighbour leaves a gap, and that is reported.
  pen.strip('junction', [[reached, stop.from], path[0]], stop.width, [nodes[0]]);

  const kind = section.kind === 'line' || section.kind === 'coupled' ? section.kind : 'junction';
  if (section.kind === 'series') pen.part(section.part, path[0], [1, 0], nodes);
  else pen.strip(kind, path, stop.width, nodes);
  if (section.kind === 'line') pen.labelStrip('line', section, path);
  if (section.kind === 'coupled') pen.labelStrip(`coupled lines, gap ${showLength(section.gap)} mm,`, section, path);
}

/** Draws a plan whose stops are placed. A lane with no section is left as a point of `plainWidth`. */
export function sketchNetwork(plan: Plan, plainWidth: number): Sketch {
  const sketch: Sketch = { pieces: [], parts: [], vias: [], labels: [], antennas: [], generators: [] };
  plan.lanes.tracks.forEach((track, lane) => {
    let reached = 0;
    for (const stop of track) {
      drawStop(sketch, plan, stop, reached);
      reached = stop.start + stop.advance;
    }
    const [first, last, port] = [track.at(0), track.at(-1), plan.site.ports[lane]];
    const heading: Point = first?.run?.entry ? [0, first.run.entry] : [1, 0];
    const [start, end] = [0, track.length].map((order) => nodeAt(plan, { lane, order }));
    sketch.antennas.push({ at: [0, port], heading, width: first?.width ?? plainWidth, node: start });
    sketch.generators.push({
      at: [reached, last?.to ?? port],
      heading: [-1, 0],
      width: last?.width ?? plainWidth,
      node: end,
    });
  });
  for (const branch of plan.branches) drawBranch(sketch, plan, branch);
  sketch.labels.sort((a, b) => a.section - b.section);
  sketch.parts.sort((a, b) => a.section - b.section);
  return sketch;
}
