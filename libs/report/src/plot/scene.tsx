import { max, mean, range, ticks } from 'd3-array';
import type { ReactElement } from 'react';
import { axisTitle, rulerFor, type Axis } from './axis.ts';
import {
  pathThrough,
  px,
  type Drawing,
  type DrawOptions,
  type Figure,
  type Heading,
  type Pair,
  type Probe,
  type Table,
} from './figure.ts';
import { Label } from './frame.tsx';
import { COLOUR, heat } from './palette.ts';
import { basisOf, centroid, dot, heatFraction, minus, type Solid, type Vector, type View } from './solid.ts';
import { brief } from './text.ts';

export interface ScenePlot extends Heading {
  readonly solid: Solid;
  readonly axis: Axis;
  /** The unit of length, if the solid has a size. */
  readonly lengthUnit?: string;
  readonly table: () => Table;
}

const PROBE_CELL = 5;
const COLOUR_STEPS = 48;

/** The directions of x, y and z as the viewer sees them. */
export function Triad({ view, x, y }: { view: View; x: number; y: number }): ReactElement {
  const { right, up } = basisOf(view);
  const shown = range(3).filter((axis) => Math.hypot(right[axis], up[axis]) > 0.15);
  return (
    <g>
      {shown.map((axis) => (
        <g key={axis}>
          <path
            d={pathThrough([
              [x, y],
              [x + 20 * right[axis], y - 20 * up[axis]],
            ])}
            stroke={COLOUR.muted}
            strokeWidth={1.2}
          />
          <Label x={x + 28 * right[axis]} y={y - 28 * up[axis] + 3}>
            {'xyz'[axis]}
          </Label>
        </g>
      ))}
    </g>
  );
}

/** A bar of a round length that ends at x. */
export function ScaleBar({ scale, unit, x, y }: { scale: number; unit: string; x: number; y: number }): ReactElement {
  const length = ticks(0, 100 / scale, 2)[1];
  const start = px(x - length * scale);
  return (
    <g>
      <path d={`M${start} ${y - 3}V${y}H${x}V${y - 3}`} fill="none" stroke={COLOUR.muted} />
      <Label x={(start + x) / 2} y={y - 6}>{`${brief(length)} ${unit}`}</Label>
    </g>
  );
}

function ColourBar({ axis, solid, width, top }: ScenePlot & { width: number; top: number }): ReactElement {
  const half = Math.min(130, width / 2 - 30);
  const ruler = rulerFor(axis, solid.range, [width / 2 - half, width / 2 + half], 50);
  const step = (2 * half) / COLOUR_STEPS;
  return (
    <g textAnchor="middle">
      {range(COLOUR_STEPS).map((at) => (
        <rect
          key={at}
          x={px(ruler.range[0] + at * step)}
          y={top}
          width={px(step + 0.6)}
          height={9}
          fill={heat((at + 0.5) / COLOUR_STEPS)}
        />
      ))}
      {ruler.ticks.map(({ value, label }) => (
        <text key={value} x={px(ruler.at(value))} y={top + 22} fontSize={11} fill={COLOUR.muted}>
          {label}
        </text>
      ))}
      <text x={width / 2} y={top + 39}>
        {axisTitle(axis)}
      </text>
    </g>
  );
}

function draw(plot: ScenePlot, width: number, { view = plot.solid.view, hollow }: DrawOptions = {}): Drawing {
  const { solid, axis, lengthUnit } = plot;
  const { right, up, toward } = basisOf(view);
  const height = Math.min(320, Math.round(0.72 * width));
  const reach = (direction: Vector): number =>
    max(solid.faces, ({ corners }) =>
      max(corners, (corner) => Math.abs(dot(minus(corner, solid.centre), direction))),
    ) ?? 1;
  const fit = Math.min((width / 2 - 24) / reach(right), (height / 2 - 12) / reach(up));
  // A pattern lies within the unit sphere, and keeps its scale so that patterns side by side compare.
  const stage = { x: width / 2, y: height / 2, scale: lengthUnit ? fit : height / 2 };
  const place = (point: Vector): Pair => {
    const offset = minus(point, solid.centre);
    return [stage.x + stage.scale * dot(offset, right), stage.y - stage.scale * dot(offset, up)];
  };
  const farFirst = solid.faces
    .map((face) => ({ face, middle: centroid(face.corners) }))
    .sort((a, b) => dot(a.middle, toward) - dot(b.middle, toward));
  const nearest = new Map<string, Probe>();
  for (const { face, middle } of farFirst) {
    const [x, y] = place(middle);
    if (!lengthUnit && dot(middle, toward) < 0) continue;
    nearest.set(`${Math.round(x / PROBE_CELL)} ${Math.round(y / PROBE_CELL)}`, {
      x,
      y,
      series: axis.label,
      readout: face.readout,
    });
  }
  const body = (
    <>
      <g stroke="#000" strokeOpacity={0.25} strokeWidth={0.35}>
        {!hollow &&
          farFirst.map(({ face }, index) => (
            <path
              key={index}
              d={pathThrough(face.corners.map(place), true)}
              fill={heat(heatFraction(solid, mean(face.values) ?? 0))}
            />
          ))}
      </g>
      <Triad view={view} x={36} y={height - 24} />
      {lengthUnit && <ScaleBar scale={stage.scale} unit={lengthUnit} x={width - 10} y={height - 2} />}
      <ColourBar {...plot} width={width} top={height + 10} />
    </>
  );
  return { height: height + 56, body, stage, probes: [...nearest.values()] };
}

export function sceneFigure(plot: ScenePlot): Figure {
  const { id, title, caption, solid, table } = plot;
  return { id, title, caption, solid, table, draw: (width, options) => draw(plot, width, options) };
}
