export { InputError, type Problem } from '@portweave/input';
export { complex, entry, matrixOf, type Complex, type Matrix } from '@portweave/numerics';
export type { NPort } from '@portweave/rf';
export { designCampaign, type CampaignOptions, type Design, type DesignedPoint } from './design-campaign.ts';
