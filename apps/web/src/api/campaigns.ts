import type { SweptUnits } from '@portweave/report/views';
import { found, request } from './client.ts';

export type Status = 'RUNNING' | 'COMPLETED' | 'FAILED' | 'CANCELLED';

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly totalCount: number;
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

export interface Download {
  readonly name: string;
  readonly format: string;
  readonly url: string;
}

export interface Progress {
  readonly status: Status;
  readonly error: string | null;
  readonly done: number;
  readonly failed: number;
  readonly total: number;
  readonly workers: number;
  readonly secondsLeft: number | null;
  readonly steps: readonly { readonly point: number; readonly note: string; readonly fraction: number }[];
}

export interface ListedCampaign {
  readonly id: string;
  readonly name: string;
  readonly createdAt: string;
  readonly progress: Pick<Progress, 'status' | 'done' | 'total'>;
}

export interface Campaign extends ListedCampaign {
  readonly units: SweptUnits;
  readonly workflowUrl: string | null;
  readonly downloads: readonly Download[];
  readonly progress: Progress;
}

export interface CampaignInput {
  readonly fileName: string;
  readonly spec: string;
  readonly files: readonly { readonly path: string; readonly bytes: number; readonly url: string }[];
}

export const PAGE = 'totalCount pageInfo { hasNextPage endCursor }';
export const DOWNLOADS = 'downloads { name format url }';
export const PROGRESS = 'status error done failed total workers secondsLeft steps { point note fraction }';

export async function listCampaigns(nameContains: string | null, after: string | null): Promise<Page<ListedCampaign>> {
  const { campaigns } = await request<{ campaigns: Page<ListedCampaign> }>(
    `query ($nameContains: String, $after: String) {
      campaigns(first: 20, nameContains: $nameContains, after: $after) { ${PAGE} nodes { id name createdAt progress { status done total } } }
    }`,
    { nameContains, after },
  );
  return campaigns;
}

export async function campaignFields<Fields>(id: string, fields: string): Promise<Fields> {
  const { campaign } = await request<{ campaign: Fields | null }>(
    `query ($id: ID!) { campaign(id: $id) { ${fields} } }`,
    { id },
  );
  return found(campaign, 'campaign');
}

export const readCampaign = (id: string): Promise<Campaign> =>
  campaignFields(id, `id name createdAt units workflowUrl ${DOWNLOADS} progress { ${PROGRESS} }`);

export const readInput = (id: string): Promise<CampaignInput> =>
  campaignFields(id, 'fileName spec files { path bytes url }');

export const cancelCampaign = (id: string): Promise<unknown> =>
  request('mutation ($id: ID!) { cancelCampaign(id: $id) { id } }', { id });
export const resumeCampaign = (id: string): Promise<unknown> =>
  request('mutation ($id: ID!) { resumeCampaign(id: $id) { id } }', { id });
export const deleteCampaign = (id: string): Promise<unknown> =>
  request('mutation ($id: ID!) { deleteCampaign(id: $id) }', { id });
