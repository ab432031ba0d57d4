import type { ReactElement, ReactNode } from 'react';
import type { Drawing, Figure } from './figure.ts';
import { COLOUR } from './palette.ts';
import { FONT_SIZE } from './text.ts';

interface Props {
  readonly title: string;
  readonly width: number;
  readonly drawing: Drawing;
  /** Goes beneath the drawing. */
  readonly children?: ReactNode;
}

/** The width in pixels of a figure that no page measures: one column of a paper, or two. */
export const printedWidth = ({ leastWidth = 0, wide }: Figure): number => Math.max(leastWidth, wide ? 900 : 440);

export function FigureSvg({ title, width, drawing: { height, body }, children }: Props): ReactElement {
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      viewBox={`0 0 ${width} ${Math.ceil(height)}`}
      width={width}
      height={Math.ceil(height)}
      role="img"
      aria-label={title}
      fontFamily="Helvetica, Arial, 'Liberation Sans', sans-serif"
      fontSize={FONT_SIZE}
      strokeLinejoin="round"
    >
      {children}
      <g fill={COLOUR.ink}>{body}</g>
    </svg>
  );
}
