import { campaignJsonSchema } from '@portweave/campaign';
import { loadExample } from '@portweave/control/files/examples';
import { InputError } from '@portweave/input';
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { prepareFolder, writeFiles } from '../files/write-files.ts';
import { print, printJson } from '../terminal/output.ts';

const SCHEMA_FILE = 'campaign.schema.json';

export function init(file: string, { example }: { example: string }): void {
  const { text, files } = loadExample(example);
  const folder = dirname(file);
  const fresh = [
    { name: basename(file), content: Buffer.from(`# yaml-language-server: $schema=${SCHEMA_FILE}\n${text}`) },
    ...Object.entries(files).map(([name, content]) => ({ name, content })),
  ];
  for (const { name, content } of fresh) {
    const path = join(folder, name);
    if (existsSync(path) && (name === basename(file) || !readFileSync(path).equals(content)))
      throw new InputError('This file exists, and init never overwrites. Give another name or folder.', { file: path });
  }
  prepareFolder(folder);
  writeFiles(folder, [...fresh, { name: SCHEMA_FILE, content: JSON.stringify(campaignJsonSchema(), null, 2) }]);
  print(`Wrote ${file}. Edit it, then run "portweave run ${file} --out results".`);
}

export const schema = (): void => printJson(campaignJsonSchema());
