import type { ReactElement, ReactNode } from 'react';
import type { Ruler } from './axis.ts';
import { px } from './figure.ts';
import { COLOUR } from './palette.ts';

interface FrameProps {
  readonly x: Ruler;
  readonly y: Ruler;
  /** Only the first of several panels numbers the vertical axis. */
  readonly numberY?: boolean;
  readonly children: ReactNode;
}

/** A boxed, gridded panel that clips what it holds. */
export function Frame({ x, y, numberY = true, children }: FrameProps): ReactElement {
  const [left, right] = x.range.map(px);
  const [bottom, top] = y.range.map(px);
  const box = { x: left, y: top, width: px(right - left), height: px(bottom - top) };
  const across = x.ticks.map(({ value }) => px(x.at(value)));
  const down = y.ticks.map(({ value }) => px(y.at(value)));
  const rules = (xFrom: number, xTo: number, yFrom: number, yTo: number): string =>
    across.map((at) => `M${at} ${yFrom}V${yTo}`).join('') + down.map((at) => `M${xFrom} ${at}H${xTo}`).join('');
  return (
    <g>
      <path d={rules(left, right, bottom, top)} stroke={COLOUR.grid} fill="none" />
      <svg {...box} viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`}>
        {children}
      </svg>
      <rect {...box} fill="none" stroke={COLOUR.frame} />
      <path d={rules(left, left + 4, bottom, bottom - 4)} stroke={COLOUR.frame} fill="none" />
      <g fill={COLOUR.muted} fontSize={11} textAnchor="middle">
        {x.ticks.map(({ label }, index) => (
          <text key={index} x={across[index]} y={bottom + 15}>
            {label}
          </text>
        ))}
        {numberY &&
          y.ticks.map(({ label }, index) => (
            <text key={`y${index}`} x={left - 6} y={down[index] + 4} textAnchor="end">
              {label}
            </text>
          ))}
      </g>
    </g>
  );
}

/** Text that stays legible over lines. The halo is a copy, since not every editor knows `paint-order`. */
export function Label(props: {
  x: number;
  y: number;
  anchor?: 'start' | 'middle' | 'end';
  colour?: string;
  size?: number;
  children: string;
}): ReactElement {
  const { x, y, anchor = 'middle', colour = COLOUR.muted, size = 11, children } = props;
  return (
    <g transform={`translate(${px(x)} ${px(y)})`} textAnchor={anchor} fontSize={size}>
      <text stroke={COLOUR.paper} strokeWidth={3} opacity={0.85} aria-hidden>
        {children}
      </text>
      <text fill={colour}>{children}</text>
    </g>
  );
}
