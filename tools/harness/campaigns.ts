import type { CampaignResult, CampaignSource } from '@portweave/campaign';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './home.ts';

export interface CampaignChoices {
  readonly name?: string;
  readonly points?: number;
  /** Settings that replace or join the usual ones. */
  readonly settings?: object;
}

export const MONOPOLE_DATA = join(ROOT, 'examples/data/monopoles-30mm.s2p');

const BAND = { start: '750 MHz', stop: '800 MHz', points: 3 };
const NETWORK = { name: 'transformer', topology: 'transformer', line: { type: 'ideal' } };

const steps = (from: number, step: number, count: number): object => ({ from, to: from + step * (count - 1), step });
const text = (campaign: object): string => JSON.stringify(campaign, null, 2);

/** An imported pair with one small network, which takes a fraction of a second a point. Each point has its own antenna. */
export const cheapCampaign = ({ name = 'Cheap', points = 1, settings }: CampaignChoices = {}): string =>
  text({
    name,
    band: BAND,
    antenna: { type: 'imported', touchstone: MONOPOLE_DATA, spacing: 30 },
    networks: [NETWORK],
    evaluate: { realisations: 200 },
    ...(points > 1 && { sweep: { 'antenna.spacing': steps(30, 1 / 64, points) } }),
    ...settings,
  });

/** A monopole pair that the field solver solves anew at each point, on a disc of this diameter in mm. */
export const solvedCampaign = (
  { name = 'Solved', points = 1, settings }: CampaignChoices = {},
  disc = 300,
  accuracy = 'draft',
): string =>
  cheapCampaign({
    name,
    settings: {
      antenna: {
        type: 'monopoles',
        count: 2,
        accuracy,
        length: 90,
        diameter: 3,
        spacing: 30,
        ground: { shape: 'disc', diameter: disc },
      },
      ...(points > 1 && { sweep: { 'antenna.spacing': steps(30, 0.25, points) } }),
      ...settings,
    },
  });

/** For `Control.launch`. */
export const sourceOf = (campaign: string): CampaignSource => ({
  fileName: 'campaign.json',
  text: campaign,
  files: campaign.includes('touchstone') ? { [MONOPOLE_DATA]: readFileSync(MONOPOLE_DATA) } : {},
});

/** A result without what differs between two runs of one campaign. */
export const figuresOf = ({ status, points, sweep }: CampaignResult): object => ({ status, points, sweep });
