// Brings libs/api/schema.graphql up to date, unless that would break a client.
import { breakingChanges, schemaText } from '@portweave/api/schema-file';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const FILE = new URL('../../libs/api/schema.graphql', import.meta.url);

const broken = existsSync(FILE) ? breakingChanges(readFileSync(FILE, 'utf8')) : [];
if (broken.length > 0) {
  console.error(`${broken.join('\n')}\nThese changes would break clients. Add new fields and deprecate the old ones.`);
  process.exit(1);
}
writeFileSync(FILE, schemaText());
