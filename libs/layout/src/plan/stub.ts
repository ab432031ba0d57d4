import { times } from '@portweave/numerics';
import type { Point } from '../geometry/points.ts';
import type { Shapes } from './fit.ts';

/** A strip with a free end. It leaves its junction outward, then winds to and fro as it drifts to one side. */
export interface Spur {
  readonly length: number;
  readonly width: number;
  /** The room from the junction's edge outward. */
  readonly depth: number;
  /** What its turns must leave free beside the junction. */
  readonly clearance: number;
  /** How far a via's pad lies beyond its end. */
  readonly tip: number;
  readonly spacing: number;
}

function windings(spur: Spur, bends: number): { outer: number; inner: number; drift: number; shortfall: number } {
  const { length, width, depth, spacing, tip } = spur;
  const inner = spur.clearance + Math.max(width / 2, tip);
  if (bends === 0) return { outer: length, inner, drift: 0, shortfall: length + tip - depth };
  const [returns, drifts] = [Math.floor(bends / 2), Math.ceil(bends / 2)];
  const nearest = inner + (returns > 0 ? width : 0);
  const longest = (length - drifts * (width + spacing) + returns * inner) / (returns + 1);
  const allowed = Math.min(depth - Math.max(width / 2, tip), longest);
  const outer = Math.max(nearest, allowed);
  const drift = Math.max(length - outer - returns * (outer - inner), drifts * (width + spacing));
  return { outer, inner, drift, shortfall: nearest - allowed };
}

export function spurShapes(spur: Spur): Shapes {
  return {
    first: 0,
    step: 1,
    last: spur.length + spur.tip <= spur.depth ? 0 : Math.min(24, spur.length / spur.width),
    fit(bends) {
      const { drift, shortfall } = windings(spur, bends);
      return { bends, room: drift, shortfall };
    },
  };
}

/** The centre line, as drift and distance from the junction's edge. */
export function spurPath(spur: Spur, bends: number): Point[] {
  const { outer, inner, drift } = windings(spur, bends);
  const pitch = drift / Math.max(1, Math.ceil(bends / 2));
  return [[0, 0], ...times(bends + 1, (leg): Point => [Math.ceil(leg / 2) * pitch, leg % 4 < 2 ? outer : inner])];
}
