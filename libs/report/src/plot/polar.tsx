import { range } from 'd3-array';
import { pathThrough, px, type Drawing, type Figure, type Heading, type Pair } from './figure.ts';
import { Label } from './frame.tsx';
import { layOutLegend, Stroke } from './legend.tsx';
import { COLOUR, type Pen } from './palette.ts';
import { brief, fixed } from './text.ts';

export interface PolarPlot extends Heading {
  /** φ runs anticlockwise from the right; θ runs both ways from the top. */
  readonly angle: 'φ' | 'θ';
  /** The outer ring, dBi. */
  readonly peakDbi: number;
  /** Points are degrees, then dBi. */
  readonly cuts: readonly { readonly label: string; readonly pen: Pen; readonly points: readonly Pair[] }[];
}

export const PATTERN_RANGE_DB = 30;
const RING_DB = 10;

function draw({ angle, peakDbi, cuts }: PolarPlot, width: number): Drawing {
  const radius = Math.min(132, width / 2 - 40);
  const [cx, cy] = [width / 2, radius + 24];
  const at = (degrees: number, distance: number): Pair => {
    const turn = ((angle === 'φ' ? degrees : 90 - degrees) * Math.PI) / 180;
    return [cx + distance * Math.cos(turn), cy - distance * Math.sin(turn)];
  };
  const reach = (dbi: number): number => radius * Math.max(0, 1 + (dbi - peakDbi) / PATTERN_RANGE_DB);
  const spokes = range(12).map((step) => 30 * step - (angle === 'θ' ? 150 : 0));
  const rings = range(0, PATTERN_RANGE_DB, RING_DB).map((down) => peakDbi - down);
  const legend = layOutLegend(cuts, width, cy + radius + 26);
  const body = (
    <>
      <g fill="none" stroke={COLOUR.frame} strokeWidth={0.6} opacity={0.55}>
        <path d={spokes.map((degrees) => pathThrough([at(degrees, 0), at(degrees, radius)])).join('')} />
        {rings.map((dbi) => (
          <circle key={dbi} cx={cx} cy={cy} r={px(reach(dbi))} />
        ))}
      </g>
      <circle cx={cx} cy={cy} r={radius} fill="none" stroke={COLOUR.frame} />
      {cuts.map(({ pen, points }, index) => (
        <Stroke key={index} pen={pen} d={pathThrough(points.map(([degrees, dbi]) => at(degrees, reach(dbi))))} />
      ))}
      {spokes.map((degrees) => (
        <Label key={degrees} x={at(degrees, radius + 19)[0]} y={at(degrees, radius + 12)[1] + 4}>
          {degrees === 0 && angle === 'θ' ? 'θ = 0°' : `${brief(degrees)}°`}
        </Label>
      ))}
      {rings.map((dbi) => (
        <Label key={dbi} x={cx + 3} y={cy + reach(dbi) - 5} anchor="start" size={10}>
          {`${brief(dbi)}${dbi === peakDbi ? ' dBi' : ''}`}
        </Label>
      ))}
      {legend.body}
    </>
  );
  const probes = cuts.flatMap(({ label, points }) =>
    points.map(([degrees, dbi]) => {
      const [x, y] = at(degrees, reach(dbi));
      return {
        x,
        y,
        series: label,
        readout: () => [`${angle}: ${brief(degrees)}°`, `Realised gain: ${fixed(dbi, 2)} dBi`],
      };
    }),
  );
  return { height: legend.bottom, body, probes };
}

export function polarFigure(plot: PolarPlot): Figure {
  const { id, title, caption, angle, cuts } = plot;
  return {
    id,
    title,
    caption,
    draw: (width) => draw(plot, width),
    table: () => ({
      columns: ['Series', `${angle} (degrees)`, 'Realised gain (dBi)'],
      rows: cuts.flatMap(({ label, points }) => points.map((point) => [label, ...point])),
    }),
  };
}
