import { boxAround, moved, rectangle, type Box, type Point } from '../geometry/points.ts';
import { boxGap, closestApproach, encloses, solid } from '../geometry/polygons.ts';
import { stroke } from '../geometry/stroke.ts';
import { VIA_PAD } from '../plan/arms.ts';
import { LAUNCH_LENGTH, type Rules } from '../site.ts';
import { GROUND, type Sketch, type Terminal } from './sketch.ts';

const PAD_WIDTH = 2e-3;

/** Carries the generator side of each short lane on to `length`, in a 50 Ω line. Returns where the lanes then end. */
export function extendLanes(sketch: Sketch, length: number, width: number): Terminal[] {
  return sketch.generators.map((terminal) => {
    const at: Point = [length, terminal.at[1]];
    if (length - terminal.at[0] < 1e-9) return terminal;
    sketch.pieces.push({ kind: 'launch', points: stroke([terminal.at, at], width), nodes: [terminal.node], width });
    return { ...terminal, at, width };
  });
}

/** The room that a port's ground pads take on each side of its centre. */
export const launchReach = ({ width }: Terminal, { spacing }: Rules): number => width / 2 + spacing + PAD_WIDTH;

/** Sets a grounded pad on each side of a port for its connector, wherever the network and `room` leave space. */
export function addGroundPads(sketch: Sketch, terminal: Terminal, room: Box, rules: Rules): void {
  for (const side of [-1, 1]) {
    const near = moved(terminal.at, [0, side], terminal.width / 2 + rules.spacing);
    const wanted = boxAround([near, moved(moved(near, [0, side], PAD_WIDTH), terminal.heading, LAUNCH_LENGTH)]);
    const box = {
      left: Math.max(wanted.left, room.left),
      right: Math.min(wanted.right, room.right),
      bottom: Math.max(wanted.bottom, room.bottom),
      top: Math.min(wanted.top, room.top),
    };
    if (box.top - box.bottom < VIA_PAD || box.right - box.left < 2 * VIA_PAD) continue;
    const points = rectangle(box);
    const clearance = Math.max(rules.gap, rules.spacing / 2);
    const isNear = sketch.pieces.some(
      (piece) =>
        boxGap(box, boxAround(piece.points)) < clearance &&
        (closestApproach(points, piece.points).distance < clearance ||
          encloses(solid(piece.points), points[0]) ||
          encloses(solid(points), piece.points[0])),
    );
    if (isNear) continue;
    sketch.pieces.push({ kind: 'launch', points, nodes: [GROUND] });
    for (const share of [0.25, 0.75])
      sketch.vias.push([box.left + share * (box.right - box.left), (box.bottom + box.top) / 2]);
  }
}
