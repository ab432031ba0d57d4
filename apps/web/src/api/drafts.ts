import type { AntennaDrawing, WorkEstimate } from '@portweave/campaign';
import { request } from './client.ts';

export interface DraftFile {
  readonly path: string;
  readonly base64: string;
}

/** A campaign that is not launched yet. */
export interface Draft {
  readonly fileName: string;
  readonly spec: string;
  readonly files: readonly DraftFile[];
}

interface Example {
  readonly name: string;
  readonly fileName: string;
}

export interface Problem {
  readonly message: string;
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
}

export interface Validation {
  readonly valid: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
  readonly pointCount: number | null;
  readonly ports: number | null;
  readonly estimate: WorkEstimate | null;
  readonly namedFiles: readonly string[];
  readonly drawing: AntennaDrawing | null;
}

const DECLARED = '$spec: String!, $files: [FileInput!], $fileName: String';
const PASSED = 'spec: $spec, files: $files, fileName: $fileName';

export const listExamples = async (): Promise<Example[]> =>
  (await request<{ examples: Example[] }>('{ examples { name fileName } }')).examples;

export async function readExample(wanted: string): Promise<Draft> {
  const { examples } = await request<{ examples: Draft[] }>('{ examples { fileName spec files { path base64 } } }');
  const example = examples.find(({ fileName }) => fileName === wanted);
  if (!example) throw new Error(`There is no example named "${wanted}".`);
  return example;
}

export async function validateDraft(draft: Draft): Promise<Validation> {
  const { validateCampaign } = await request<{ validateCampaign: Validation }>(
    `query (${DECLARED}) {
      validateCampaign(${PASSED}) {
        valid problems { message file line column } warnings pointCount ports
        estimate { unknowns memoryBytes seconds } namedFiles drawing
      }
    }`,
    draft,
  );
  return validateCampaign;
}

/** Returns the campaign's id. A second try with the same key starts nothing new. */
export async function launchDraft(draft: Draft, idempotencyKey: string): Promise<string> {
  const { launchCampaign } = await request<{ launchCampaign: { id: string } }>(
    `mutation (${DECLARED}, $idempotencyKey: String) { launchCampaign(${PASSED}, idempotencyKey: $idempotencyKey) { id } }`,
    { ...draft, idempotencyKey },
  );
  return launchCampaign.id;
}
