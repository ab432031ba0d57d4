export { designPoint } from './design-point.ts';
export { runCampaign } from './run-campaign.ts';
