import {
  cAdd,
  complex,
  congruence,
  cScale,
  diagonal,
  entry,
  matrixOf,
  multiply,
  subtract,
  times,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import { acceptedPower, reflectionOf, terminate } from '@portweave/rf';
import { parity, type Symmetry } from '../geometry/symmetry.ts';
import type { Load, Structure } from '../structure.ts';
import { combine, type ComplexVector } from './reduced-model.ts';
import type { SectorPoint } from './sweep-sector.ts';

/** The whole structure at one frequency, seen from its ports. */
export interface PortPoint {
  readonly hz: number;
  readonly wavenumber: number;
  readonly s: Matrix;
  /** The form of the accepted power that does not become heat. */
  readonly radiated: Matrix;
  readonly error: number;
  /** By sector, then port: the branch currents of that sector's part of a unit wave. */
  currents(): ComplexVector[][];
}

/** A matrix between all terminals, from those between the meshed ones in each sector. */
function joinSectors({ sectors, terminals }: Symmetry, parts: readonly Matrix[]): Matrix {
  return matrixOf(terminals.length, terminals.length, (row, col) => {
    const [a, b] = [terminals[row], terminals[col]];
    const weight = (sector: number): number => (a.sign * b.sign * parity(sector, a.image ^ b.image)) / sectors.length;
    return sectors.map((sector, at) => cScale(entry(parts[at], a.meshed, b.meshed), weight(sector))).reduce(cAdd);
  });
}

const impedanceOf = ({ ohms = 0, henries = 0, farads = Infinity }: Load, hz: number): Complex =>
  complex(ohms, 2 * Math.PI * hz * henries - 1 / (2 * Math.PI * hz * farads));

export function joinPorts(
  structure: Structure,
  symmetry: Symmetry,
  hz: number,
  points: readonly SectorPoint[],
): PortPoint {
  const { sectors, terminals, meshedTerminals } = symmetry;
  const s = joinSectors(
    symmetry,
    points.map((point) => point.s),
  );
  const heat = joinSectors(
    symmetry,
    points.map((point) => point.heat),
  );
  const ports = times(structure.ports.length, (port) => port);
  const loads = diagonal((structure.loads ?? []).map((load) => reflectionOf(impedanceOf(load, hz))));
  const { s: loaded, transfer: incident } = terminate(s, ports, loads);
  const sectorWaves = (sector: number): Matrix =>
    matrixOf(meshedTerminals.length, terminals.length, (row, col) => {
      const { meshed, image, sign } = terminals[col];
      return complex(meshed === row ? (sign * parity(sector, image)) / sectors.length : 0);
    });
  return {
    hz,
    wavenumber: points[0].wavenumber,
    s: loaded,
    radiated: congruence(subtract(acceptedPower(s), heat), incident),
    error: Math.max(...points.map(({ error }) => error)),
    currents: () =>
      points.map(({ basis, coefficients }, at) => {
        const weights = multiply(coefficients, multiply(sectorWaves(sectors[at]), incident));
        return ports.map((port) => combine(basis, weights, port));
      }),
  };
}
