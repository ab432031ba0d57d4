import { mean, range } from 'd3-array';
import type { ReactElement } from 'react';
import { axisTitle, rulerFor, type Axis } from './axis.ts';
import { ScaleBar, Triad } from './bearings.tsx';
import {
  pathThrough,
  px,
  type Drawing,
  type DrawOptions,
  type Figure,
  type Heading,
  type Probe,
  type Table,
} from './figure.ts';
import { COLOUR, heat } from './palette.ts';
import { basisOf, centroid, dot, heatFraction, projection, stageFor, type Solid, type View } from './solid.ts';

export interface ScenePlot extends Heading {
  readonly solid: Solid;
  readonly view: View;
  readonly axis: Axis;
  /** The unit of length, if the solid has a size. Without one it lies within the unit sphere. */
  readonly lengthUnit?: string;
  readonly table: () => Table;
}

const PROBE_CELL = 5;
const COLOUR_STEPS = 48;

function ColourBar({ axis, solid, width, top }: ScenePlot & { width: number; top: number }): ReactElement {
  const half = Math.min(120, width / 2 - 84);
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

function draw(plot: ScenePlot, width: number, { view = plot.view, hollow }: DrawOptions = {}): Drawing {
  const { solid, axis, lengthUnit } = plot;
  const { toward } = basisOf(view);
  const height = Math.min(300, Math.round(0.66 * width));
  // Patterns keep one scale, so that those side by side compare.
  const stage = lengthUnit
    ? stageFor(
        solid.faces.flatMap(({ corners }) => corners),
        solid.centre,
        view,
        [width, height],
      )
    : { x: width / 2, y: height / 2, scale: (height / 2) * (view.zoom ?? 1) };
  const place = projection(stage, solid.centre, view);
  const farFirst = solid.faces
    .map((face) => ({ face, middle: centroid(face.corners) }))
    .sort((a, b) => dot(a.middle, toward) - dot(b.middle, toward));
  const nearest = new Map<string, Probe>();
  for (const { face, middle } of farFirst) {
    const [x, y] = place(middle);
    if ((!lengthUnit && dot(middle, toward) < 0) || x < 0 || x > width || y < 0 || y > height) continue;
    const cell = `${Math.round(x / PROBE_CELL)} ${Math.round(y / PROBE_CELL)}`;
    nearest.set(cell, { x, y, series: axis.label, readout: face.readout });
  }
  const body = (
    <>
      <svg width={width} height={height}>
        <g stroke="#777" strokeOpacity={0.5} strokeWidth={0.35}>
          {!hollow &&
            farFirst.map(({ face }, index) => (
              <path
                key={index}
                d={pathThrough(face.corners.map(place), true)}
                fill={heat(heatFraction(solid, mean(face.values) ?? 0))}
              />
            ))}
        </g>
      </svg>
      <Triad view={view} x={34} y={height + 40} />
      {lengthUnit && <ScaleBar scale={stage.scale} unit={lengthUnit} x={width - 4} y={height + 50} />}
      <ColourBar {...plot} width={width} top={height + 10} />
    </>
  );
  return { height: height + 70, body, stage, probes: [...nearest.values()] };
}

export function sceneFigure(plot: ScenePlot): Figure {
  const { id, title, caption, solid, view, table } = plot;
  return { id, title, caption, solid, view, table, draw: (width, options) => draw(plot, width, options) };
}
