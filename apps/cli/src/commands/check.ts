import { checkCampaign } from '@portweave/pipeline';
import { loadCampaign } from '@portweave/control/files/load-campaign';
import { print, printJson, warn } from '../terminal/output.ts';
import { describePlan } from '../terminal/plan.ts';

export function check(file: string, { json }: { json?: boolean }): void {
  const checked = checkCampaign(loadCampaign(file));
  const { campaign, ports, estimate, warnings } = checked;
  for (const warning of warnings) warn(`Warning: ${warning}`);
  if (json) printJson({ name: campaign.name, pointCount: campaign.pointCount, ports, estimate, warnings });
  else print(describePlan(checked));
}
