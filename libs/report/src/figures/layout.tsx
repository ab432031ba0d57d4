import type { LayoutDrawing, LayoutPoint, LayoutPolygon } from '@portweave/campaign';
import type { ReactElement } from 'react';
import { pathThrough, px, type Drawing, type Figure, type Probe } from '../plot/figure.ts';
import { Label } from '../plot/frame.tsx';
import { layOutLegend, type LegendEntry } from '../plot/legend.tsx';
import { COLOUR } from '../plot/palette.ts';
import { boxAround, FROM_ABOVE, projection, type Vector } from '../plot/solid.ts';
import { brief, fixed } from '../plot/text.ts';
import { balloonKey, Balloons, type Place } from './layout-balloons.tsx';

const [MARGIN, MOST_HEIGHT] = [44, 380];

const flat = ([x, y]: LayoutPoint): Vector => [x, y, 0];
const outlineOf = (polygon: LayoutPolygon, place: Place): string => pathThrough(polygon.map(place), true);

function Copper({ layout, place, scale }: { layout: LayoutDrawing; place: Place; scale: number }): ReactElement {
  const copper = layout.copper.map(({ points }, index) => <path key={index} d={outlineOf(points, place)} />);
  return (
    <>
      <path d={outlineOf(layout.outline, place)} fill={COLOUR.board} stroke={COLOUR.frame} />
      {layout.board === 'antenna' &&
        layout.ground.map(({ points, holes }, index) => (
          <path
            key={index}
            d={[points, ...holes].map((ring) => outlineOf(ring, place)).join('')}
            fillRule="evenodd"
            fill={COLOUR.farCopper}
          />
        ))}
      {/* The fill goes over the edges, so that pieces that abut read as one. */}
      <g fill="none" stroke={COLOUR.copperEdge} strokeWidth={1.6}>
        {copper}
      </g>
      <g fill={COLOUR.copper} stroke={COLOUR.copper} strokeWidth={0.4}>
        {copper}
      </g>
      {layout.parts.map(({ body }, index) => (
        <path key={index} d={outlineOf(body, place)} fill={COLOUR.ink} />
      ))}
      {layout.vias.map(({ at, drill }, index) => (
        <circle
          key={index}
          cx={px(place(at)[0])}
          cy={px(place(at)[1])}
          r={px(Math.max(1.2, (scale * drill) / 2))}
          fill={COLOUR.paper}
          stroke={COLOUR.ink}
          strokeWidth={0.6}
        />
      ))}
    </>
  );
}

function Dimensions({ layout, place }: { layout: LayoutDrawing; place: Place }): ReactElement {
  const { centre, size } = boxAround(layout.outline.map(flat));
  const [left, top] = place([centre[0] - size[0] / 2, centre[1] + size[1] / 2]).map(px);
  const [right, bottom] = place([centre[0] + size[0] / 2, centre[1] - size[1] / 2]).map(px);
  const [x, y] = [right + 32, bottom + 26];
  return (
    <g>
      <path
        d={`M${left} ${y - 4}v8m0 -4H${right}m0 -4v8M${x - 4} ${top}h8m-4 0V${bottom}m-4 0h8`}
        fill="none"
        stroke={COLOUR.muted}
      />
      <Label x={(left + right) / 2} y={y + 14} colour={COLOUR.ink}>{`${fixed(layout.size.length, 1)} mm`}</Label>
      <g transform={`translate(${x + 14} ${px((top + bottom) / 2)}) rotate(-90)`}>
        <Label x={0} y={0} colour={COLOUR.ink}>{`${fixed(layout.size.width, 1)} mm`}</Label>
      </g>
    </g>
  );
}

function probesOf({ labels, parts, ports, vias, violations }: LayoutDrawing, place: Place): Probe[] {
  const probe = (series: string, at: LayoutPoint, text: string): Probe => ({
    x: place(at)[0],
    y: place(at)[1],
    series,
    readout: () => [text, `At ${fixed(at[0], 2)}, ${fixed(at[1], 2)} mm`],
  });
  return [
    ...labels.map(({ section, text, at }) => probe('Line', at, `Section ${section + 1}: ${text}`)),
    ...parts.map(({ reference, value, pads }) => probe('Part', pads[0], `${reference}: ${value}`)),
    ...ports.map(({ name, at, width }) => probe('Port', at, `${name}, ${brief(width, 3)} mm wide`)),
    ...vias.map(({ at, drill }) => probe('Via', at, `${brief(drill)} mm drill`)),
    ...violations.map(({ at, message }) => probe('Rule broken', at, message)),
  ];
}

function legendOf({ board, parts, violations }: LayoutDrawing): LegendEntry[] {
  const entries: (LegendEntry | false)[] = [
    { label: 'Copper', pen: { colour: COLOUR.copper }, shape: 'block' },
    board === 'antenna' && { label: 'Ground, on the far face', pen: { colour: COLOUR.farCopper }, shape: 'block' },
    parts.length > 0 && { label: 'Part', pen: { colour: COLOUR.ink }, shape: 'block' },
    violations.length > 0 && { label: 'Rule broken', pen: { colour: COLOUR.vermilion }, shape: 'rings' },
  ];
  return entries.filter((entry) => entry !== false);
}

function draw(layout: LayoutDrawing, width: number): Drawing {
  const { centre, size } = boxAround([...layout.outline, ...layout.copper.flatMap(({ points }) => points)].map(flat));
  const scale = Math.min((width - 2 * MARGIN - 12) / size[0], MOST_HEIGHT / size[1]);
  const bottom = 26 + scale * size[1];
  const inSpace = projection({ x: width / 2 - 10, y: (26 + bottom) / 2, scale }, centre, FROM_ABOVE);
  const place: Place = (point) => inSpace(flat(point));
  const key = layOutLegend(balloonKey(layout), width, bottom + 50);
  const legend = layOutLegend(legendOf(layout), width, key.bottom);
  const body = (
    <>
      <Copper layout={layout} place={place} scale={scale} />
      <Dimensions layout={layout} place={place} />
      <Balloons layout={layout} place={place} />
      {layout.ports.map(({ name, at, heading }) => (
        <Label
          key={name}
          x={place(at)[0] - 15 * heading[0]}
          y={place(at)[1] + 11 * heading[1] + 4}
          colour={COLOUR.blue}
        >
          {name}
        </Label>
      ))}
      {layout.violations.map(({ at }, index) => (
        <circle
          key={index}
          cx={px(place(at)[0])}
          cy={px(place(at)[1])}
          r={8}
          fill="none"
          stroke={COLOUR.vermilion}
          strokeWidth={2}
        />
      ))}
      {key.body}
      {legend.body}
    </>
  );
  return { height: legend.bottom, body, probes: probesOf(layout, place) };
}

export function layoutFigure(layout: LayoutDrawing): Figure {
  const { type, height, permittivity } = layout.stack;
  const rules = layout.violations.length === 0 ? 'It passes the design rules.' : 'It breaks a design rule.';
  return {
    id: 'layout',
    title: 'Layout',
    caption: `Seen from the side of the lines: ${type} on ${brief(height)} mm of εr ${brief(permittivity)}. A marks the antennas' ports and G the feeds; the numbers are sections. ${rules}`,
    wide: true,
    leastWidth: 560,
    draw: (width) => draw(layout, width),
    table: () => ({
      columns: ['Polygon', 'Kind', 'Section', 'x (mm)', 'y (mm)'],
      rows: layout.copper.flatMap(({ kind, section, points }, index) =>
        points.map((point) => [index + 1, kind, section === undefined ? undefined : section + 1, ...point]),
      ),
    }),
  };
}
