import { clamp } from '@portweave/numerics/arrays';
import type { View } from '@portweave/report/views';

const DEGREES_PER_PIXEL = 0.5;
const KEY_PIXELS = 20;
const ARROWS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const dragged = (view: View, right: number, down: number): View => ({
  ...view,
  azimuth: view.azimuth - DEGREES_PER_PIXEL * right,
  elevation: clamp(view.elevation + DEGREES_PER_PIXEL * down, -90, 90),
});

export const zoomed = (view: View, steps: number): View => ({
  ...view,
  zoom: clamp((view.zoom ?? 1) * 1.4 ** steps, 0.7, 50),
});

export function viewAfterKey(view: View, key: string): View | undefined {
  const arrow = ARROWS[key];
  if (arrow) return dragged(view, KEY_PIXELS * arrow[0], KEY_PIXELS * arrow[1]);
  return key === '+' || key === '-' ? zoomed(view, key === '+' ? 1 : -1) : undefined;
}
