import { least, range, sum } from 'd3-array';
import type { ReactElement } from 'react';
import { covers, type Ruler } from './axis.ts';
import { pathThrough, type Pair } from './figure.ts';
import { Label } from './frame.tsx';
import { Stroke } from './legend.tsx';
import { COLOUR, REFERENCE_PEN } from './palette.ts';
import { textWidth } from './text.ts';

/** A goal or a limit. Hatching marks the side that fails. */
export interface Rule {
  readonly label: string;
  readonly value: number;
  readonly fails?: 'above' | 'below';
  readonly upright?: boolean;
  /** The stretch of the other axis that it holds for. */
  readonly over?: Pair;
}

interface Props {
  readonly rule: Rule;
  readonly x: Ruler;
  readonly y: Ruler;
  /** In pixels: what the label should not cover. */
  readonly curves: readonly (readonly Pair[])[];
}

const [HATCH, HATCH_STEP, TEXT_HEIGHT] = [5, 7, 11];

/** How much of a curve runs through a text of this half width. */
function crossings(curve: readonly Pair[], [x, baseline]: Pair, half: number): number {
  const inside = (u: number, v: number): boolean =>
    Math.abs(u - x) < half + 4 && v < baseline + 4 && v > baseline - TEXT_HEIGHT - 2;
  return sum(curve, ([u, v], at) => {
    const [du, dv] = (curve.at(at + 1) ?? [u, v]).map((next, axis) => next - [u, v][axis]);
    return range(0, 1, 4 / (4 + Math.hypot(du, dv))).filter((share) => inside(u + share * du, v + share * dv)).length;
  });
}

/** Beside the rule and inside the frame, where it covers the least. A goal prefers the right, and the side that passes. */
function labelPlace({ rule, x, y, curves }: Props, [start, end]: Pair, level: number, hatch: number): Pair {
  const half = textWidth(rule.label, TEXT_HEIGHT) / 2;
  const sides = hatch < 0 ? [1, -1] : [-1, 1];
  const clear = (side: number): number => side * (4 + (side * hatch > 0 ? HATCH : 0));
  const shares = rule.fails && !rule.upright ? [1, 0, 0.5, 0.75, 0.25] : [0, 1, 0.5, 0.25, 0.75];
  const places = sides.flatMap((side) =>
    shares.map((share): Pair =>
      rule.upright
        ? [level + clear(side) + side * half, start + 14 + share * (end - start - 22)]
        : [start + half + 8 + share * (end - start - 2 * half - 16), level + clear(side) + (side > 0 ? 9 : -1)],
    ),
  );
  const framed = places.filter(
    ([u, v]) => u - half > x.range[0] && u + half < x.range[1] && v > y.range[1] + TEXT_HEIGHT && v < y.range[0],
  );
  return least(framed, (place) => sum(curves, (curve) => crossings(curve, place, half))) ?? places[0];
}

export function RuleMarks(props: Props): ReactElement | null {
  const { rule, x, y } = props;
  const [along, across] = rule.upright ? [y, x] : [x, y];
  if (rule.over && !covers(along, rule.over[0])) return null;
  const [from, to] = rule.over && rule.over[0] < rule.over[1] ? rule.over : along.domain;
  const [start, end] = [along.at(from), along.at(to)].sort((a, b) => a - b);
  const level = across.at(rule.value);
  const place = (u: number, v: number): Pair => (rule.upright ? [v, u] : [u, v]);
  const hatch = rule.fails ? ((rule.fails === 'below') === !rule.upright ? HATCH : -HATCH) : 0;
  const hatching = range(start, end - 4, HATCH_STEP).map((u) =>
    pathThrough([place(u, level), place(u + 4, level + hatch)]),
  );
  const pen = rule.fails ? { colour: COLOUR.ink, width: 1.1 } : REFERENCE_PEN;
  const [labelX, labelY] = labelPlace(props, [start, end], level, hatch);
  return (
    <g>
      {rule.fails && <path d={hatching.join('')} stroke={COLOUR.frame} strokeWidth={0.8} fill="none" />}
      <Stroke d={pathThrough([place(start, level), place(end, level)])} pen={pen} />
      <Label x={labelX} y={labelY} colour={pen.colour}>
        {rule.label}
      </Label>
    </g>
  );
}
