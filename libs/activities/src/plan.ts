import { isMeasuredNetwork, isRange, type NetworkSpec, type PointSpec } from '@portweave/campaign';
import { partsOf } from '@portweave/pipeline';
import type { PointPlan } from './contract.ts';

const hasFreeDimension = (value: unknown): boolean =>
  isRange(value) || (typeof value === 'object' && value !== null && Object.values(value).some(hasFreeDimension));

const verifies = (network: NetworkSpec): boolean => !isMeasuredNetwork(network) && network.verify !== undefined;

const isGiven = (network: NetworkSpec): boolean =>
  isMeasuredNetwork(network) || (network.sections !== undefined && !hasFreeDimension(network) && !verifies(network));

export const planOf = ({ antenna, networks }: PointSpec): PointPlan => ({
  tunes: hasFreeDimension(antenna),
  networks: networks.map((network) => ({ parts: partsOf(network), verifies: verifies(network) })),
});

/** With nothing to solve or optimise, a point takes less time than a workflow for it would. */
export const isQuick = ({ antenna, networks }: PointSpec): boolean =>
  antenna.type === 'imported' && networks.every(isGiven);
