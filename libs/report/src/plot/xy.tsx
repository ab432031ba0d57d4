import { max } from 'd3-array';
import type { ReactElement } from 'react';
import { axisTitle, covers, domainOf, padded, readValue, rulerFor, type Axis, type Ruler } from './axis.ts';
import { pathThrough, px, type Drawing, type Figure, type Heading, type Pair, type Probe } from './figure.ts';
import { Frame } from './frame.tsx';
import { layOutLegend, Marker, SHADE_OPACITY, Stroke, type LegendEntry } from './legend.tsx';
import type { Pen } from './palette.ts';
import { RuleMarks, type Rule } from './rule.tsx';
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

export interface XyPlot extends Heading {
  readonly x: Axis;
  readonly y: Axis;
  readonly traces: readonly Trace[];
  readonly rules?: readonly Rule[];
  readonly extraLegend?: readonly LegendEntry[];
}

const PANEL_GAP = 34;
const MOST_MARKED = 40;

/** A trace in one panel's pixels. */
interface Placed {
  readonly trace: Trace;
  readonly points: readonly Pair[];
  readonly open: readonly boolean[];
}

function place(trace: Trace, x: Ruler, y: Ruler): Placed {
  const shown = trace.points.flatMap(([u, v], at) => (Number.isFinite(v) && covers(x, u) ? [{ u, v, at }] : []));
  return {
    trace,
    points: shown.map(({ u, v }) => [x.at(u), y.at(v)]),
    open: shown.map(({ at }) => trace.shape === 'rings' || trace.open?.[at] === true),
  };
}

const isLoose = ({ shape }: Trace): boolean => shape === 'dots' || shape === 'rings';

function Route({ trace, points }: Placed): ReactElement | null {
  const { pen, shape } = trace;
  if (isLoose(trace) || points.length === 0) return null;
  if (shape === 'shade') return <path d={pathThrough(points, true)} fill={pen.colour} opacity={SHADE_OPACITY} />;
  const stairs = (): Pair[] =>
    points.flatMap((point, at): Pair[] => [[point[0], points[Math.max(0, at - 1)][1]], point]);
  return <Stroke d={pathThrough(shape === 'steps' ? stairs() : points)} pen={pen} />;
}

/** They lie over the frame, so that one at its edge stays whole. */
function Markers({ trace, points, open, y }: Placed & { y: Ruler }): (ReactElement | false)[] {
  const { pen, shape = 'line' } = trace;
  const most = isLoose(trace) ? Infinity : shape === 'marked' ? MOST_MARKED : Number(shape === 'line');
  if (points.length > most) return [];
  return points.map(
    ([u, v], at) =>
      v <= y.range[0] + 1 &&
      v >= y.range[1] - 1 && <Marker key={at} x={u} y={v} pen={pen} open={open[at]} area={isLoose(trace) ? 44 : 32} />,
  );
}

function Panel({ plot, x, y, numberY }: { plot: XyPlot; x: Ruler; y: Ruler; numberY: boolean }): ReactElement {
  const placed = plot.traces.map((trace) => place(trace, x, y));
  const curves = placed
    .filter(({ trace }) => trace.shape !== 'shade')
    .flatMap(({ trace, points }) => (isLoose(trace) ? points.map((point) => [point]) : [points]));
  return (
    <g>
      <Frame x={x} y={y} numberY={numberY}>
        {placed.map((each, at) => (
          <Route key={at} {...each} />
        ))}
        {plot.rules?.map((rule, at) => (
          <RuleMarks key={at} rule={rule} x={x} y={y} curves={curves} />
        ))}
      </Frame>
      {placed.map((each, at) => (
        <Markers key={at} {...each} y={y} />
      ))}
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
        <Panel key={panel} plot={plot} x={x} y={y} numberY={panel === 0} />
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
