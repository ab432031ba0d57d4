import type { ReactNode } from 'react';
import type { Solid, Stage, View } from './solid.ts';

export type Cell = string | number | undefined;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** A place on a figure, in pixels, with what a reader learns there. */
export interface Probe {
  readonly x: number;
  readonly y: number;
  readonly series: string;
  readonly readout: () => readonly string[];
}

export interface Drawing {
  readonly height: number;
  readonly body: ReactNode;
  readonly probes: readonly Probe[];
  readonly stage?: Stage;
}

export interface DrawOptions {
  readonly view?: View;
  /** Leave out a solid's faces, for a caller that paints them itself. */
  readonly hollow?: boolean;
}

export interface Heading {
  /** Unique among its neighbours, and safe in a file name. */
  readonly id: string;
  readonly title: string;
  readonly caption?: string;
  /** Takes a whole row. */
  readonly wide?: boolean;
}

export interface Figure extends Heading {
  /** Below this width in pixels the figure scrolls. */
  readonly leastWidth?: number;
  /** The first view of a figure that can be turned. */
  readonly view?: View;
  readonly solid?: Solid;
  draw(width: number, options?: DrawOptions): Drawing;
  table(): Table;
}

export type Pair = readonly [number, number];

/** A tenth of a pixel is finer than print, and keeps reports small. */
export const px = (value: number): number => Math.round(value * 10) / 10;

export const pathThrough = (points: readonly Pair[], closed = false): string =>
  points.map(([x, y], index) => `${index === 0 ? 'M' : 'L'}${px(x)} ${px(y)}`).join('') + (closed ? 'Z' : '');
