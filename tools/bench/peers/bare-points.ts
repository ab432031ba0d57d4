// Computes every nth point of a campaign with no service and no storage. Arguments: the file, the first index, n.
import { parseCampaign } from '@portweave/campaign';
import { pointOf, runPoint } from '@portweave/pipeline';
import { readFileSync } from 'node:fs';

const [file, first, stride] = process.argv.slice(2);
const campaign = parseCampaign(readFileSync(file, 'utf8'), file);
for (let index = Number(first); index < campaign.pointCount; index += Number(stride))
  await runPoint(pointOf(campaign, {}, index));
process.exit();
