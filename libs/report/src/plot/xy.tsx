import { max } from 'd3-array';
import type { ReactElement } from 'react';
import { axisTitle, domainOf, padded, readValue, rulerFor, type Axis, type Ruler } from './axis.ts';
import { pathThrough, px, type Drawing, type Figure, type Heading, type Pair, type Probe } from './figure.ts';
import { Frame, Label } from './frame.tsx';
import { layOutLegend, Marker, SHADE_OPACITY, Stroke, type LegendEntry } from './legend.tsx';
import { COLOUR, REFERENCE_PEN, type Pen } from './palette.ts';
import { fitText, textWidth } from './text.ts';

export interface Trace {
  readonly label: string;
  readonly pen: Pen;
  readonly points: readonly Pair[];
  /** `shade` fills the outline that the points trace; `steps` joins them as a staircase. */
  readonly shape?: 'line' | 'marked' | 'dots' | 'rings' | 'shade' | 'steps';
  /** What each point is, for the readout and the table. */
  readonly names?: readonly string[];
  /** Which points get an open marker. */
  readonly open?: readonly boolean[];
  readonly unlisted?: boolean;
}

/** A goal or a limit. Hatching marks the side that fails. */
export interface Rule {
  readonly label: string;
  readonly value: number;
  readonly fails?: 'above' | 'below';
  readonly upright?: boolean;
  /** The stretch of the other axis that it holds for. */
  readonly over?: Pair;
}

export interface XyPlot extends Heading {
  readonly x: Axis;
  readonly y: Axis;
  readonly traces: readonly Trace[];
  readonly rules?: readonly Rule[];
  readonly extraLegend?: readonly LegendEntry[];
}

const PANEL_GAP = 34;
const MOST_MARKED = 40;

const covers = ({ domain: [low, high] }: Ruler, value: number): boolean =>
  value >= low - 1e-9 * Math.abs(low) && value <= high + 1e-9 * Math.abs(high);

function TraceMarks({ trace, x, y, alone }: { trace: Trace; x: Ruler; y: Ruler; alone: boolean }): ReactElement {
  const { pen, shape = 'line' } = trace;
  const shown = trace.points.flatMap(([u, v], at) =>
    Number.isFinite(v) && (alone || covers(x, u)) ? [{ u, v, open: shape === 'rings' || trace.open?.[at] }] : [],
  );
  const points = shown.map(({ u, v }): Pair => [x.at(u), y.at(v)]);
  if (shape === 'shade')
    return <path d={pathThrough(points, points.length > 0)} fill={pen.colour} opacity={SHADE_OPACITY} />;
  const loose = shape === 'dots' || shape === 'rings';
  const marked = loose || points.length === 1 || (shape !== 'line' && points.length <= MOST_MARKED);
  const route =
    shape === 'steps'
      ? points.flatMap((point, at): Pair[] => [[point[0], points[Math.max(0, at - 1)][1]], point])
      : points;
  return (
    <g>
      {!loose && <Stroke d={pathThrough(route)} pen={pen} />}
      {marked &&
        shape !== 'steps' &&
        points.map(([u, v], at) => (
          <Marker key={at} x={u} y={v} pen={pen} open={shown[at].open} area={loose ? 44 : 32} />
        ))}
    </g>
  );
}

function RuleMarks({ rule, x, y }: { rule: Rule; x: Ruler; y: Ruler }): ReactElement | null {
  const [along, across] = rule.upright ? [y, x] : [x, y];
  const [from, to] = rule.over && rule.over[0] < rule.over[1] ? rule.over : along.domain;
  if (rule.over && !covers(along, rule.over[0])) return null;
  const [start, end] = [along.at(from), along.at(to)].sort((a, b) => a - b);
  const level = across.at(rule.value);
  const place = (u: number, v: number): Pair => (rule.upright ? [v, u] : [u, v]);
  const side = (rule.fails === 'below') === !rule.upright ? 5 : -5;
  let hatching = '';
  for (let u = start; rule.fails && u < end - 4; u += 7)
    hatching += pathThrough([place(u, level), place(u + 4, level + side)]);
  const pen = rule.fails ? { colour: COLOUR.ink, width: 1.1 } : REFERENCE_PEN;
  const above = (side > 0 || !rule.fails || level > y.range[0] - 16) && level > y.range[1] + 16;
  const leftward = level > (x.range[0] + x.range[1]) / 2;
  return (
    <g>
      <path d={hatching} stroke={COLOUR.frame} strokeWidth={0.8} fill="none" />
      <Stroke d={pathThrough([place(start, level), place(end, level)])} pen={pen} />
      {rule.upright ? (
        <Label x={level + (leftward ? -8 : 8)} y={start + 14} anchor={leftward ? 'end' : 'start'} colour={COLOUR.ink}>
          {rule.label}
        </Label>
      ) : (
        <Label
          x={rule.fails ? end - 6 : start + 8}
          y={level + (above ? (side < 0 && rule.fails ? -9 : -5) : side > 0 ? 17 : 13)}
          anchor={rule.fails ? 'end' : 'start'}
          colour={pen.colour}
        >
          {rule.label}
        </Label>
      )}
    </g>
  );
}

