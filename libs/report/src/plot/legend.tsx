import { symbol, symbolsFill } from 'd3-shape';
import type { ReactElement, ReactNode } from 'react';
import { px } from './figure.ts';
import { COLOUR, type Pen } from './palette.ts';
import { fitText, textWidth } from './text.ts';

export interface LegendEntry {
  readonly label: string;
  readonly pen: Pen;
  readonly shape?: 'line' | 'dots' | 'rings' | 'block' | 'shade' | 'balloon';
}

export const SHADE_OPACITY = 0.16;
const [KEY_WIDTH, ROW_HEIGHT, GAP] = [26, 18, 16];

export function Stroke({ d, pen }: { d: string; pen: Pen }): ReactElement {
  return <path d={d} fill="none" stroke={pen.colour} strokeWidth={pen.width ?? 1.9} strokeDasharray={pen.dash} />;
}

export function Marker(props: { x: number; y: number; pen: Pen; open?: boolean; area?: number }): ReactElement {
  const { x, y, pen, open, area = 42 } = props;
  const shape = symbolsFill[[0, 3, 5, 2, 1, 6, 0, 4][(pen.marker ?? 0) % 8]];
  return (
    <path
      d={symbol(shape, area).digits(1)() ?? ''}
      transform={`translate(${px(x)} ${px(y)})`}
      fill={open ? COLOUR.paper : pen.colour}
      stroke={pen.colour}
      strokeWidth={open ? 1.3 : 0.5}
    />
  );
}

/** A number in a ring, as on an engineering drawing. */
export const Balloon = ({ x, y, number }: { x: number; y: number; number?: number }): ReactElement => (
  <g transform={`translate(${px(x)} ${px(y)})`}>
    <circle r={7.5} fill={COLOUR.paper} stroke={COLOUR.ink} strokeWidth={0.8} />
    <text y={3.5} fontSize={10} textAnchor="middle">
      {number}
    </text>
  </g>
);

function Key({ pen, shape = 'line' }: LegendEntry): ReactElement {
  if (shape === 'balloon') return <Balloon x={6} y={0} number={pen.marker} />;
  if (shape === 'line') return <Stroke d={`M0 0H${KEY_WIDTH}`} pen={pen} />;
  if (shape === 'dots' || shape === 'rings') return <Marker x={6} y={0} pen={pen} open={shape === 'rings'} />;
  return <rect y={-6} width={12} height={12} fill={pen.colour} opacity={shape === 'shade' ? 2 * SHADE_OPACITY : 1} />;
}

/** Entries flow into centred rows from `top` down. */
export function layOutLegend(
  entries: readonly LegendEntry[],
  width: number,
  top: number,
): { bottom: number; body: ReactNode } {
  const rows: { used: number; items: ReactElement[] }[] = [];
  entries.forEach((entry, index) => {
    const indent = ((entry.shape ?? 'line') === 'line' ? KEY_WIDTH : 12) + 6;
    const label = fitText(entry.label, width - indent - GAP);
    const span = indent + textWidth(label) + GAP;
    if (rows.length === 0 || rows[rows.length - 1].used + span > width) rows.push({ used: 0, items: [] });
    const row = rows[rows.length - 1];
    row.items.push(
      <g key={index} transform={`translate(${px(row.used)} 0)`}>
        <Key {...entry} />
        <text x={indent} y={4}>
          {label}
        </text>
      </g>,
    );
    row.used += span;
  });
  const body = rows.map(({ used, items }, index) => (
    <g key={index} transform={`translate(${px((width - used + GAP) / 2)} ${px(top + (index + 0.5) * ROW_HEIGHT)})`}>
      {items}
    </g>
  ));
  return { bottom: top + rows.length * ROW_HEIGHT + 4, body };
}
