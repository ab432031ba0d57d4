import { max } from 'd3-array';
import { axisTitle, domainOf, padded, readValue, rulerFor, type Axis, type Ruler } from './axis.ts';
import { px, type Drawing, type Figure, type Heading } from './figure.ts';
import { Frame } from './frame.tsx';
import { layOutLegend } from './legend.tsx';
import { COLOUR } from './palette.ts';
import { fitText, fixed, textWidth } from './text.ts';

/** Horizontal bars, each a stack of the same parts. */
export interface BarPlot extends Heading {
  readonly axis: Axis;
  readonly rowTitle: string;
  readonly parts: readonly { readonly label: string; readonly colour: string; readonly dark?: boolean }[];
  readonly rows: readonly { readonly label: string; readonly values: readonly number[] }[];
}

const TOP = 8;

function draw({ axis, parts, rows }: BarPlot, width: number): Drawing {
  const stacks = rows.flatMap(({ label, values }, row) => {
    let end = 0;
    return values.map((value, part) => ({ label, row, part, value, from: end, to: (end += value) }));
  });
  const room = Math.min(0.36 * width, max(rows, ({ label }) => textWidth(label)) ?? 0);
  const rowHeight = Math.round(Math.min(56, Math.max(28, 250 / rows.length)));
  const barHeight = 0.62 * rowHeight;
  const bottom = TOP + rows.length * rowHeight;
  const ends = [0, ...stacks.map(({ to }) => to)];
  const x = rulerFor(axis, padded(axis, domainOf(axis, ends)), [room + 14, width - 16], 70);
  const y: Ruler = { at: (row) => TOP + (row + 0.5) * rowHeight, ticks: [], domain: [0, 1], range: [bottom, TOP] };
  const entries = parts.map(({ label, colour }) => ({ label, pen: { colour }, shape: 'block' as const }));
  const legend = layOutLegend(parts.length > 1 ? entries : [], width, bottom + 42);
  const body = (
    <>
      <Frame x={x} y={y}>
        {stacks.map(({ row, part, value, from, to }, index) => {
          const [left, span] = [Math.min(x.at(from), x.at(to)), Math.abs(x.at(to) - x.at(from))];
          const { colour, dark } = parts[part];
          return (
            <g key={index} transform={`translate(${px(left)} ${y.at(row)})`}>
              <rect
                y={px(-barHeight / 2)}
                width={px(span)}
                height={px(barHeight)}
                fill={colour}
                stroke={COLOUR.paper}
              />
              {parts.length > 1 && span > 17 && (
                <text x={px(span / 2)} y={4} fontSize={11} textAnchor="middle" fill={dark ? COLOUR.paper : '#000'}>
                  {fixed(value, 0)}
                </text>
              )}
            </g>
          );
        })}
        <path d={`M${px(x.at(0))} ${TOP}V${bottom}`} stroke={COLOUR.frame} />
      </Frame>
      {rows.map(({ label }, row) => (
        <text key={row} x={px(room + 7)} y={y.at(row) + 4} textAnchor="end">
          {fitText(label, room)}
        </text>
      ))}
      <text x={px((x.range[0] + x.range[1]) / 2)} y={bottom + 33} textAnchor="middle">
        {axisTitle(axis)}
      </text>
      {legend.body}
    </>
  );
  const probes = stacks.map(({ label, row, part, value, from, to }) => ({
    x: x.at((from + to) / 2),
    y: y.at(row),
    series: label,
    readout: () => [readValue({ ...axis, label: parts[part].label }, value)],
  }));
  return { height: legend.bottom, body, probes };
}

export function barFigure(plot: BarPlot): Figure {
  const { axis, rowTitle, parts, rows, ...heading } = plot;
  return {
    ...heading,
    draw: (width) => draw(plot, width),
    table: () => ({
      columns: [rowTitle, ...parts.map(({ label }) => axisTitle({ ...axis, label }))],
      rows: rows.map(({ label, values }) => [label, ...values]),
    }),
  };
}
