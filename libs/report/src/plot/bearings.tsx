import { range, ticks } from 'd3-array';
import type { ReactElement } from 'react';
import { pathThrough, px } from './figure.ts';
import { Label } from './frame.tsx';
import { COLOUR } from './palette.ts';
import { basisOf, type View } from './solid.ts';
import { brief } from './text.ts';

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
  const length = ticks(0, 70 / scale, 2)[1];
  const start = px(x - length * scale);
  return (
    <g>
      <path d={`M${start} ${y - 3}V${y}H${x}V${y - 3}`} fill="none" stroke={COLOUR.muted} />
      <Label x={(start + x) / 2} y={y - 6}>{`${brief(length)} ${unit}`}</Label>
    </g>
  );
}
