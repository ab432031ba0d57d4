import { lineProperties, partImpedance, type Board, type Circuit } from '@portweave/networks';
import {
  complex,
  cSub,
  diagonal,
  multiply,
  polar,
  SPEED_OF_LIGHT,
  times,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import type { NPort } from '@portweave/rf';
import type { Structure, StructureSolution } from '@portweave/solver';
import type { AntennaBoard } from '../antenna-board.ts';
import type { Layout } from '../lay-out.ts';
import { deEmbed, halfOf, loadPorts, type Fixture } from './ports.ts';
import { jointStructure, networkStructure, thruStructure } from './structures.ts';

/** The field solver, with its frequencies and options chosen. */
export type FieldSolver = (structure: Structure) => Promise<StructureSolution>;

export interface FullWave {
  readonly nPort: NPort;
  readonly unknowns: number;
}

/** A part's impedance holds its own body's inductance, so that of the solver's strip across the gap comes off. */
function loadsOf({ parts }: Layout, { package: chip }: Circuit, board: Board, hz: number): Complex[] {
  const { impedance, effectivePermittivity } = lineProperties(board, chip.padWidth, hz);
  const strip = (2 * Math.PI * hz * impedance * Math.sqrt(effectivePermittivity) * chip.gap) / SPEED_OF_LIGHT;
  return parts.map((part) => cSub(partImpedance(part, chip, hz), complex(0, strip)));
}

function withParts(
  solution: StructureSolution,
  layout: Layout,
  circuit: Circuit,
  board: Board,
): { s: Matrix; gram: Matrix }[] {
  const { nPort, gram } = solution;
  return nPort.frequenciesHz.map((hz, index) =>
    loadPorts(nPort.s[index], gram[index], loadsOf(layout, circuit, board, hz)),
  );
}

/** The network on its own board, as its circuit has it: generators first, and the connectors' delay included. */
export async function solveNetwork(
  layout: Layout,
  circuit: Circuit,
  board: Board,
  solve: FieldSolver,
): Promise<FullWave> {
  const { ports } = layout.drawing;
  const solution = await solve(networkStructure(layout.drawing, board));
  const fixtures = new Map<number, Fixture[]>();
  for (const { width } of ports)
    if (!fixtures.has(width)) fixtures.set(width, (await solve(thruStructure(board, width))).nPort.s.map(halfOf));
  const s = withParts(solution, layout, circuit, board).map((loaded, index) => {
    const phase = -2 * Math.PI * solution.nPort.frequenciesHz[index] * circuit.connectorDelay;
    const delays = diagonal(times(ports.length, (port) => polar(1, port < circuit.ports ? 0 : phase)));
    const bare = deEmbed(
      loaded.s,
      ports.flatMap(({ width }) => fixtures.get(width)?.[index] ?? []),
    );
    return multiply(delays, multiply(bare, delays));
  });
  return { nPort: { ...solution.nPort, s }, unknowns: solution.checks.unknowns };
}

/** The network and the antennas as one structure, seen from the generators. */
export async function solveWithAntennas(
  layout: Layout,
  circuit: Circuit,
  board: Board,
  antenna: AntennaBoard,
  solve: FieldSolver,
): Promise<FullWave & { readonly gram: readonly Matrix[] }> {
  const solution = await solve(jointStructure(layout.drawing, antenna));
  const loaded = withParts(solution, layout, circuit, board);
  return {
    nPort: { ...solution.nPort, s: loaded.map(({ s }) => s) },
    gram: loaded.map(({ gram }) => gram),
    unknowns: solution.checks.unknowns,
  };
}
