import { isMeasuredNetwork, type NetworkSpec, type PointSpec } from '@portweave/campaign';
import { isVerified, partsOf, rangesIn } from '@portweave/pipeline';
import type { PointPlan } from './contract.ts';

const hasFreeDimension = (settings: unknown): boolean => rangesIn(settings).length > 0;

const isGiven = (network: NetworkSpec): boolean =>
  isMeasuredNetwork(network) || (network.sections !== undefined && !hasFreeDimension(network) && !isVerified(network));

export const planOf = ({ antenna, networks }: PointSpec): PointPlan => ({
  tunes: hasFreeDimension(antenna),
  networks: networks.map((network) => ({ parts: partsOf(network), verifies: isVerified(network) })),
});

/** With nothing to solve or optimise, a point takes less time than a workflow for it would. */
export const isQuick = ({ antenna, networks }: PointSpec): boolean =>
  antenna.type === 'imported' && networks.every(isGiven);
