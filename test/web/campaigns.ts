import { readFileSync } from 'node:fs';
import type { Api } from '../../tools/harness/api.ts';
import { MONOPOLE_DATA } from '../support/index.ts';

export const HOSTILE = ['<img src=x onerror=alert(1)>', '=1+1'];

export const DATA_FILE = { path: 'monopoles-30mm.s2p', text: readFileSync(MONOPOLE_DATA, 'utf8') };

const BASICS = `band: { start: 750 MHz, stop: 800 MHz, points: 3 }
evaluate: { realisations: 500 }`;

/** Nothing here is solved or optimised, so a point takes only its bookkeeping. */
export const importedCampaign = (name: string, more = '', network = 'line'): string => `name: ${JSON.stringify(name)}
${BASICS}
antenna: { type: imported, touchstone: ${DATA_FILE.path}, spacing: 30 mm }
networks:
  - name: ${JSON.stringify(network)}
    line: { type: ideal }
    sections: [line: { impedance: 30 ohm, length: 110 mm }]
${more}`;

export const hostileCampaign = (name: string): string => importedCampaign(name, 'goals: { ecc: 0.9 }', name);

/** Small, but with something for every view. */
export const thoroughCampaign = `name: Thorough
${BASICS}
antenna: { type: monopoles, count: 2, length: 90 mm, diameter: 3 mm, spacing: 30 mm, ground: { shape: infinite } }
networks:
  - name: wide
    line: &line { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    sections: [line: { width: 2 mm, length: 30 mm }]
    tolerance: { samples: 50 }
    verify: fullWave
  - name: bridged
    line: *line
    sections: [line: { width: 2.3 mm, length: 80 mm }, bridge: { width: 3 mm }, line: { width: 0.95 mm, length: 10 mm }]
measurements: [{ design: wide, touchstone: ${DATA_FILE.path} }]
goals: { efficiency: -1 dB }
`;

/** Runs a campaign to its end through the API, and returns its id. */
export async function launch(api: Api, spec: string): Promise<string> {
  const { launchCampaign } = await api.data<{ launchCampaign: { id: string } }>(
    'mutation ($spec: String!, $files: [FileInput!]) { launchCampaign(spec: $spec, files: $files) { id } }',
    { spec, files: [DATA_FILE] },
  );
  await api.events('subscription ($id: ID!) { campaignProgress(id: $id) { status } }', launchCampaign);
  return launchCampaign.id;
}
