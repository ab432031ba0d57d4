import { landLength, type AcrossSection, type BridgeSection, type Stub } from '@portweave/networks';
import { moved, type Point } from '../geometry/points.ts';
import { shoulderOf, VIA_PAD } from '../plan/arms.ts';
import type { Branch, FoldedSpur, Span } from '../plan/branches.ts';
import type { Stop } from '../plan/lanes.ts';
import type { Plan } from '../plan/plan.ts';
import { pathOf } from '../plan/run.ts';
import { spurPath } from '../plan/stub.ts';
import { Pen } from './pen.ts';
import { GROUND, type Sketch } from './sketch.ts';

/** The node at the start of a stop. A junction lies wholly in one. */
export const nodeAt = ({ lanes }: Plan, { lane, order }: Pick<Stop, 'lane' | 'order'>): string =>
  `${lane}:${lanes.tracks[lane].slice(0, order).filter(({ step }) => step.kind !== 'junction').length}`;

function drawStub(
  pen: Pen,
  stub: Stub,
  { spur, bends }: FoldedSpur,
  axes: readonly [root: Point, drift: Point, out: Point],
  node: string,
): void {
  const path = spurPath(spur, bends).map(([drift, out]) => moved(moved(axes[0], axes[1], drift), axes[2], out));
  const tip = `${node} tip ${axes[0].join()}`;
  pen.strip('stub', path, stub.width, [node, tip]);
  pen.labelStrip(stub.end === 'short' ? 'shorted stub' : 'open stub', stub, path);
  if (stub.end === 'short') pen.via(path[path.length - 1], VIA_PAD, [tip]);
}

function drawBridge(
  pen: Pen,
  plan: Plan,
  branch: Branch,
  section: BridgeSection | AcrossSection,
  span: Span,
  root: Point,
): void {
  const { arm, direction } = branch;
  const ends = [nodeAt(plan, arm.stop), nodeAt(plan, arm.far ?? arm.stop)];
  const shape = pathOf(span.run, span.passes, span.advance);
  const path = shape.map(([along, swing]): Point => [root[0] + direction * swing, root[1] + along]);
  if (section.length > 0) pen.labelStrip(section.kind === 'bridge' ? 'bridge' : 'trace', section, path);
  if (span.centre === 0) {
    pen.strip('bridge', path, section.width, ends);
    return;
  }
  const near = moved(root, [0, 1], span.advance);
  const middle = moved(near, [0, 1], span.centre / 2);
  const halves = [path, path.map(([u, v]): Point => [u, 2 * middle[1] - v])];
  const [first, second] = halves.map((half, end) => {
    const inner = `centre ${arm.index}:${section.kind === 'across' ? end : 0}`;
    return pen.strip('bridge', half, section.width, [ends[end], inner]) ? inner : ends[end];
  });
  if (section.kind === 'across') {
    pen.part(section.part, near, [0, 1], [first, second]);
    return;
  }
  pen.strip('junction', [near, moved(near, [0, 1], span.centre)], section.width, [first, second]);
  const stubRoot = moved(middle, [direction, 0], section.width / 2);
  if (section.stub && span.stub) drawStub(pen, section.stub, span.stub, [stubRoot, [0, 1], [direction, 0]], first);
}

export function drawBranch(sketch: Sketch, plan: Plan, branch: Branch): void {
  const { index, section, stop, side, offset } = branch.arm;
  const pen = new Pen(sketch, plan.circuit, index);
  const root: Point = [stop.start + stop.lead + offset, stop.from + (side * stop.width) / 2];
  const [node, out]: [string, Point] = [nodeAt(plan, stop), [0, side]];
  if (section.kind === 'stub' && branch.stub)
    drawStub(pen, section, branch.stub, [root, [branch.direction, 0], out], node);
  if ((section.kind === 'bridge' || section.kind === 'across') && branch.span)
    drawBridge(pen, plan, branch, section, branch.span, root);
  if (section.kind !== 'shunt') return;
  const land = moved(root, out, shoulderOf(plan, stop));
  pen.strip('junction', [root, land], plan.circuit.package.padWidth, [node]);
  pen.part(section.part, land, out, [node, GROUND]);
  pen.via(moved(land, out, landLength(plan.circuit.package) + VIA_PAD / 2), VIA_PAD, [GROUND]);
}
