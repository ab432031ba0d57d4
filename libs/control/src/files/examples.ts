import type { CampaignSource } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadCampaign } from './load-campaign.ts';

/** Beside `dist` when this code is bundled, and at the checkout's root when it runs from source. */
function examplesFolder(): string {
  const [bundled, source] = ['../examples', '../../../../examples'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  return existsSync(bundled) ? bundled : source;
}

export const exampleNames = (): string[] =>
  readdirSync(examplesFolder())
    .flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? [])
    .sort();

export function loadExample(name: string): CampaignSource {
  const names = exampleNames();
  if (!names.includes(name)) throw new InputError(`No example is named "${name}". Use one of: ${names.join(', ')}.`);
  return { ...loadCampaign(join(examplesFolder(), `${name}.yaml`)), fileName: `${name}.yaml` };
}
