import type { AntennaDrawing } from '@portweave/campaign';
import { ScaleBar, Triad } from '../plot/bearings.tsx';
import { pathThrough, px, type Drawing, type Figure, type Probe } from '../plot/figure.ts';
import { Label } from '../plot/frame.tsx';
import { layOutLegend, type LegendEntry } from '../plot/legend.tsx';
import { COLOUR } from '../plot/palette.ts';
import { boxAround, projection, stageFor, viewFor, type Vector, type View } from '../plot/solid.ts';
import { brief } from '../plot/text.ts';

type Shape = AntennaDrawing['shapes'][number];

const KINDS: Readonly<Record<Shape['kind'], { label: string; fill: string; stroke: string }>> = {
  substrate: { label: 'Substrate', fill: COLOUR.board, stroke: COLOUR.frame },
  bottom: { label: 'Bottom copper', fill: COLOUR.farCopper, stroke: COLOUR.blue },
  top: { label: 'Top copper', fill: COLOUR.copper, stroke: COLOUR.copperEdge },
  metal: { label: 'Metal', fill: COLOUR.metal, stroke: COLOUR.muted },
  wire: { label: 'Wire', fill: COLOUR.copperEdge, stroke: COLOUR.copperEdge },
};

/** A curve's many corners are not worth a readout each. */
const MOST_PROBED_CORNERS = 40;

const position = (point: Vector): string => `${point.map((along) => brief(along)).join(', ')} mm`;

/** The substrate first and the wires last; between them, small pieces lie over large ones, so that none is hidden. */
function paintOrder(shapes: readonly Shape[]): Shape[] {
  const rank = ({ kind, points }: Shape): number => {
    if (kind === 'substrate' || kind === 'wire') return kind === 'wire' ? -1 : Number.MAX_VALUE;
    const [x, y, z] = boxAround(points).size;
    return x * y + y * z + z * x;
  };
  return shapes.toSorted((a, b) => rank(b) - rank(a));
}

function draw({ shapes, ports }: AntennaDrawing, width: number, view: View): Drawing {
  const corners = [...shapes.flatMap(({ points }) => points), ...ports];
  const { centre } = boxAround(corners);
  const height = Math.min(300, Math.round(0.56 * width));
  const stage = stageFor(corners, centre, view, [width, height]);
  const place = projection(stage, centre, view);
  const entries = [...new Set(shapes.map(({ kind }) => kind))].map((kind): LegendEntry => ({
    label: KINDS[kind].label,
    pen: { colour: KINDS[kind].fill },
    shape: 'block',
  }));
  const legend = layOutLegend(
    [...entries, { label: 'Port', pen: { colour: COLOUR.ink }, shape: 'rings' }],
    width,
    height + 34,
  );
  const body = (
    <>
      <svg width={width} height={height}>
        {paintOrder(shapes).map(({ kind, points, holes = [] }, index) => (
          <path
            key={index}
            d={[points, ...holes].map((ring) => pathThrough(ring.map(place), kind !== 'wire')).join('')}
            fill={kind === 'wire' ? 'none' : KINDS[kind].fill}
            fillRule="evenodd"
            stroke={KINDS[kind].stroke}
            strokeWidth={kind === 'wire' ? 2.5 : 0.7}
          />
        ))}
        {ports.map(place).map(([x, y], port) => (
          <g key={port}>
            <circle cx={px(x)} cy={px(y)} r={3.2} fill={COLOUR.paper} stroke={COLOUR.ink} strokeWidth={1.3} />
            <Label x={x} y={y + 16} colour={COLOUR.ink}>{`${port + 1}`}</Label>
          </g>
        ))}
      </svg>
      <Triad view={view} x={34} y={height + 22} />
      <ScaleBar scale={stage.scale} unit="mm" x={width - 20} y={height + 20} />
      {legend.body}
    </>
  );
  const probe =
    (series: string) =>
    (point: Vector): Probe => ({ x: place(point)[0], y: place(point)[1], series, readout: () => [position(point)] });
  const probes = [
    ...ports.map((point, port) => probe(`Port ${port + 1}`)(point)),
    ...shapes
      .filter(({ points }) => points.length <= MOST_PROBED_CORNERS)
      .flatMap(({ kind, points }) => points.map(probe(KINDS[kind].label))),
  ];
  return { height: Math.max(legend.bottom, height + 56), body, probes };
}

export function antennaFigure(drawing: AntennaDrawing): Figure {
  const { size } = boxAround(drawing.shapes.flatMap(({ points }) => points));
  const firstView = viewFor(size);
  return {
    id: 'antenna',
    title: 'Antenna',
    caption: `${size.map((span) => brief(span)).join(' × ')} mm overall.`,
    view: firstView,
    draw: (width, { view = firstView } = {}) => draw(drawing, width, view),
    table: () => ({
      columns: ['Shape', 'Kind', 'x (mm)', 'y (mm)', 'z (mm)'],
      rows: drawing.shapes.flatMap(({ kind, points, holes = [] }, index) =>
        [points, ...holes].flatMap((ring, order) =>
          ring.map((point) => [index + 1, order === 0 ? kind : `hole ${order}`, ...point]),
        ),
      ),
    }),
  };
}
