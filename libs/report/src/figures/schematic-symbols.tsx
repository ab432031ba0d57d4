import type { ReactElement, ReactNode } from 'react';
import type { Element } from '../model/circuit.ts';
import { px } from '../plot/figure.ts';
import { COLOUR } from '../plot/palette.ts';

type Settings = Element['settings'];

export const Wire = ({ d, dash }: { d: string; dash?: string }): ReactElement => (
  <path d={d} fill="none" stroke={COLOUR.ink} strokeWidth={1.3} strokeDasharray={dash} />
);

export const Junction = ({ x, y }: { x: number; y: number }): ReactElement => <circle cx={px(x)} cy={px(y)} r={2.8} />;

/** Symbols are drawn along x around the origin; this puts one in its place. */
export const Placed = (props: { x: number; y: number; upright?: boolean; children: ReactNode }): ReactElement => (
  <g transform={`translate(${px(props.x)} ${px(props.y)})${props.upright ? ' rotate(90)' : ''}`}>{props.children}</g>
);

/** A wider line, or a lower impedance, is drawn thicker. */
export function Strip({ settings, span }: { settings: Settings; span: number }): ReactElement {
  const { width, impedance = 50 } = settings;
  const thickness = px(Math.min(20, 5 + 5 * Math.sqrt(width ?? 50 / impedance)));
  return (
    <rect
      x={-span / 2}
      y={-thickness / 2}
      width={span}
      height={thickness}
      fill={COLOUR.copper}
      stroke={COLOUR.copperEdge}
    />
  );
}

export function Part({ settings: { inductance, capacitance } }: { settings: Settings }): ReactElement {
  if (inductance === undefined && capacitance === undefined)
    return <rect x={-14} y={-7} width={28} height={14} fill={COLOUR.paper} stroke={COLOUR.ink} strokeWidth={1.3} />;
  const half = inductance === undefined ? 3 : 16;
  return (
    <>
      <rect x={-half} y={-2} width={2 * half} height={4} fill={COLOUR.paper} />
      <Wire d={inductance === undefined ? 'M-3 -10v20M3 -10v20' : `M-16 0${'a4 6 0 0 1 8 0'.repeat(4)}`} />
    </>
  );
}

/** The end of a wire that arrives along x. */
export const End = ({ grounded }: { grounded: boolean }): ReactElement =>
  grounded ? (
    <Wire d="M0 -9v18M4 -6v12M8 -2.5v5" />
  ) : (
    <circle r={2.8} fill={COLOUR.paper} stroke={COLOUR.ink} strokeWidth={1.3} />
  );

export const Aerial = (): ReactElement => <Wire d="M0 0V-30M0 -14L-10 -30H10Z" />;
