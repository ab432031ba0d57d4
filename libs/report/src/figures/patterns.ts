import { DEGREE } from '@portweave/campaign/units';
import { dbToPower, powerToDb } from '@portweave/numerics/decibels';
import { max, minIndex, range } from 'd3-array';
import type { GainPattern } from '../model/gain-pattern.ts';
import type { Figure, Pair } from '../plot/figure.ts';
import { penAt } from '../plot/palette.ts';
import { PATTERN_RANGE_DB, polarFigure } from '../plot/polar.tsx';
import { sceneFigure } from '../plot/scene.tsx';
import { OBLIQUE, type Face, type Vector } from '../plot/solid.ts';
import { brief, fixed, megahertz } from '../plot/text.ts';

export const POLARISATIONS = { total: 'Both polarisations', theta: 'θ polarisation', phi: 'φ polarisation' } as const;
export type Polarisation = keyof typeof POLARISATIONS;

type Gain = (ring: number, spoke: number) => number;

/** A finer grid is thinned to about this many steps around the sphere. */
const MOST_SPOKES = 72;
const RING_STEP_DB = 5;

function gainOf({ ports, phiDeg }: GainPattern, port: number, polarisation: Polarisation): Gain {
  const { thetaDbi, phiDbi } = ports[port];
  return (ring, spoke) => {
    const at = ring * phiDeg.length + spoke;
    if (polarisation === 'total') return powerToDb(dbToPower(thetaDbi[at]) + dbToPower(phiDbi[at]));
    return (polarisation === 'theta' ? thetaDbi : phiDbi)[at];
  };
}

const nearest = (angles: readonly number[], wanted: number): number =>
  minIndex(angles, (angle) => Math.abs(((angle - wanted + 540) % 360) - 180));

function peakOf(pattern: GainPattern, port: number): { dbi: number; ring: number; spoke: number } {
  const gain = gainOf(pattern, port, 'total');
  let peak = { dbi: -Infinity, ring: 0, spoke: 0 };
  for (const ring of pattern.thetaDeg.keys())
    for (const spoke of pattern.phiDeg.keys())
      if (gain(ring, spoke) > peak.dbi) peak = { dbi: gain(ring, spoke), ring, spoke };
  return peak;
}

function cuts(pattern: GainPattern, polarisation: Polarisation, peakDbi: number): Figure[] {
  const { thetaDeg, phiDeg } = pattern;
  const plot = (id: string, title: string, angle: 'φ' | 'θ', where: string, along: (gain: Gain) => Pair[]): Figure =>
    polarFigure({
      id,
      title,
      angle,
      peakDbi,
      caption: `Realised gain at ${megahertz(pattern.hz)}; ${where}. ${POLARISATIONS[polarisation]}.`,
      cuts: pattern.ports.map((_, port) => ({
        label: `Port ${port + 1}`,
        pen: penAt(port),
        points: along(gainOf(pattern, port, polarisation)),
      })),
    });
  const elevation = (plane: string, phi: number): Figure => {
    const [front, back] = [nearest(phiDeg, phi), nearest(phiDeg, phi + 180)];
    return plot(
      `cut-${plane}`,
      `Cut in the ${plane} plane`,
      'θ',
      `φ = ${brief(phiDeg[front])}° lies to the right`,
      (gain) => [
        ...thetaDeg.map((theta, ring): Pair => [-theta, gain(ring, back)]).reverse(),
        ...thetaDeg.map((theta, ring): Pair => [theta, gain(ring, front)]),
      ],
    );
  };
  const horizon = nearest(thetaDeg, 90);
  const azimuth = plot('cut-xy', 'Cut in the xy plane', 'φ', `θ = ${brief(thetaDeg[horizon])}°`, (gain) => [
    ...phiDeg.map((phi, spoke): Pair => [phi, gain(horizon, spoke)]),
    [phiDeg[0] + 360, gain(horizon, 0)],
  ]);
  return [azimuth, elevation('xz', 0), elevation('yz', 90)];
}

function thinned(length: number, stride: number): number[] {
  return [...new Set([...range(0, length, stride), length - 1])];
}

function surface(pattern: GainPattern, port: number, polarisation: Polarisation, peakDbi: number): Figure {
  const { thetaDeg, phiDeg } = pattern;
  const gain = gainOf(pattern, port, polarisation);
  const floor = peakDbi - PATTERN_RANGE_DB;
  const corner = ([ring, spoke]: Pair): Vector => {
    const [radius, theta, phi] = [
      Math.max(0, (gain(ring, spoke) - floor) / PATTERN_RANGE_DB),
      thetaDeg[ring] * DEGREE,
      phiDeg[spoke] * DEGREE,
    ];
    return [
      radius * Math.sin(theta) * Math.cos(phi),
      radius * Math.sin(theta) * Math.sin(phi),
      radius * Math.cos(theta),
    ];
  };
  const stride = Math.ceil(phiDeg.length / MOST_SPOKES);
  const [rings, spokes] = [thinned(thetaDeg.length, stride), range(0, phiDeg.length, stride)];
  const faces = rings.slice(1).flatMap((below, row) =>
    spokes.map((spoke, column): Face => {
      const [ring, next] = [rings[row], spokes[(column + 1) % spokes.length]];
      const nodes: Pair[] = [
        [ring, spoke],
        [below, spoke],
        [below, next],
        [ring, next],
      ];
      return {
        corners: nodes.map(corner),
        values: nodes.map((node) => gain(...node)),
        readout: () => [
          `θ: ${brief(thetaDeg[ring])}°, φ: ${brief(phiDeg[spoke])}°`,
          `${fixed(gain(ring, spoke), 2)} dBi`,
        ],
      };
    }),
  );
  const peak = peakOf(pattern, port);
  return sceneFigure({
    id: `pattern-port-${port + 1}`,
    title: `Pattern of port ${port + 1}`,
    caption: `${POLARISATIONS[polarisation]} at ${megahertz(pattern.hz)}. The total peaks at ${fixed(peak.dbi, 1)} dBi, toward θ\u00a0=\u00a0${brief(thetaDeg[peak.ring])}°, φ\u00a0=\u00a0${brief(phiDeg[peak.spoke])}°.`,
    solid: { faces, centre: [0, 0, 0], range: [floor, peakDbi] },
    view: OBLIQUE,
    axis: { label: 'Realised gain', unit: 'dBi' },
    table: () => ({
      columns: ['θ (degrees)', 'φ (degrees)', 'Realised gain (dBi)'],
      rows: thetaDeg.flatMap((theta, ring) => phiDeg.map((phi, spoke) => [theta, phi, gain(ring, spoke)])),
    }),
  });
}

/** Three cuts and each port's surface, all on one scale. */
export function patternFigures(pattern: GainPattern, polarisation: Polarisation, mostSurfaces = Infinity): Figure[] {
  const ports = range(pattern.ports.length);
  const peakDbi = RING_STEP_DB * Math.ceil((max(ports, (port) => peakOf(pattern, port).dbi) ?? 0) / RING_STEP_DB);
  return [
    ...ports.slice(0, mostSurfaces).map((port) => surface(pattern, port, polarisation, peakDbi)),
    ...cuts(pattern, polarisation, peakDbi),
  ];
}
