import { readFileSync } from 'node:fs';
import type { Api } from '../../tools/harness/api.ts';
import { cheapCampaign, MONOPOLE_DATA, solvedCampaign } from '../support/index.ts';

export const LAUNCH = `mutation ($spec: String!, $files: [FileInput!], $key: String) {
  launchCampaign(spec: $spec, files: $files, idempotencyKey: $key) { id status }
}`;

export const FOLLOW = `subscription ($id: ID!) { campaignProgress(id: $id) { status done failed total } }`;

export const PAIR = { path: 'data/my päir.s2p', base64: readFileSync(MONOPOLE_DATA, 'base64') };

/** A sweep over an uploaded antenna, as the variables of `LAUNCH`. */
export const uploaded = (name: string, points = 1, touchstone = PAIR.path) => ({
  spec: cheapCampaign({ name, points, settings: { antenna: { type: 'imported', touchstone, spacing: 30 } } }),
  files: [PAIR],
});

/** A solved pair with patterns, whose network can be made. Its second point is impossible: the rods overlap. */
export const solved = (name: string) => ({
  spec: solvedCampaign({
    name,
    settings: {
      antenna: { type: 'monopoles', length: 90, diameter: 3, spacing: 30, ground: 'infinite' },
      networks: [
        {
          name: 'hybrid',
          line: { type: 'stripline', substrate: 'neltec-9300', height: 1.6, thickness: '34 um' },
          sections: [
            { line: { width: 2.32, length: 100 } },
            { bridge: { width: 7.59 } },
            { line: { width: 3.38, length: 83.97 } },
            { bridge: { width: 2.17 } },
          ],
        },
      ],
      goals: { efficiency: '-1 dB' },
      sweep: { 'antenna.spacing': [30, 2, 60] },
    },
  }),
});

export async function launch(api: Api, variables: Record<string, unknown>): Promise<string> {
  return (await api.data<{ launchCampaign: { id: string } }>(LAUNCH, variables)).launchCampaign.id;
}

export async function runToEnd(api: Api, variables: Record<string, unknown>): Promise<string> {
  const id = await launch(api, variables);
  await api.events(FOLLOW, { id });
  return id;
}
