import type { AntennaSolution, NetworkDesign } from '@portweave/campaign';
import { powerToDb, times } from '@portweave/numerics';
import { embedPatterns } from '@portweave/patterns';
import { feedTransfer, partition } from '@portweave/rf';

/** Realised gain at one frequency, dBi. Each list is indexed by θ, then φ. */
export interface GainPattern {
  readonly hz: number;
  readonly thetaDeg: readonly number[];
  readonly phiDeg: readonly number[];
  readonly ports: readonly { readonly thetaDbi: readonly number[]; readonly phiDbi: readonly number[] }[];
}

const rounded = (value: number): number => Math.round(value * 1000) / 1000;
const degrees = (radians: Float64Array): number[] => Array.from(radians, (angle) => rounded((angle * 180) / Math.PI));

export function nearestIndex(values: readonly number[], wanted: number): number {
  let best = 0;
  values.forEach((value, index) => {
    if (Math.abs(value - wanted) < Math.abs(values[best] - wanted)) best = index;
  });
  return best;
}

/** A design's embedded patterns at the frequency nearest `hz`, by default the middle one. */
export function gainPattern(antenna: AntennaSolution, design: NetworkDesign, hz?: number): GainPattern | undefined {
  if (!antenna.farField) return undefined;
  const { frequenciesHz, fields, grid } = antenna.farField;
  const at = hz === undefined ? Math.floor(frequenciesHz.length / 2) : nearestIndex(frequenciesHz, hz);
  const bare = { ...antenna.farField, frequenciesHz: [frequenciesHz[at]], fields: [fields[at]] };
  const embedded = design.nPort
    ? embedPatterns(bare, [feedTransfer(partition(design.nPort.s[at]), antenna.nPort.s[at])])
    : bare;

  const [field] = embedded.fields;
  const directions = grid.weights.length;
  const gainDbi = (port: number, polarisation: 0 | 2): number[] =>
    times(directions, (direction) => {
      const re = 4 * (port * directions + direction) + polarisation;
      return rounded(powerToDb(4 * Math.PI * (field[re] ** 2 + field[re + 1] ** 2)));
    });
  return {
    hz: frequenciesHz[at],
    thetaDeg: degrees(grid.thetaRad),
    phiDeg: degrees(grid.phiRad),
    ports: times(embedded.ports, (port) => ({ thetaDbi: gainDbi(port, 0), phiDbi: gainDbi(port, 2) })),
  };
}
