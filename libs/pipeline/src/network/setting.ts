import {
  conductivityOf,
  frequenciesOf,
  isMeasuredNetwork,
  isRange,
  MM,
  PS,
  substrateOf,
  type AntennaSolution,
  type Band,
  type DataFiles,
  type DesignedNetworkSpec,
  type Free,
  type LineSpec,
  type NetworkSpec,
} from '@portweave/campaign';
import { PACKAGES, type Load, type Technology } from '@portweave/networks';
import type { Plan, Task, TaskBand } from '@portweave/networks/synthesis';
import { portCount } from '@portweave/rf';

/** What a network's design needs of the antenna. */
export type Terminated = Pick<AntennaSolution, 'antenna' | 'nPort' | 'gram' | 'portPositions'>;

/** A network's settings with the facts about the antenna that its circuit depends on. */
export interface Setting {
  readonly network: DesignedNetworkSpec;
  readonly ports: number;
  /** Metres between neighbouring ports. */
  readonly spacings?: readonly number[];
  readonly frequenciesHz: readonly number[];
  readonly files: DataFiles;
}

export function designed(network: NetworkSpec): DesignedNetworkSpec {
  if (isMeasuredNetwork(network)) throw new RangeError('A measured network has no circuit.');
  return network;
}

export const spacingsOf = (positions: Terminated['portPositions']): number[] | undefined =>
  positions
    ?.slice(1)
    .map((position, lane) => MM * Math.hypot(...position.map((along, axis) => along - positions[lane][axis])));

export function settingOf(input: { network: NetworkSpec; antenna: Terminated; files: DataFiles }): Setting {
  const { nPort, portPositions } = input.antenna;
  const spacings = spacingsOf(portPositions);
  const network = designed(input.network);
  return { network, ports: portCount(nPort), spacings, frequenciesHz: nPort.frequenciesHz, files: input.files };
}

export const middleHz = ({ frequenciesHz }: Setting): number =>
  (frequenciesHz[0] + frequenciesHz[frequenciesHz.length - 1]) / 2;

export const scaled = (value: Free, unit: number): Free =>
  isRange(value) ? { min: value.min * unit, max: value.max * unit } : value * unit;

export function technologyOf(line: LineSpec): Technology {
  if (line.type === 'ideal') return line;
  return {
    type: line.type,
    ...substrateOf(line.substrate),
    height: line.height * MM,
    thickness: line.thickness * MM,
    conductivity: conductivityOf(line.metal),
    losses: line.losses,
  };
}

/** The technology as the optimiser is told to see it. */
export const optimisedTechnology = ({ line, optimise }: DesignedNetworkSpec): Technology =>
  technologyOf({ ...line, losses: optimise.losses ?? line.losses });

/** Whether the copper itself, and not only the circuit, is asked for. */
export const isDrawnToScale = ({ outline, verify }: DesignedNetworkSpec): boolean => (outline ?? verify) !== undefined;

export const basePlan = ({ network, ports, spacings }: Setting): Omit<Plan, 'sections'> => ({
  ports,
  spacings,
  technology: technologyOf(network.line),
  connectorDelay: scaled(network.connector?.delay ?? 0, PS),
  junctions: network.junctions ?? (isDrawnToScale(network) ? 'detailed' : 'plain'),
  package: PACKAGES[network.parts.package],
});

export const loadOf = ({ nPort, gram }: Terminated): Load => ({ frequenciesHz: nPort.frequenciesHz, s: nPort.s, gram });

export function taskBands(bands: readonly Band[]): TaskBand[] {
  const places = new Map(frequenciesOf(bands).map((hz, index) => [hz, index]));
  return bands.map(({ frequenciesHz, goals }) => ({ goals, indices: frequenciesHz.map((hz) => places.get(hz) ?? 0) }));
}

/** The goals as the finished design is judged. */
export const judgedTask = (antenna: Terminated, bands: readonly Band[]): Task => ({
  load: loadOf(antenna),
  bands: taskBands(bands),
});
