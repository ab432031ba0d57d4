import { clamp, EPSILON_0, FREE_SPACE_IMPEDANCE, MU_0 } from '@portweave/numerics';
import { airImpedance } from '../lines/microstrip.ts';
import type { Board } from '../lines/technology.ts';
import { VIA_DIAMETER } from './parts.ts';

/**
 * How much shorter than its centre line a right angle is when its corner square is cut on the diagonal. The two terms
 * are fitted to the field solver's folded lines, from 0.2 to 8 mm wide.
 */
export const bendShortening = ({ type, height }: Board, width: number): number =>
  0.39 * width + (type === 'stripline' ? 0.1 : 0.42) * height;

/** The width of the parallel-plate guide, with no fringing, that has the line's impedance. */
function planarWidth({ type, height }: Board, width: number): number {
  if (type === 'microstrip') return (FREE_SPACE_IMPEDANCE * height) / airImpedance(width / height);
  return width + (2 * Math.LN2 * height) / Math.PI;
}

/** From that guide's plate to ground; a stripline's two planes act as one at a quarter of their spacing. */
const plateSpacing = ({ type, height }: Board): number => (type === 'microstrip' ? height : height / 4);

function roughPermittivity({ type, permittivity, height }: Board, width: number): number {
  if (type === 'stripline') return permittivity;
  return (permittivity + 1) / 2 + (permittivity - 1) / 2 / Math.sqrt(1 + (12 * height) / width);
}

/** What the fringing field adds to an open end: Hammerstad for microstrip, Altschuler and Oliner for stripline. */
export function openEndLength(board: Board, width: number): number {
  if (board.type === 'stripline') {
    const fringe = (Math.LN2 * board.height) / Math.PI;
    return (fringe * (fringe + 2 * width)) / (4 * fringe + 2 * width);
  }
  const [u, effective] = [width / board.height, roughPermittivity(board, width)];
  return (0.412 * board.height * (effective + 0.3) * (u + 0.264)) / ((effective - 0.258) * (u + 0.8));
}

/** Goldfarb and Pucel's post. A stripline's via reaches both planes, so its two halves are in parallel. */
export function viaInductance({ type, height }: Board): number {
  const [length, posts] = type === 'microstrip' ? [height, 1] : [height / 2, 2];
  const radius = VIA_DIAMETER / 2;
  const diagonal = Math.hypot(radius, length);
  return (MU_0 / (2 * Math.PI * posts)) * (length * Math.log((length + diagonal) / radius) + 1.5 * (radius - diagonal));
}

/** Oliner's series inductance, from the current crowding into the narrower line. */
export function stepInductance(board: Board, one: number, other: number): number {
  const ratio = planarWidth(board, Math.min(one, other)) / planarWidth(board, Math.max(one, other));
  return (-MU_0 * plateSpacing(board) * Math.log(Math.sin((Math.PI * ratio) / 2))) / Math.PI;
}

/** The lengths that a junction adds to its three arms, and the capacitance at its node. */
export interface Tee {
  readonly before: number;
  readonly after: number;
  readonly arm: number;
  readonly capacitance: number;
}

export const plainTee = (arm: number): Tee => ({ before: arm / 2, after: arm / 2, arm: 0, capacitance: 0 });

/**
 * Hammerstad's reference planes at low frequency, with the capacitance that keeps the junction's plate area.
 * The copper is a rectangle as long as the arm is wide, and as wide as the line before it.
 */
export function detailedTee(board: Board, before: number, after: number, arm: number): Tee {
  const [first, second, side] = [planarWidth(board, before), planarWidth(board, after), planarWidth(board, arm)];
  const through = Math.sqrt(first * second);
  const ratio = clamp(side / through, 0.1, 3);
  const shift = 0.055 * side * ratio;
  const armPlane = through * (0.5 - ratio * (0.05 + 0.7 * Math.exp(-1.6 * ratio) - 0.17 * Math.log(ratio)));
  const area = shift * (first + second) - (through / 2 - armPlane) * side;
  return {
    before: arm / 2 - shift,
    after: arm / 2 - shift,
    arm: before / 2 - armPlane,
    capacitance: (EPSILON_0 * roughPermittivity(board, Math.max(before, arm)) * area) / plateSpacing(board),
  };
}
