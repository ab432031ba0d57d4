import type { DataFiles, MeasuredNetworkSpec, NetworkDesign } from '@portweave/campaign';
import { PS } from '@portweave/campaign/units';
import { InputError, showCount, showList } from '@portweave/input';
import {
  cAbs2,
  cScale,
  entry,
  matrixOf,
  mean,
  powerToDb,
  submatrix,
  sum,
  times,
  type Matrix,
} from '@portweave/numerics';
import { delayPorts, nearestPassive, REFERENCE_OHMS, sampleTouchstone, standardiseAt, type NPort } from '@portweave/rf';
import { atSetting } from '../defect.ts';
import { openTouchstone, type OpenedTouchstone } from '../touchstone/open.ts';
import { isSmoothed, smoothValues } from './smoothing.ts';

type Settings = Omit<MeasuredNetworkSpec, 'name'>;

/** A network's efficiency is 1 − P_loss = Σᵢ |Sᵢⱼ|², for each frequency and feed j. */
export interface MeasuredNetwork {
  readonly nPort: NPort;
  readonly raw: readonly number[][];
  readonly smoothed: readonly number[][];
}

const outgoing = (s: Matrix, feed: number, firstPort = 0): number =>
  sum(times(s.rows - firstPort, (at) => cAbs2(entry(s, firstPort + at, feed))));

export const networkEfficiencies = (s: Matrix): number[] => times(s.rows / 2, (feed) => outgoing(s, feed));

export const lossDb = (efficiency: number): number => 0 - powerToDb(efficiency);

/** The used ports, with the others matched and the cables taken off. */
export function usedMatrices(
  { file, used, delaysSeconds }: OpenedTouchstone,
  frequenciesHz: readonly number[],
): Matrix[] {
  const { s } = atSetting(['touchstone'], () => sampleTouchstone(file, frequenciesHz));
  return s.map((whole, index) => delayPorts(submatrix(whole, used, used), frequenciesHz[index], delaysSeconds).s);
}

export const usedMatrixAt = ({ file, used }: OpenedTouchstone, index: number): Matrix =>
  submatrix(standardiseAt(file, index).s, used, used);

/** Ripple lies in the transmissions, so they alone are scaled, in both directions, to give each feed this efficiency. */
function withEfficiencies(s: Matrix, efficiencies: readonly number[]): Matrix {
  const feeds = efficiencies.length;
  const factors = efficiencies.map((efficiency, feed) => {
    const passed = outgoing(s, feed, feeds);
    return passed > 0 ? Math.sqrt(Math.max(0, 1 + (efficiency - outgoing(s, feed)) / passed)) : 1;
  });
  return matrixOf(s.rows, s.cols, (row, col) =>
    cScale(entry(s, row, col), row < feeds === col < feeds ? 1 : factors[Math.min(row, col)]),
  );
}

export function networkOf(
  settings: Settings,
  opened: OpenedTouchstone,
  frequenciesHz: readonly number[],
): MeasuredNetwork {
  const matrices = usedMatrices(opened, frequenciesHz);
  const raw = matrices.map(networkEfficiencies);
  const smoothed = isSmoothed(settings)
    ? smoothValues(
        opened.file.frequenciesHz,
        (index) => networkEfficiencies(usedMatrixAt(opened, index)),
        frequenciesHz,
        settings,
      )
    : raw;
  const connector = opened.used.map((_, port, { length }) =>
    2 * port < length ? 0 : (settings.connector?.delay ?? 0) * PS,
  );
  const s = matrices.map(
    (each, index) =>
      delayPorts(nearestPassive(withEfficiencies(each, smoothed[index])), frequenciesHz[index], connector).s,
  );
  return { nPort: { frequenciesHz, s, referenceOhms: REFERENCE_OHMS }, raw, smoothed };
}

/** Analysers and simulators often number a network 1 → 2, 3 → 4. Its two sides then pass less to each other than to themselves. */
export function portOrderNotes({ nPort: { s } }: MeasuredNetwork, fileName: string): string[] {
  const feeds = s[0].rows / 2;
  const total = (power: (matrix: Matrix, feed: number) => number): number =>
    sum(s.flatMap((matrix) => times(feeds, (feed) => power(matrix, feed))));
  const passed = total((matrix, feed) => outgoing(matrix, feed, feeds));
  const crossed = total((matrix, feed) => outgoing(matrix, feed) - cAbs2(entry(matrix, feed, feed))) - passed;
  if (crossed <= 2 * passed) return [];
  return [
    `${fileName}: The feeds pass more to each other than to the antenna side. If the file numbers its ports another way, list the feeds first, as in ports: [1, 3, 2, 4].`,
  ];
}

export function measuredNetwork(
  spec: MeasuredNetworkSpec,
  frequenciesHz: readonly number[],
  antennaPorts: number,
  files: DataFiles,
): NetworkDesign {
  const opened = openTouchstone(spec, frequenciesHz, files);
  if (opened.used.length !== 2 * antennaPorts) {
    const message = `${spec.touchstone} gives ${showCount(opened.used.length, 'port')}, but a network for ${showCount(antennaPorts, 'antenna port')} needs ${2 * antennaPorts}: the feeds, then the antenna side. Name another file, or choose with ports.`;
    throw new InputError(message, { path: ['touchstone'] });
  }
  const network = networkOf(spec, opened, frequenciesHz);
  const losses = times(antennaPorts, (feed) => lossDb(mean(network.smoothed.map((each) => each[feed]))).toFixed(2));
  return {
    name: spec.name,
    network: spec.name,
    nPort: network.nPort,
    details: { sections: [], ...(spec.connector && { connector: spec.connector }) },
    notes: [
      `Measured, with all ports matched, this network loses ${showList(losses)} dB from its ${antennaPorts > 1 ? 'feeds' : 'feed'}.`,
      ...opened.warnings,
      ...portOrderNotes(network, spec.touchstone),
    ],
  };
}
