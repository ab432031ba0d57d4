import { frequenciesOf } from '@portweave/campaign';
import { showBytes, showCount, showDuration } from '@portweave/input';
import type { CheckedCampaign } from '@portweave/pipeline';
import { oneLine } from './output.ts';

/** What a campaign will cost, said before it starts. */
export function describePlan({ campaign, point, ports, estimate }: CheckedCampaign): string {
  const counts = [
    showCount(campaign.pointCount, 'point'),
    showCount(ports, 'port'),
    showCount(frequenciesOf(point.spec.bands).length, 'frequency', 'frequencies'),
    showCount(point.spec.networks.length, 'network'),
  ];
  const heading = `${oneLine(campaign.name)}: ${counts.join(', ')}.`;
  if (!estimate) return heading;
  const cost = `${showBytes(estimate.memoryBytes)} and ${showDuration(estimate.seconds)} on one core`;
  return `${heading}\nEach antenna has about ${estimate.unknowns} unknowns, and takes about ${cost}.`;
}