function rulersOf({ x, y, traces, rules = [] }: XyPlot, width: number, bottom: number): { xs: Ruler[]; y: Ruler } {
  const valuesOn = (side: 0 | 1): number[] => [
    ...traces.flatMap((trace) => trace.points.map((point) => point[side])),
    ...rules.filter((rule) => Boolean(rule.upright) === (side === 0)).map((rule) => rule.value),
  ];
  const vertical = rulerFor(y, padded(y, domainOf(y, valuesOn(1))), [bottom, 8], 42);
  const left = 30 + Math.max(20, max(vertical.ticks, ({ label }) => textWidth(label, 11)) ?? 0);
  const domains = x.panels?.map((panel) => domainOf(x, panel)) ?? [padded(x, domainOf(x, valuesOn(0)))];
  const gap = Math.min(PANEL_GAP, width / domains.length / 3);
  const stride = (width - 16 - left + gap) / domains.length;
  const xs = domains.map((domain, at) => rulerFor(x, domain, [left + at * stride, left + (at + 1) * stride - gap], 70));
  return { xs, y: vertical };
}

function probesOf(plot: XyPlot, xs: readonly Ruler[], y: Ruler): Probe[] {
  return plot.traces.flatMap(({ label, points, names }) =>
    points.flatMap(([u, v], at): Probe[] => {
      const x = xs.find((ruler) => covers(ruler, u));
      if (!x || !Number.isFinite(v)) return [];
      const readout = (): string[] => [...(names ? [names[at]] : []), readValue(plot.x, u), readValue(plot.y, v)];
      return [{ x: x.at(u), y: Math.min(y.range[0], Math.max(y.range[1], y.at(v))), series: label, readout }];
    }),
  );
}

function draw(plot: XyPlot, width: number): Drawing {
  const bottom = Math.round(Math.min(290, Math.max(200, 0.54 * width)));
  const { xs, y } = rulersOf(plot, width, bottom);
  const entries = plot.traces
    .filter((trace) => !trace.unlisted)
    .map(({ label, pen, shape, points }): LegendEntry => {
      const joined = shape === undefined || shape === 'marked' || shape === 'steps';
      return { label, pen, shape: joined ? (points.length === 1 ? 'dots' : 'line') : shape };
    });
  const legend = layOutLegend([...entries, ...(plot.extraLegend ?? [])], width, bottom + 42);
  const body = (
    <>
      {xs.map((x, panel) => (
        <Frame key={panel} x={x} y={y} numberY={panel === 0}>
          {plot.traces.map((trace, at) => (
            <TraceMarks key={at} trace={trace} x={x} y={y} alone={!plot.x.panels} />
          ))}
          {plot.rules?.map((rule, at) => (
            <RuleMarks key={at} rule={rule} x={x} y={y} />
          ))}
        </Frame>
      ))}
      <text x={px((xs[0].range[0] + width - 16) / 2)} y={bottom + 33} textAnchor="middle">
        {fitText(axisTitle(plot.x), width - 70)}
      </text>
      <text transform={`translate(13 ${px((bottom + 8) / 2)}) rotate(-90)`} textAnchor="middle">
        {axisTitle(plot.y)}
      </text>
      {legend.body}
    </>
  );
  return { height: legend.bottom, body, probes: probesOf(plot, xs, y) };
}

export function xyFigure(plot: XyPlot): Figure {
  const { id, title, caption, wide, x, y, traces } = plot;
  const named = traces.some((trace) => trace.names);
  return {
    id,
    title,
    caption,
    wide,
    draw: (width) => draw(plot, width),
    table: () => ({
      columns: ['Series', ...(named ? ['Point'] : []), axisTitle(x), axisTitle(y)],
      rows: traces.flatMap(({ label, points, names }) =>
        points.map(([u, v], at) => [label, ...(named ? [names?.[at]] : []), x.categories?.[u] ?? u, v]),
      ),
    }),
  };
}
