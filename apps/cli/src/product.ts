export const VERSION = process.env.PORTWEAVE_VERSION ?? 'unreleased';
export const DEFAULT_CAMPAIGN_FILE = 'campaign.yaml';
