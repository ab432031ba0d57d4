import { clamp } from '@portweave/numerics/arrays';
import type { Probe } from '@portweave/report/views';
import { least } from 'd3-array';

const REACH_PIXELS = 48;

export function probeNear(probes: readonly Probe[], x: number, y: number): Probe | undefined {
  const distance = (probe: Probe): number => Math.hypot(probe.x - x, probe.y - y);
  const nearest = least(probes, distance);
  return nearest && distance(nearest) <= REACH_PIXELS ? nearest : undefined;
}

/** Left and right go along a series, and up and down to the same place in the next one. */
export function probeAfterKey(probes: readonly Probe[], current: Probe | undefined, key: string): Probe | undefined {
  if (!/^(Arrow|Home$|End$)/.test(key)) return undefined;
  if (!current) return probes.at(0);
  const names = [...new Set(probes.map(({ series }) => series))];
  const run = (name?: string): Probe[] => probes.filter(({ series }) => series === name);
  const across = { ArrowUp: -1, ArrowDown: 1 }[key] ?? 0;
  const along = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key] ?? 0;
  const next = run(names.at((names.indexOf(current.series) + across) % names.length));
  return next[clamp(run(current.series).indexOf(current) + along, 0, next.length - 1)];
}
